"""Why a grant or an override would not do what whoever gives it expects."""

from collections.abc import Container, Iterator
from datetime import datetime

from gateway.access.definitions import product_id_of, product_key
from gateway.access.model import Account, Grant, GrantKind, Product, has_ended, outlasts
from gateway.access.snapshot import Snapshot
from gateway.access.windows import EVERYTHING
from gateway.runtime.context import Context


def grant_warnings(
    context: Context, holder: Account | None, only: Container[str] | None = None
) -> dict[str, list[str]]:
    """For a customer's unrevoked grants, or `only` these, what keeps each from its effect."""
    if holder is None or holder.tenant is None:
        return {}
    # A suspension or a disabled user is one warning, and must not hide the others.
    snapshot = Snapshot(holder.unbarred(), context.definitions, context.now())
    return {
        grant.id: list(_warnings(context, holder, snapshot, grant))
        for grant in holder.all_grants
        if only is None or grant.id in only
    }


def override_warnings(context: Context, holders: list[Account], key: str) -> list[str]:
    """What an override that grants a product gives beyond the grants that these accounts hold."""
    product = context.products.by_id.get(product_id_of(key) or "")
    if product is None:
        return []
    for holder in holders:
        sources = Snapshot(holder, context.definitions, context.now()).sources(key)
        if sources and all(grant.window != EVERYTHING for grant in sources):
            return [
                f"The override gives every release of {product.slug}, beyond the versions, "
                "channels or dates of the grants that are held. Remove it to keep those limits."
            ]
    return []


def _warnings(context: Context, holder: Account, snapshot: Snapshot, grant: Grant) -> Iterator[str]:
    if grant.expires_at and has_ended(grant.expires_at, snapshot.now):
        yield f"It ended on {_day(grant.expires_at)}."
        return
    if holder.tenant and holder.tenant.suspended:
        yield "The tenant is suspended, which beats every grant."
    if holder.disabled:
        yield "The user is disabled."
    if grant.kind is GrantKind.MEMBERSHIP:
        return
    if not snapshot.member:
        whose = "The user" if holder.id else "The tenant"
        yield f"{whose} has no active membership, and a grant gives nothing without one."
        return
    if (ends := snapshot.membership_end()) and outlasts(grant.expires_at, ends):
        yield f"The membership ends sooner, on {_day(ends)}, and access ends with it."
    if grant.kind is GrantKind.PLAN:
        for product in context.products.by_id.values():
            yield from _about_product(snapshot, grant, product)
    elif granted := context.products.by_id.get(grant.target_id or ""):
        yield from _about_product(snapshot, grant, granted)


def _about_product(snapshot: Snapshot, grant: Grant, product: Product) -> Iterator[str]:
    key, is_direct = product_key(product.id), grant.kind is GrantKind.PRODUCT
    sources = snapshot.sources(key)
    if all(each.id != grant.id for each in sources):
        return
    has_window = grant.window != EVERYTHING
    ends_first = is_direct and outlasts(snapshot.membership_end(), grant.expires_at)
    if product.archived:
        if is_direct:
            yield f"{product.slug} is archived, so nobody gets it."
    elif not product.restricted:
        if has_window or ends_first:
            yield (
                f"{product.slug} is open, so every member gets all of it. "
                "These limits bind only once it is restricted."
            )
    elif not snapshot.holds(key):
        is_overridden = snapshot.steps(key)[-1].layer == "override"
        cause = "An override denies" if is_overridden else "The tenant has turned off"
        yield f"{cause} {product.slug}."
    elif has_window and _is_outdone(snapshot, key, grant):
        yield f"Another grant or an override gives all of {product.slug}, beyond these limits."


def _is_outdone(snapshot: Snapshot, key: str, grant: Grant) -> bool:
    """Whether something gives every release for as long as this grant lasts."""
    return snapshot.steps(key)[-1].layer == "override" or any(
        each.window == EVERYTHING and not outlasts(grant.expires_at, each.expires_at)
        for each in snapshot.sources(key)
    )


def _day(moment: datetime) -> str:
    return f"{moment:%Y-%m-%d}"
