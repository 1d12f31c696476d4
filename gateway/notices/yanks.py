"""Telling those who fetched a release of its yank, if staff choose to."""

from collections import defaultdict
from collections.abc import AsyncIterator, Sequence
from datetime import datetime, timedelta
from typing import Any, NamedTuple

from pydantic import Field
from sqlalchemy import ColumnElement, CompoundSelect, func, select, union

from gateway.access.model import Product
from gateway.catalog.recall import versions_recalled
from gateway.catalog.tables import releases
from gateway.catalog.yanks import Yank, Yanked, set_yanked_in
from gateway.notices.broadcasts import BATCH, Audience, Batch, begin_broadcast
from gateway.notices.composing import notice_kind, portal_button
from gateway.notices.notice import Notice
from gateway.notices.recipients import IS_IN_CHARGE, recipients
from gateway.notices.switches import is_sent
from gateway.outbound.mail import Details, Mail
from gateway.runtime.context import Context
from gateway.runtime.policy import READ
from gateway.storage.database import AnyRow, Change
from gateway.storage.tables import tenants, usage, users

DELAY = timedelta(minutes=1)
"""Time for every worker to write down its last fetches, and for staff to undo a slip."""

_NOTICE = Notice.RELEASE_YANKED
_IS_OFF = "Nobody is told: the notice of a yank is off, or there is no mail server."
_WAS_TOLD = "Nobody is told again: this yank has had its notice."


class YankWithNotice(Yank):
    notify: bool = Field(default=False, description="Mail the reason to those who fetched it.")


class YankedWithNotice(Yanked):
    notified: int | None = Field(
        description="How many people are told, or would be. Null unless the caller may read usage."
    )
    warnings: list[str]


class _Outcome(NamedTuple):
    versions: Sequence[str] = ()
    """Whoever fetched one of these will be told."""
    warnings: Sequence[str] = ()


async def yank(
    context: Context, product: Product, version: str, wanted: YankWithNotice
) -> YankedWithNotice:
    """Yank a release, and owe its notice in the same change. The yank stands without one too."""
    outcome = _Outcome()
    async with context.change(dry_run=wanted.dry_run) as change:
        yanked = await set_yanked_in(context, change, product, version, wanted)
        if wanted.notify:
            outcome = await _owe_notice(context, change, product, yanked.id)
    notified = await _count_fetchers(context, product, outcome.versions)
    # Not validated again, since a policy may have hidden some of its fields.
    seen = {name: getattr(yanked, name) for name in yanked.model_fields_set}
    return YankedWithNotice.model_construct(**seen, notified=notified, warnings=[*outcome.warnings])


async def _owe_notice(
    context: Context, change: Change, product: Product, release_id: str
) -> _Outcome:
    if not await is_sent(context, change, _NOTICE):
        return _Outcome(warnings=[_IS_OFF])
    [release] = await change.rows(select(releases).filter_by(id=release_id))
    recalled = await change.scalars(await versions_recalled(change, product.id, release.key))
    versions, at = sorted(set(recalled)), release.yanked_at.isoformat()
    # The reason is kept, since a later one may not be meant for customers.
    news = {"release": release_id, "at": at, "reason": release.yank_reason}
    details = {"versions": versions, "news": news}
    if not await begin_broadcast(
        context, change, _NOTICE, product.id, release.key + at, details, after=DELAY
    ):
        return _Outcome(warnings=[_WAS_TOLD])
    detail = {"version": release.version}
    await context.audit(change, "release.yank_notified", product=product.slug, detail=detail)
    return _Outcome(versions)


async def _count_fetchers(
    context: Context, product: Product, versions: Sequence[str]
) -> int | None:
    if not context.rights("usage").may(READ):
        return None
    if not versions:
        return 0
    await context.instance.flush_counters()
    everybody = _fetchers(product.id, versions).subquery()
    return int(await context.db.scalar(select(func.count(everybody.c.id.distinct()))))


def _fetchers(
    product_id: str, versions: Sequence[str], *where: ColumnElement[bool]
) -> CompoundSelect[Any]:
    """The query for who is told of which version: whoever fetched it, or a machine's admins."""
    is_fetch = (usage.c.product_id == product_id, usage.c.version.in_(versions), *where)
    fetches = (
        select(*usage.c["user_id", "tenant_id", "version"]).where(*is_fetch).distinct().subquery()
    )
    fetcher = users.alias()
    people = recipients(_NOTICE).with_only_columns(users.c.id, fetches.c.version)
    of_tenant = people.join(fetches, fetches.c.tenant_id == users.c.tenant_id)
    by_machine = of_tenant.join(fetcher, fetcher.c.id == fetches.c.user_id)
    return union(
        of_tenant.where(fetches.c.user_id == users.c.id),
        by_machine.where(fetcher.c.service_name.is_not(None), IS_IN_CHARGE),
    )


async def _batches(context: Context, broadcast: AnyRow) -> AsyncIterator[Batch]:
    """Tenant by tenant, since no index of usage has a version's users in order."""
    ordered = select(tenants.c.id).order_by(tenants.c.id).limit(BATCH)
    reached, details = broadcast.reached, broadcast.details
    while ids := await context.db.scalars(ordered.where(tenants.c.id > reached)):
        theirs = _fetchers(broadcast.product_id, details["versions"], usage.c.tenant_id.in_(ids))
        fetched: defaultdict[str, list[str]] = defaultdict(list)
        for user_id, version in await context.db.rows(theirs):
            fetched[user_id].append(version)
        mails = {
            f"{user_id}/{broadcast.id}": {"user": user_id, "versions": versions, **details["news"]}
            for user_id, versions in fetched.items()
        }
        reached = ids[-1]
        yield Batch(reached, mails)


async def _compose(context: Context, user: AnyRow, details: Details) -> Mail | None:
    """None once the release has been restored, or its product archived.

    It names what its reader fetched. The yanked release may only share bytes with that, and be one
    that they may not know of.
    """
    release = await context.db.first(select(releases).filter_by(id=details["release"]))
    if release is None or release.yanked_at != datetime.fromisoformat(details["at"]):
        return None
    product = context.products.by_id.get(release.product_id)
    if product is None or product.archived:
        return None
    brand, versions = context.instance.settings.brand_name, sorted(details["versions"])
    name = f"{product.name} {versions[0]}"
    return Mail(
        user.email,
        f"{name} has been withdrawn",
        [
            f"{brand} has withdrawn {product.name} {', '.join(versions)}, and gives this reason:",
            details["reason"],
            "It can no longer be pulled or downloaded. If you run it, move to another release.",
        ],
        portal_button(context, "See the other releases", f"/products/{product.slug}"),
        f"You get this because you, or a service account of {user.team}, fetched it.",
    )


YANK = notice_kind(_NOTICE, _compose)
FETCHERS = Audience(YANK, _batches)
