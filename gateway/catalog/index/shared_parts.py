"""What a yank takes from other releases.

A yanked image or file is still served through another release only if that now holds other images
too or, if its numbers differ, other files.
"""

from collections.abc import Collection
from typing import Any

from sqlalchemy import ColumnElement, FromClause, bindparam, exists, func, or_, select, true

from gateway.catalog.index.recording import IDS, PRODUCT, Recording
from gateway.catalog.index.tables import Kind, holding_parts, holdings, yanked_parts
from gateway.catalog.keys import starting
from gateway.storage.database import AnySelect, Reader

_part, _holding = holding_parts.c, holdings.c
_IN_REACH = (
    _holding.product_id == PRODUCT,
    _holding.key >= bindparam("first"),
    _holding.key < bindparam("past"),
    _holding.in_release == true(),
)


def _current_parts(key: ColumnElement[Any]) -> tuple[FromClause, FromClause, AnySelect]:
    """The parts that a release of the holding's product now holds."""
    other, its = holdings.alias(), holding_parts.alias()
    query = (
        select(its.c.part)
        .join_from(other, its, its.c.holding == other.c.id)
        .where(other.c.product_id == _holding.product_id, other.c.key == key)
        .where(other.c.in_release == true(), other.c.is_current == true())
        .correlate_except(other, its)
    )
    return other, its, query


def _holds_more(key: ColumnElement[Any], yanked: FromClause) -> ColumnElement[bool]:
    other, its, query = _current_parts(key)
    taken = yanked.alias()
    is_taken = exists().where(taken.c.part == its.c.part, taken.c.yank == yanked.c.yank)
    # What replaced the yanked bytes does not make them part of something larger.
    is_replacement = (other.c.repository == _holding.repository) & or_(
        _holding.repository != "", other.c.name == _holding.name
    )
    return query.where(
        its.c.kind != Kind.BUNDLE,
        or_(its.c.kind == Kind.IMAGE, _holding.numbering != yanked.c.numbering),
        or_(_holding.is_current, ~is_replacement),
        ~is_taken.correlate_except(taken),
    ).exists()


def _withdrawn(yanked: FromClause, *columns: ColumnElement[Any]) -> AnySelect:
    """The holdings that are withdrawn by yanks of these parts."""
    _, its, of_base = _current_parts(_holding.base)
    # A platform's own tag, such as `1.2.0-amd64`, stays if `1.2.0` has that image and stays.
    stays_with_its_base = (
        (_holding.base != _holding.key)
        & of_base.where(its.c.part == _part.part).exists()
        & _holds_more(_holding.base, yanked)
    )
    sharing = yanked.join(holding_parts, _part.part == yanked.c.part).join(
        holdings, _holding.id == _part.holding
    )
    query = select(*columns).select_from(sharing)
    return query.where(
        _holding.in_release, ~_holds_more(_holding.key, yanked), ~stays_with_its_base
    )


_WITHDRAWN = _withdrawn(
    yanked_parts, _holding.id, func.min(yanked_parts.c.yank).label("yank")
).group_by(_holding.id)
_OF_HOLDINGS = _WITHDRAWN.where(_part.holding.in_(IDS))
_BY_YANKS = _WITHDRAWN.where(yanked_parts.c.product_id == PRODUCT, yanked_parts.c.yank.in_(IDS))
_SO_FAR = select(_holding.id).where(
    _holding.product_id == PRODUCT, _holding.withdrawn_with.in_(IDS)
)
_SHARING = select(_holding.id, _holding.withdrawn_with).where(
    *_IN_REACH, exists().where(_part.holding == _holding.id, yanked_parts.c.part == _part.part)
)
_IF_YANKED = _withdrawn(
    select(_part.part, _holding.product_id.label("yank"), _holding.numbering)
    .join_from(holdings, holding_parts, _part.holding == _holding.id)
    .where(*_IN_REACH, _part.kind != Kind.BUNDLE, _holding.replaced_at.is_(None))
    .cte(),
    _holding.version,
).distinct()


async def withdrawn_with(recording: Recording, ids: Collection[str]) -> dict[str, str]:
    """For each of these holdings that a yank takes, that yank's key."""
    return {row.id: row.yank for row in await recording.rows(_OF_HOLDINGS, ids)}


async def outdated_by(
    recording: Recording, yanks: Collection[str], keys: Collection[str]
) -> set[str]:
    """The holdings that may stand otherwise, now that these yanks and releases hold other parts."""
    taken = {row.id for row in await recording.rows(_BY_YANKS, yanks)}
    outdated = taken ^ {row.id for row in await recording.rows(_SO_FAR, yanks)}
    stored: dict[str, str | None] = {}
    for key in keys:
        rows = await recording.change.rows(_SHARING, _reach(recording.product_id, key))
        stored |= {row.id: row.withdrawn_with for row in rows}
    now = await withdrawn_with(recording, stored)
    return outdated | {id_ for id_, yank in stored.items() if now.get(id_) != yank}


async def versions_going_with(db: Reader, product_id: str, key: str) -> set[str]:
    """The releases that a yank of this one takes bytes from, whether it is yanked or not."""
    taken = select(_holding.version).filter_by(product_id=product_id, withdrawn_with=key)
    return {*await db.scalars(_IF_YANKED, _reach(product_id, key)), *await db.scalars(taken)}


def _reach(product_id: str, key: str) -> dict[str, str]:
    first, past = starting(key)
    return {"product": product_id, "first": first, "past": past}
