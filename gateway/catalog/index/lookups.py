"""What a caller may have of one digest, tag or file. Fetches, `explain` and retention ask here.

Each read is cached by itself. SQL only finds a release to judge: `Coverage.covers` decides, for
every request. Something that is withheld and something that does not exist take the same reads.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gateway.access.decision import ON_SALE, Coverage
from gateway.catalog.index import places
from gateway.catalog.index.held_names import CURRENT_TAG
from gateway.catalog.index.places import OTHER_VARIANTS, Fit
from gateway.catalog.index.searches import Found, first_path, listing, open_tags, search
from gateway.catalog.names import LATEST
from gateway.catalog.tables import releases_topic
from gateway.runtime.context import Context
from gateway.storage.cache import Fact, Loaded
from gateway.storage.database import Reader

_NAMES_AT_ONCE = 100


class Answer(NamedTuple):
    found: Found | None
    exists: bool
    """Whether there is anything under that name, for anybody."""
    on_sale: Found | None
    """What a customer with no window gets."""

    @property
    def is_held_back(self) -> bool:
        """Whether the caller's window gave something older."""
        found, newest = self.found, self.on_sale
        return found is not None and newest is not None and found.owner != newest.owner


class _Target(NamedTuple):
    """What is known of a name before any caller's windows are."""

    product_id: str
    place: str
    exists: bool
    first: Sequence[Found]
    """Enough to answer most callers."""
    first_on_sale: Found | None
    fit: Fit | None = None


class _Search(NamedTuple):
    product_id: str
    place: str
    fit: Fit | None
    coverage: Coverage


class _TagPage(NamedTuple):
    product_id: str
    repository: str
    coverage: Coverage
    after: str
    limit: int


async def find_digest(context: Context, product_id: str, digest: str, coverage: Coverage) -> Answer:
    """A manifest or a blob, in whichever repository."""
    target = await context.instance.cache.get(_DIGESTS, (product_id, digest))
    return await _answer(context, target, coverage)


async def find_tag(
    context: Context, product_id: str, repository: str, name: str, coverage: Coverage
) -> Answer:
    """The last thing that a tag pointed to which the caller may have, else a version that fits."""
    target = await context.instance.cache.get(_TAGS, (product_id, repository, name))
    answer = await _answer(context, target, coverage)
    return answer if target.exists else Answer(None, False, None)


async def find_first(context: Context, product_id: str, place: str, coverage: Coverage) -> Answer:
    """The first thing in any other place."""
    target = await context.instance.cache.get(_PLACES, (product_id, place))
    return await _answer(context, target, coverage)


async def find_download(
    context: Context, product_id: str, version: str, name: str | None, coverage: Coverage
) -> Answer:
    """The file that a download's address means. With no name, any file of that release."""
    if version == LATEST:
        return await find_latest(context, product_id, name or places.ANY_FILE, coverage)
    if name is None:
        place = places.files_of_release(product_id, version)
    else:
        place = places.file(product_id, version, name)
    return await find_first(context, product_id, place, coverage)


async def find_latest(context: Context, product_id: str, name: str, coverage: Coverage) -> Answer:
    """The file of this name, or `ANY_FILE`, that `latest` means."""
    answer = await find_first(context, product_id, places.latest_file(product_id, name), coverage)
    if answer.found is None:
        return answer
    chosen = []
    for found, limits in ((answer.found, coverage), (answer.on_sale, ON_SALE)):
        if found and found.release.core is None:
            found = await context.instance.cache.get(_UNVERSIONED, (product_id, name, limits))
        chosen.append(found if found and limits.covers(found.release) else None)
    return Answer(chosen[0], answer.exists, chosen[1])


async def allowed_tags(
    context: Context, product_id: str, repository: str, coverage: Coverage, after: str, limit: int
) -> Sequence[str]:
    """A page of the tags for which `find_tag` finds something."""
    key = _TagPage(product_id, repository, coverage, after, limit)
    return await context.instance.cache.get(_TAG_PAGES, key)


async def _answer(context: Context, target: _Target, coverage: Coverage) -> Answer:
    found = _among(target.first, coverage) or await _searched(context, target, coverage)
    if coverage == ON_SALE:
        return Answer(found, target.exists, found)
    # After a refusal this always searches, as it must for a name that does not exist.
    on_sale = (found and target.first_on_sale) or await _searched(context, target, ON_SALE)
    return Answer(found, target.exists, on_sale)


def _among(candidates: Sequence[Found], coverage: Coverage) -> Found | None:
    for found in candidates:
        if coverage.covers(found.release):
            return found
    return None


async def _searched(context: Context, target: _Target, coverage: Coverage) -> Found | None:
    key = _Search(target.product_id, target.place, target.fit, coverage)
    found = await context.instance.cache.get(_SEARCHES, key)
    return found if found and coverage.covers(found.release) else None


async def _load_place(db: Reader, key: tuple[str, str]) -> Loaded[_Target]:
    product_id, place = key
    judge, first = await first_path(db, place)
    # Whether a caller has all of a bundle's members takes a search.
    first = [found for found in first if found.bundle is None]
    topics = {place, *filter(None, [judge]), *(found.owner for found in first)}
    target = _Target(product_id, place, judge is not None, first, _among(first, ON_SALE))
    return Loaded(target, topics, 1 + len(first))


async def _load_digest(db: Reader, key: tuple[str, str]) -> Loaded[_Target]:
    return await _load_place(db, (key[0], places.content(*key)))


async def _load_tag(db: Reader, key: tuple[str, str, str]) -> Loaded[_Target]:
    product_id, repository, name = key
    place = places.tag(*key)
    named = {"product": product_id, "repository": repository, "name": name}
    tag = await db.first(CURRENT_TAG, named)
    target, topics, weight = await _load_place(db, (product_id, place))
    is_moving = tag is not None and not tag.in_release
    fit = Fit(tag.fit_place, tag.fit_from, tag.fit_to) if tag and is_moving else Fit(place, "", "")
    return Loaded(target._replace(exists=tag is not None, fit=fit), topics, weight)


async def _load_search(db: Reader, key: _Search) -> Loaded[Found | None]:
    rows = await search(db, [key.place], key.coverage)
    # A refusal also asks what is on sale, and that must take the same reads whatever it finds.
    if (fit := key.fit) and (not rows or key.coverage == ON_SALE):
        fitting = [fit.fit_place, fit.fit_place + OTHER_VARIANTS]
        rows += await search(db, fitting, key.coverage, ranks=(fit.fit_from, fit.fit_to))
    found = rows[0] if rows else None
    if found and not found.digest and found.bundle is None:
        # Any one path to a digest will do, so what is pushed later cannot outdate it.
        return Loaded(found, {found.owner, found.judge})
    return Loaded(found, [releases_topic(key.product_id)])


async def _load_unversioned(db: Reader, key: tuple[str, str, Coverage]) -> Loaded[Found | None]:
    """The newest release that is the highest of those that are alike but for their numbers."""
    product_id, name, coverage = key
    highest: dict[str, list[Found]] = {}
    place, after = places.latest_file(product_id, name), ""
    while rows := await listing(db, [place], coverage, _NAMES_AT_ONCE, after):
        for row in rows:
            alike = places.alike_files(product_id, row.version, row.release.channel, name)
            if alike not in highest:
                highest[alike] = await search(db, [alike], coverage)
            # A version has no others that are alike.
            if all(each.version == row.version for each in highest[alike]):
                return Loaded(row, [releases_topic(product_id)])
        after = rows[-1].item
    return Loaded(None, [releases_topic(product_id)])


async def _load_tag_page(db: Reader, key: _TagPage) -> Loaded[Sequence[str]]:
    """Cached since it passes over every tag that is withheld, and deployment tools poll it."""
    names = await open_tags(db, *key)
    return Loaded(
        names, [releases_topic(key.product_id)], weight=10 + len(names) + len(key.after) // 50
    )


_TAG_PAGES = Fact(_load_tag_page, capacity=50_000)
_DIGESTS = Fact(_load_digest, capacity=20_000)
_TAGS = Fact(_load_tag, capacity=10_000)
_PLACES = Fact(_load_place, capacity=10_000)
_SEARCHES = Fact(_load_search, capacity=20_000)
_UNVERSIONED = Fact(_load_unversioned, capacity=2_000)
