"""The term `release` of an explanation, for one exact tag, digest or file."""

from typing import NamedTuple

from sqlalchemy import select

from gateway.access.decision import EVERY_RELEASE, Coverage, is_allowed
from gateway.access.model import Action, Product, Reason
from gateway.access.principal import Principal
from gateway.access.windows import Release, Window
from gateway.catalog.fetches import Outcome, judge_fetch
from gateway.catalog.keys import ReleaseName
from gateway.catalog.naming import naming_from
from gateway.catalog.products import PRODUCTS
from gateway.catalog.publishers import channel_of_push
from gateway.catalog.releases import with_key
from gateway.catalog.tables import releases
from gateway.clock import to_the_minute
from gateway.entitlements.explainer import state_of_release
from gateway.guard.asked import Asked
from gateway.guard.rules import Rule
from gateway.runtime.context import Context
from gateway.runtime.records import Records

_WINDOWS_NAMED = 3


class Content(NamedTuple):
    reason: Reason
    because: str
    release: Release | None = None
    """The release that is withheld, if one is."""


async def judge_pull(
    context: Context, principal: Principal, product: Product, asked: Asked, rule: Rule | None
) -> Content | None:
    """Whether the content is served. None if the request names none.

    For a user who is refused the product, it says only whether the content exists.
    """
    is_listing = not (asked.reference or asked.digest or asked.version)
    if is_listing and asked.repository in (None, product.slug):
        return None
    coverage, label = is_allowed(principal, product).coverage, asked.label(product.slug)
    is_image = asked.version is None
    is_stored = not (rule and asked.repository) or await rule.has_content(context, product, asked)
    outcome = await judge_fetch(context, product.id, asked, coverage)
    if rule and is_image and asked.repository and coverage is None:
        # Such a caller's pull does not ask the index.
        outcome = outcome._replace(is_served=True)
    if not is_stored or not (outcome.is_served or outcome.release):
        return Content(Reason.UNKNOWN_RELEASE, await _what_is_missing(context, product, asked))
    if outcome.is_served:
        return Content(Reason.ALLOWED, _served(label, outcome), outcome.release)
    because = f"{_meaning(label, outcome.release)} {_limits(coverage, outcome.release)}"
    return Content(Reason.OUTSIDE_WINDOW, because.strip(), outcome.release)


async def judge_push(
    context: Context, principal: Principal, product: Product, asked: Asked
) -> Content | None:
    """Whether a publisher's grant covers the name. None if no window bears on the request."""
    tag = asked.reference if asked.reference and ":" not in asked.reference else None
    if not (principal.account.has_windows and (tag or asked.version)):
        return None
    naming = naming_from((await Records(context, PRODUCTS).get(product.slug))["naming"])
    if tag:
        name = ReleaseName.of_tag(asked.repository or product.slug, tag, naming)
    else:
        name = ReleaseName.of(asked.version or "", naming)
    lineage = select(releases).where(with_key(product.id, releases.c.key.in_(name.lineage)))
    channel = channel_of_push(name, await context.db.rows(lineage))
    numbers, now = name.reading.numbers, context.now()
    release = Release(name.version, numbers, channel, now, own_numbering=bool(name.scope))
    about = f"{name.version} in the channel {channel}"
    if is_allowed(principal, product, Action.PUSH, release):
        return Content(Reason.ALLOWED, f"A grant covers {about}.")
    because = f"No grant's channels, versions and dates cover {about}."
    if tag and numbers is None:
        because += " A tag with no version is in a range of versions only if its image is."
    return Content(Reason.OUT_OF_SCOPE, because)


async def _what_is_missing(context: Context, product: Product, asked: Asked) -> str:
    """Name the first part of the address that is wrong."""
    whole = Asked(repository=asked.repository, version=asked.version)
    has_whole = (await judge_fetch(context, product.id, whole, EVERY_RELEASE)).is_served
    if asked.version and has_whole:
        return f"There is no file {asked.file} under {asked.version}."
    if asked.version:
        return f"{product.slug} has no release {asked.version} with files."
    name = asked.reference or asked.digest
    if name and (has_whole or asked.repository in (None, product.slug)):
        kind = "digest" if ":" in name else "tag"
        return f"{asked.repository or product.slug} has no {kind} {name}."
    return f"There is no repository {asked.repository}."


def _served(label: str, outcome: Outcome) -> str:
    because = _meaning(label, outcome.release)
    if outcome.newer:
        because += f" The user is held back from {outcome.newer.name}."
    return because


def _meaning(label: str, release: Release | None) -> str:
    if release is None:
        return f"{label} exists."
    if not release.name:
        return f"{label} is in no release, and {state_of_release(release)}."
    return f"{label} is in the release {release.name}, which {state_of_release(release)}."


def _limits(coverage: Coverage | None, release: Release | None) -> str:
    if coverage is None or release is None or release.yanked or release.draft:
        return ""
    named = dict.fromkeys(map(_window, coverage.windows))
    return f"The user has {'; or '.join(list(named)[:_WINDOWS_NAMED])}."


def _window(window: Window) -> str:
    words = ["releases"]
    if window.ranges:
        words.append(",".join(window.ranges))
    if window.channels is not None:
        words.append(f"in {', '.join(sorted(window.channels)) or 'no channel'}")
    if window.updates_until:
        words.append(f"published by {to_the_minute(window.updates_until)}")
    return " ".join(words)
