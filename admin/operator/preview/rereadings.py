"""The releases and tags of a product that the upgraded copy reads differently."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import select

from admin.operator.preview.old_names import release_of as old_release_of
from admin.operator.preview.old_product import OldProduct
from admin.operator.preview.report import Rereading, Standing
from gateway.access.model import Product
from gateway.access.windows import Channel, Release
from gateway.catalog.index import places
from gateway.catalog.index.claims import release_of
from gateway.catalog.index.held_names import FILE
from gateway.catalog.index.tables import State, claims, contents, holdings
from gateway.catalog.tables import releases
from gateway.storage.database import AnyRow, Reader
from registry.content.names import attached_to


class _Comparison(NamedTuple):
    name: str
    part: str | None
    before: Standing
    after: Standing


class _Index(NamedTuple):
    """The upgraded copy's records of one product."""

    current: Sequence[AnyRow]
    claims: Mapping[str, list[Release]]
    judges: Mapping[str, list[str]]
    channels: Mapping[str, str]

    def releases_of(self, holding: AnyRow) -> list[Release]:
        """What a tag or a file itself claims, or else what its manifest is judged by."""
        if own := self.claims.get(holding.id):
            return own
        judges = self.judges[places.content(holding.product_id, holding.digest)]
        return [release for judge in judges for release in self.claims.get(judge, ())]


async def find_rereadings(db: Reader, product: Product, old: OldProduct) -> list[Rereading]:
    """One entry for all the parts of a release that change in the same way."""
    index = await _read_index(db, product.id)
    found: dict[tuple[str, ...], Rereading] = {}
    for name, part, before, after in (*_of_holdings(old, index), *_of_empty_releases(old, index)):
        if differences := before.differences(after):
            key = (name, *(each.in_words()[d] for each in (before, after) for d in differences))
            first = Rereading(
                product=product.slug,
                name=name,
                parts=[],
                differences=differences,
                before=before,
                after=after,
            )
            found.setdefault(key, first).parts.extend([part] if part else [])
    return [found[key] for key in sorted(found)]


async def _read_index(db: Reader, product_id: str) -> _Index:
    theirs = {"product_id": product_id}
    current = select(holdings).filter_by(**theirs, is_current=True)
    standing = select(claims).filter_by(**theirs, replaced_at=None)
    claimed = defaultdict(list)
    for claim in await db.rows(standing.where(claims.c.state != State.VOID)):
        claimed[claim.subject].append(release_of(claim))
    judged = await db.rows(select(contents.c.id, contents.c.judges).filter_by(**theirs))
    named = await db.rows(select(releases.c.id, releases.c.channel).filter_by(**theirs))
    return _Index(
        await db.rows(current.order_by(holdings.c.repository, holdings.c.name)),
        claimed,
        {row.id: row.judges for row in judged},
        {row.id: row.channel for row in named},
    )


def _of_holdings(old: OldProduct, index: _Index) -> Iterator[_Comparison]:
    for holding in index.current:
        if holding.repository == FILE:
            part, targets = holding.name, old.files[holding.version, holding.name]
        elif attached_to(holding.name):
            continue
        else:
            part = f"{holding.repository}:{holding.name}"
            targets = old.tags[holding.repository, holding.name]
        target = next(each for each in targets if each.digest == holding.digest)
        before = [target.release] if target.release else old.releases[target.digest]
        after = index.releases_of(holding)
        if target.is_release or holding.in_release or not _are_the_same_releases(before, after):
            yield _Comparison(
                holding.version,
                part,
                Standing.of(before, is_release=target.is_release),
                Standing.of(after, is_release=holding.in_release),
            )


def _are_the_same_releases(before: Sequence[Release], after: Sequence[Release]) -> bool:
    """A moving tag that follows the same releases as it did needs no entry beside theirs."""
    has_versions = all(each.core for each in (*before, *after))
    return has_versions and {each.name for each in before} == {each.name for each in after}


def _of_empty_releases(old: OldProduct, index: _Index) -> Iterator[_Comparison]:
    """A release with no tag or file left still has a channel, for whatever is pushed to it."""
    held = {holding.version for holding in index.current}
    for row in old.rows.releases:
        if row.version not in held:
            before = old_release_of(row.version, row.published_at, row)
            after = before._replace(channel=Channel(index.channels[row.id]))
            standings = (Standing.of([each], is_release=True) for each in (before, after))
            yield _Comparison(row.version, None, *standings)
