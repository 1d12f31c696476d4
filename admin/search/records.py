"""The hits among Tollport's own records, and the page that each leads to."""

import re
from collections.abc import Iterable
from urllib.parse import quote, urlencode

from admin.search.hits import Hit, Kind
from admin.search.matching import Search
from gateway.audit.reading import AUDIT
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.grants import GRANTS, IS_LOOSE
from gateway.entitlements.orders.records import ORDERS
from gateway.identity.accounts import labels_of
from gateway.identity.credentials import CREDENTIALS, credential_names
from gateway.identity.deleted_credentials import owners_of_deleted
from gateway.identity.invitations import INVITATIONS
from gateway.identity.service_accounts import SERVICE_ACCOUNTS
from gateway.identity.tenants import TENANTS
from gateway.identity.users import USERS
from gateway.outbound.mail import moment_in_words
from gateway.runtime.denial_log import DENIED
from gateway.runtime.policy import Record
from gateway.runtime.records import Filter, Records
from gateway.storage.index_reads import unindexed
from gateway.storage.tables import audit, grants, orders, tenants

_REQUEST_ID = re.compile(r"[0-9a-f]{24}")


def is_request_id(text: str) -> bool:
    return _REQUEST_ID.fullmatch(text.lower()) is not None


async def request_hits(search: Search) -> list[Hit]:
    """A refusal leads to its explanation, and a change to its rows in the audit log."""
    if not is_request_id(search.text):
        return []
    id_ = search.text.lower()
    its = audit.c.request_id == id_
    refused = Filter(its & unindexed(audit.c.action == DENIED), ["request_id", "action"])
    for row in await search.where(AUDIT, refused):
        words = ["Refused", row["product"], _words(row["reason"]), _when(row)]
        return [_hit("request", {**row, "id": id_}, id_, words, f"/admin/why?request_id={id_}")]
    for row in await search.where(AUDIT, Filter(its, ["request_id"])):
        words = [row["action"], _when(row)]
        return [_hit("request", {**row, "id": id_}, id_, words, f"/admin/audit?request_id={id_}")]
    return []


async def tenant_hits(search: Search, slugs: Iterable[str]) -> list[Hit]:
    """The tenants of these slugs, to which other hits belong, and those that the text names."""
    found = await search.named(TENANTS, "slug", "name")
    if others := set(slugs) - {each["slug"] for each in found}:
        theirs = Filter(tenants.c.slug.in_(others), ["slug"])
        found += await search.where(TENANTS, theirs, tenants.c.slug)
    return [
        _hit("tenant", {**each, "tenant": slug}, each["name"], [slug], tenant_address(slug))
        for each in found
        if (slug := each["slug"])
    ]


async def user_hits(search: Search) -> list[Hit]:
    return [
        _hit("user", each, each["email"], _about_account(each), f"/admin/users/{each['id']}")
        for each in await search.named(USERS, "email")
    ]


async def service_account_hits(search: Search) -> list[Hit]:
    return [
        _hit("service_account", row, row["name"], _about_account(row), f"/admin/users/{row['id']}")
        for row in await search.named(SERVICE_ACCOUNTS, "name")
    ]


async def invitation_hits(search: Search) -> list[Hit]:
    hits = []
    for each in await search.named(INVITATIONS, "email"):
        has_expired = each["expires_at"] and each["expires_at"] <= search.context.now()
        words = [_words(each["role"]), "expired" if has_expired else "not accepted yet"]
        page = f"/admin/users?{urlencode({'q': each['email'] or ''})}#invitations"
        hits.append(_hit("invitation", each, each["email"], words, page))
    return hits


async def credential_hits(search: Search) -> list[Hit]:
    found = await search.with_id(CREDENTIALS)
    owners = await _owners(search, found)
    return [
        _hit("credential", each, each["name"], [owners.get(each["user"])], _holder_page(each))
        for each in found
    ]


async def deleted_credential_hits(search: Search) -> list[Hit]:
    """One that is still remembered leads to its user or, if they were removed, to their history."""
    context, id_ = search.context, search.text.lower()
    may_see = Records(context, CREDENTIALS).sees_all(["name", "user"])
    if not (may_see and id_.startswith(f"{CREDENTIALS.id_prefix}_")):
        return []
    name = (await credential_names(context, [id_])).get(id_)
    owner = (await owners_of_deleted(context.db, [id_])).get(id_)
    if name is None or owner is None:
        return []
    user = owner.user_id
    label = (await labels_of(context, [user])).get(user)
    page = f"/admin/users/{user}" if label else f"/admin/audit?user={user}"
    # By id, since another tenant may have taken the slug of one that was deleted.
    theirs = await search.where(TENANTS, Filter(tenants.c.id == owner.tenant_id, ["slug"]))
    record = {"id": id_, "tenant": theirs[0]["slug"] if theirs else None}
    return [_hit("credential", record, name, [label, "deleted"], page)]


async def order_hits(search: Search) -> list[Hit]:
    # An order from Stripe shows its subscription or its payment as its reference.
    from_stripe = Filter(orders.c.stripe_id == search.text, ["reference"])
    found = await search.where(ORDERS, from_stripe) or await search.named(ORDERS, "reference")
    if not found and search.text.startswith("#") and search.text[1:]:
        found = await search._replace(text=search.text[1:]).named(ORDERS, "reference")
    hits = []
    for each in found:
        sold = [*(each["products"] or ()), each["plan"] and f"{each['plan']} plan"]
        words = [", ".join(filter(None, sold)) or "membership", _if_ended(each)]
        hits.append(_hit("order", each, each["reference"], words, f"/admin/orders/{each['id']}"))
    return hits


async def grant_hits(search: Search) -> list[Hit]:
    """By id, or by its whole reference. A grant that an order owns is found as that order."""
    spellings = {search.text, search.text.upper(), search.text.lower()}
    referred = Filter(grants.c.source_ref.in_(spellings) & unindexed(IS_LOOSE), ["source_ref"])
    found = await search.with_id(GRANTS) or await search.where(GRANTS, referred)
    owners, hits = await _owners(search, found), []
    for each in found:
        words = [each["target"] or each["kind"], owners.get(each["user"]), _if_ended(each)]
        hits.append(_hit("grant", each, each["source_ref"], words, _holder_page(each)))
    return hits


async def product_hits(search: Search) -> list[Hit]:
    hits = []
    for each in await search.named(PRODUCTS, "slug", "name"):
        words = [each["slug"], "archived" if each["archived"] else None]
        hits.append(_hit("product", each, each["name"], words, f"/admin/products/{each['slug']}"))
    return hits


def tenant_address(slug: str) -> str:
    return f"/admin/tenants/{quote(slug, safe='')}"


def _hit(
    kind: Kind, record: Record, title: str | None, words: Iterable[str | None], url: str
) -> Hit:
    return Hit(
        kind=kind,
        id=record["id"],
        title=title or record["id"],
        detail=" · ".join(filter(None, words)),
        problem=None,
        tenant=record.get("tenant"),
        url=url,
        summary=None,
    )


async def _owners(search: Search, records: list[Record]) -> dict[str, str]:
    ids = [each["user"] for each in records if each["user"]]
    return await labels_of(search.context, ids) if ids else {}


def _holder_page(record: Record) -> str:
    if record["user"]:
        return f"/admin/users/{record['user']}"
    return tenant_address(record.get("tenant") or "")


def _about_account(account: Record) -> list[str | None]:
    return [_words(account["role"]), "disabled" if account["disabled"] else None]


def _if_ended(record: Record) -> str | None:
    return "ended" if record["is_active"] is False else None


def _when(row: Record) -> str | None:
    return row["at"] and moment_in_words(row["at"])


def _words(name: str | None) -> str | None:
    return name and name.replace("_", " ")
