"""What one fetch would give a caller: of a repository's tag, a digest, or a file's name."""

from typing import NamedTuple

from gateway.access.decision import EVERY_RELEASE, Coverage
from gateway.access.windows import Release
from gateway.catalog.index import places
from gateway.catalog.index.lookups import Answer, find_digest, find_download, find_first, find_tag
from gateway.catalog.names import CHECKSUMS
from gateway.catalog.verdicts import refused_part
from gateway.guard.asked import Asked
from gateway.runtime.context import Context


class Outcome(NamedTuple):
    is_served: bool
    release: Release | None = None
    """The release that is served, or else the one that is withheld. None if there is neither."""
    newer: Release | None = None
    """What a customer with no window gets, if the caller is held back from that."""


async def judge_fetch(
    context: Context, product_id: str, asked: Asked, coverage: Coverage | None
) -> Outcome:
    """Ask the index just what the registry or a download would ask it."""
    coverage = coverage or EVERY_RELEASE
    answer = await _look_up(context, product_id, asked, coverage)
    if answer.found:
        newer = answer.on_sale.release if answer.on_sale and answer.is_held_back else None
        return Outcome(True, answer.found.release, newer if coverage.has_windows else None)
    withheld = answer.on_sale or (await _look_up(context, product_id, asked, EVERY_RELEASE)).found
    if withheld is None:
        return Outcome(False)
    return Outcome(False, await refused_part(context, product_id, withheld, coverage))


async def _look_up(context: Context, product_id: str, asked: Asked, coverage: Coverage) -> Answer:
    repository, reference = asked.repository or "", asked.reference or asked.digest
    if reference and ":" in reference:
        return await find_digest(context, product_id, reference, coverage)
    if reference:
        return await find_tag(context, product_id, repository, reference, coverage)
    if asked.version is None:
        place = places.repository(product_id, repository)
        return await find_first(context, product_id, place, coverage)
    name = None if asked.file == CHECKSUMS else asked.file
    return await find_download(context, product_id, asked.version, name, coverage)
