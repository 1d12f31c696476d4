"""What customers get of a product from 0.1.0, and do not get from the upgraded copy."""

from collections import defaultdict
from collections.abc import AsyncIterator, Sequence
from datetime import datetime

from sqlalchemy import select

from admin.operator.preview.customers import Groups, merge_alike
from admin.operator.preview.old_product import OldProduct
from admin.operator.preview.report import Loss, Lost
from gateway.access.decision import EVERY_RELEASE, Coverage
from gateway.access.model import Product
from gateway.catalog.index import places
from gateway.catalog.index.lookups import find_digest, find_first, find_tag
from gateway.catalog.index.tables import claims
from gateway.runtime.context import Context

_KINDS = ("tag", "file", "digest")


async def find_losses(
    context: Context, product: Product, old: OldProduct, groups: Groups
) -> list[Loss]:
    dates = sorted(old.dates() | await _new_dates(context, product.id))
    lost: defaultdict[str, set[Lost]] = defaultdict(set)
    emails = defaultdict(list)
    for coverage, customers in merge_alike(groups, dates).items():
        if theirs := set(await _Comparison(context, product.id, old, coverage).lost()):
            for tenant, email in customers:
                lost[tenant] |= theirs
                emails[tenant].append(email)
    return [
        Loss(
            tenant=tenant,
            product=product.slug,
            users=sorted(emails[tenant]),
            lost=_in_order(theirs),
        )
        for tenant, theirs in sorted(lost.items())
    ]


def _in_order(lost: set[Lost]) -> list[Lost]:
    return sorted(lost, key=lambda each: (_KINDS.index(each.kind), each.name, each.digest))


async def _new_dates(context: Context, product_id: str) -> set[datetime]:
    query = select(claims.c.published_at, claims.c.replaced_at).filter_by(product_id=product_id)
    return {date for row in await context.db.rows(query.distinct()) for date in row if date}


class _Comparison:
    """Asks today's lookups for all that 0.1.0 gives one coverage."""

    def __init__(
        self, context: Context, product_id: str, old: OldProduct, coverage: Coverage
    ) -> None:
        self._context = context
        self._product_id = product_id
        self._old = old
        self._coverage = coverage

    async def lost(self) -> list[Lost]:
        files = [each async for each in self._files()]
        if self._coverage == EVERY_RELEASE:
            # The registry judges nothing for such a caller, before or after.
            return files
        digests = await self._digests()
        tags = [each async for each in self._tags(digests)]
        return [*tags, *files, *self._by_digest_alone(digests, tags)]

    async def _files(self) -> AsyncIterator[Lost]:
        for version, name in self._old.files:
            if before := self._old.digest_of_file(self._coverage, (version, name)):
                place = places.file(self._product_id, version, name)
                answer = await find_first(self._context, self._product_id, place, self._coverage)
                after = answer.found.digest if answer.found else None
                if after != before:
                    yield Lost(kind="file", name=f"{version}/{name}", digest=before, instead=after)

    async def _digests(self) -> set[str]:
        """The manifests that can no longer be had under any name."""
        found = set()
        for digest in {row.digest for row in self._old.rows.manifests}:
            if self._old.gives_digest(self._coverage, digest):
                answer = await find_digest(self._context, self._product_id, digest, self._coverage)
                if answer.found is None:
                    found.add(digest)
        return found

    async def _tags(self, lost_digests: set[str]) -> AsyncIterator[Lost]:
        """A tag that gives another image is no loss, if the one that it gave can still be had."""
        for tag in self._old.tags:
            if before := self._old.digest_of_tag(self._coverage, tag):
                answer = await find_tag(self._context, self._product_id, *tag, self._coverage)
                after = answer.found.digest if answer.found else None
                if after is None or before in lost_digests:
                    yield Lost(kind="tag", name=":".join(tag), digest=before, instead=after)

    def _by_digest_alone(self, lost_digests: set[str], tags: Sequence[Lost]) -> list[Lost]:
        """The lost manifests that are not listed under a tag, or as part of another."""
        listed = {tag.digest for tag in tags}
        listed.update(*(self._old.followers.get(digest, ()) for digest in lost_digests))
        unlisted = lost_digests - listed
        held = ((row.repository, row.digest) for row in self._old.rows.manifests)
        return [
            Lost(kind="digest", name=f"{repository}@{digest}", digest=digest)
            for repository, digest in sorted(each for each in held if each[1] in unlisted)
        ]
