"""What a product's page shows: only what the registry and downloads would give this caller."""

from typing import NamedTuple

from sqlalchemy import select

from downloads.finding import coverage_of
from downloads.portal.releases import ShownRelease, latest_releases, show_releases
from downloads.portal.repositories import Image, best_image, tags_of
from downloads.portal.searching import ReleaseQuery, ReleaseSearch, find_releases
from gateway.access.windows import Channel
from gateway.catalog.index.browsing import first_in_channels
from gateway.catalog.naming import naming_from
from gateway.guard.call import Call
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault


class Contents(NamedTuple):
    is_front: bool
    """False for a later page, a channel or a search, which have only the list."""
    latest: list[ShownRelease]
    """See `latest_releases`."""
    install_guide: str
    other_images: list[Image]
    """The best of each repository that the latest release has nothing in."""
    other_tags: dict[str, list[str]]
    """By repository."""
    channels: list[Channel]
    search: ReleaseSearch
    releases: list[ShownRelease]
    next: str | None
    is_cut_short: bool


async def contents_of(call: Call, query: ReleaseQuery) -> Contents:
    product = await call.db.first(select(products).filter_by(id=call.product.id))
    if product is None:
        # It was deleted while this request was under way.
        raise ApiError(Fault.NOT_FOUND)
    naming = naming_from(product.naming)
    search = ReleaseSearch.of(query.q, naming)
    is_front = not (query.cursor or query.channel or query.q)
    channels = await first_in_channels(call, product.id, coverage_of(call))
    page = await find_releases(call, query, search, channels)
    tags = await tags_of(call) if is_front else []
    latest = await latest_releases(call, naming, tags) if is_front else []
    shown = await show_releases(call, naming, [*latest, *page.releases])
    led = {part.repository for release in latest for part in release.parts}
    other_images = [await best_image(call, each) for each in tags if each.repository not in led]
    return Contents(
        is_front=is_front,
        latest=[shown[each.rank] for each in latest],
        install_guide=product.install_guide if is_front else "",
        other_images=other_images,
        other_tags={each.repository: each.others for each in tags},
        channels=list(channels),
        search=search,
        releases=[shown[each.rank] for each in page.releases],
        next=page.next,
        is_cut_short=page.is_cut_short,
    )
