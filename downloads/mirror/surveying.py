"""Comparing a forge's releases with those that have been copied."""

from downloads.mirror.forges import Forge
from downloads.mirror.transfers import ReleaseTransfer
from gateway.catalog.editing import is_version
from gateway.catalog.keys import ReleaseName
from gateway.outbound.failures import CallFailed
from registry.mirror.ledger import ANYTHING
from registry.mirror.sources import Survey, Sync

_MOST_WAITING_BYTES = 128 * 2**20


async def survey_forge(sync: Sync) -> Survey:
    forge = Forge(sync)
    if await forge.is_unchanged(sync.upstream["etags"]):
        return Survey(etags=sync.upstream["etags"])
    survey, waiting, weight = Survey(), [], 0
    async for release in forge.releases():
        tag = release.tag_name
        # A release that is published while the pages are read pushes another onto two of them.
        if release.draft or tag in survey.present:
            continue
        if not is_version(tag):
            if sync.selects(tag):
                survey.left[tag] = "its tag cannot be the name of a release here"
            continue
        survey.present[tag] = ANYTHING
        transfer = ReleaseTransfer(sync, forge, release)
        if not sync.selects(tag) or sync.ledger.copied(tag) == transfer.found:
            continue
        name = ReleaseName.of(tag, sync.naming)
        if reason := await sync.why_not_again(sync.context.db, tag, name):
            survey.left[tag] = reason
            continue
        survey.left |= await transfer.leave_kept_files()
        if sync.ledger.copied(tag) == transfer.found:
            continue
        waiting.append(transfer)
        weight += transfer.weight
        if weight > _MOST_WAITING_BYTES:
            raise CallFailed("there are too many files for one sync: take some first, with tags")
    # A forge lists the newest first, which is all that says where one with no date belongs.
    now = sync.context.now()
    waiting.reverse()
    waiting.sort(key=lambda each: each.published_at or now)
    survey.transfers += waiting
    survey.etags = forge.etags
    return survey
