"""Telling a product's followers of a new release, if it is the newest that they may have."""

from collections.abc import AsyncIterator, Collection, Iterator, Sequence
from typing import NamedTuple

from sqlalchemy import select

from gateway.access.accounts import load_accounts
from gateway.access.decision import is_allowed
from gateway.access.model import Product
from gateway.access.principal import Principal
from gateway.access.windows import Channel, Release
from gateway.catalog.index.tables import State
from gateway.catalog.keys import ReleaseName, reached_by
from gateway.catalog.names import STABILITY
from gateway.catalog.naming import naming_from
from gateway.catalog.releases import holds_something, with_key
from gateway.catalog.tables import releases
from gateway.notices.broadcasts import BATCH, Audience, Batch
from gateway.notices.composing import notice_kind, portal_button
from gateway.notices.notice import Notice
from gateway.notices.tables import follows
from gateway.outbound.mail import Details, Mail
from gateway.runtime.context import Context
from gateway.storage.database import AnyRow, AnySelect, Reader
from gateway.storage.index_reads import pinned
from gateway.storage.pacing import in_pages, in_turns
from gateway.storage.tables import products


class Version(NamedTuple):
    """A release that is on sale, under the key that it shares with its spellings and variants."""

    key: str
    order: str
    release: Release


async def _batches(context: Context, broadcast: AnyRow) -> AsyncIterator[Batch]:
    product_id, new = broadcast.product_id, set(broadcast.details["keys"])
    versions = await _on_sale(context.db, product_id, _releases_of(product_id))
    while versions and versions[-1].key not in new:
        versions.pop()
    theirs = select(follows).where(pinned(follows.c.product_id, product_id))
    theirs = theirs.order_by(follows.c.product_id, follows.c.user_id).limit(BATCH)
    reached = broadcast.reached
    while versions and (rows := await context.db.rows(theirs.where(follows.c.user_id > reached))):
        channels, reached = {row.user_id: row.channels for row in rows}, rows[-1].user_id
        product, mails = context.products.by_id.get(product_id), {}
        async for account in in_turns(await load_accounts(context.db, list(channels))):
            principal = Principal.of(account, context.definitions, context.now())
            for version in _newest(principal, product, channels[account.id], versions):
                if version.key in new:
                    details = {"user": account.id, "product": product_id, "key": version.key}
                    mails["/".join(details.values())] = details
        yield Batch(reached, mails)


def _newest(
    principal: Principal,
    product: Product | None,
    channels: Collection[str],
    versions: Sequence[Version],
) -> Iterator[Version]:
    """The highest version that a follower may have, and then each lower one that is more stable.

    So a fix to 1.x is news to those who are held there, and a beta hides no stable release.
    """
    stability, most = -1, max(STABILITY[Channel(each)] for each in channels)
    for version in versions:
        release = version.release
        if (
            release.channel in channels
            and STABILITY[release.channel] > stability
            and is_allowed(principal, product, release=release)
        ):
            yield version
            stability = STABILITY[release.channel]
            if stability == most:
                return


def _releases_of(product_id: str) -> AnySelect:
    columns = releases.c["id", "version", "channel", "published_at"]
    is_on_sale = ~releases.c.deleted & holds_something(State.LIVE)
    query = select(*columns, is_on_sale.label("is_on_sale"))
    return query.where(releases.c.product_id == product_id)


async def _on_sale(db: Reader, product_id: str, query: AnySelect) -> list[Version]:
    """Those of the releases that are on sale and have the product's numbers, the highest first.

    Of one version's names, the plainest comes first.
    """
    naming = naming_from(await db.scalar(select(products.c.naming).filter_by(id=product_id)) or {})
    found = []
    async for page in in_pages(db, query, releases.c.id):
        async for row in in_turns(page):
            name = ReleaseName.of(row.version, naming)
            reading = name.reading
            if row.is_on_sale and reading.numbers and not name.scope:
                release = Release(
                    row.version, reading.numbers, Channel(row.channel), row.published_at
                )
                found.append(Version(name.base, reading._replace(variant=()).sort_key, release))
    return sorted(found, key=lambda each: (each.order, -len(each.release.name)), reverse=True)


async def _compose(context: Context, user: AnyRow, details: Details) -> Mail | None:
    """The decision is asked again, about the follower and the release as they now are."""
    db, product = context.db, context.products.by_id.get(details["product"])
    own = select(follows.c.channels).filter_by(product_id=details["product"], user_id=user.id)
    channels, accounts = await db.scalar(own), await load_accounts(db, [user.id])
    if not (product and channels and accounts):
        return None
    principal = Principal.of(accounts[0], context.definitions, context.now())
    its = _releases_of(product.id).where(
        with_key(product.id, reached_by(releases.c.key, details["key"]))
    )
    versions = await _on_sale(db, product.id, its)
    version = next(_newest(principal, product, channels, versions), None)
    if version is None:
        return None
    release, brand = version.release, context.instance.settings.brand_name
    channel = "" if release.channel is Channel.STABLE else f", in the channel {release.channel}"
    return Mail(
        user.email,
        f"{product.name} {release.name} is out",
        [f"{brand} has released {product.name} {release.name}{channel}. You can get it now."],
        portal_button(context, "See the release", f"/products/{product.slug}"),
        f"You get this because you follow {product.name}.",
    )


NEW_RELEASE = notice_kind(Notice.NEW_RELEASE, _compose)
FOLLOWERS = Audience(NEW_RELEASE, _batches)
