"""Issuing a licence: to the caller, or by staff for a tenant."""

import asyncio
from datetime import datetime

from pydantic import BaseModel, Field
from sqlalchemy import select

from gateway.access.accounts import account_of_tenant
from gateway.access.decision import is_allowed
from gateway.access.model import Product, Reason, Tenant
from gateway.access.principal import Principal
from gateway.billing.paid_periods import paid_until
from gateway.catalog.products import PRODUCTS, LicenseRules
from gateway.entitlements.licenses.claims import LicenseTerm
from gateway.entitlements.licenses.drafting import draft
from gateway.entitlements.licenses.keys import signing_key
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied, forbidden
from gateway.runtime.policy import CREATE
from gateway.runtime.records import Records
from gateway.storage.tables import audit, products
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input

ISSUED = "license.issued"


class NewLicense(Input):
    product: Line = Field(description="The product's slug.")


class IssuedLicense(BaseModel):
    id: str = Field(description="Its `jti`, which the audit log has too.")
    product: str
    tenant: str
    kid: str
    expires_at: datetime | None = Field(description="Its `exp`. Null if it is perpetual.")
    terms: list[LicenseTerm]
    license: str = Field(description="The file's text.")


async def licensed_products(context: Context) -> list[Product]:
    """The products that have licences turned on, in the order of their slugs."""
    licensed = select(products.c.id).where(products.c.license.is_not(None))
    ids = set(await context.db.scalars(licensed))
    return [each for each in context.products.by_slug.values() if each.id in ids]


async def rules_of(context: Context, product: Product) -> LicenseRules | None:
    """A product's rules for licences, or None if it has no licences."""
    stored = await context.db.scalar(select(products.c.license).filter_by(id=product.id))
    return None if stored is None else LicenseRules(**stored)


async def issue_own(context: Context, product: Product) -> IssuedLicense:
    """The caller's licence for a product that the guard has authorized."""
    rules = await rules_of(context, product)
    if rules is None:
        raise Denied(Reason.OUT_OF_SCOPE, detail={"license": "off"})
    tenant = context.actor.account.tenant
    if tenant is None:
        raise forbidden(
            "A licence is for a tenant, and staff belong to none. "
            "Issue a tenant's in the console, or with `tollport license issue`."
        )
    return await _issue(context, context.actor, tenant, product, rules)


async def issue_for_tenant(context: Context, name: str, new: NewLicense) -> IssuedLicense:
    """The licence for what a tenant itself holds, without its users' own grants."""
    # Nothing is kept of this change. It checks the caller again, and reads at one revision.
    async with context.change(dry_run=True) as change:
        context.rights("licenses").require(CREATE, {})
        account = await account_of_tenant(change, name)
        record = await Records(context, PRODUCTS, change).referred("product", new.product)
    if account is None or account.tenant is None:
        raise ApiError(Fault.NOT_FOUND, "There is no such tenant.")
    product = context.products.by_id[record["id"]]
    if record["license"] is None:
        raise ApiError(Fault.INVALID, f"product: {product.slug} has licences turned off")
    stand_in = Principal.of(account, context.definitions, context.now())
    decision = is_allowed(stand_in, product)
    if not decision:
        raise _not_held(account.tenant, product, decision.reason)
    rules = LicenseRules(**record["license"])
    return await _issue(context, stand_in, account.tenant, product, rules)


def _not_held(tenant: Tenant, product: Product, reason: Reason) -> Denied:
    if product.archived:
        cause = "The product is archived."
    elif tenant.suspended:
        cause = "The tenant is suspended."
    else:
        cause = "See its page for what has ended or is denied. Its users' own grants do not count."
    answer = ApiError(Fault.CONFLICT, f"{tenant.slug} is refused {product.slug}: {reason}. {cause}")
    return Denied(reason, answer, product=product.slug, detail={"license_for": tenant.slug})


async def _issue(
    context: Context, holder: Principal, tenant: Tenant, product: Product, rules: LicenseRules
) -> IssuedLicense:
    """Sign a licence, and commit its audit row before anybody sees it."""
    paid, key = await paid_until(context, holder.account), await signing_key(context)
    claims = await asyncio.to_thread(draft, holder, tenant, product, rules, paid)
    issued = IssuedLicense(
        id=claims.jti,
        product=product.slug,
        tenant=tenant.slug,
        kid=key.id,
        expires_at=claims.expires_at,
        terms=claims.terms,
        license=await asyncio.to_thread(key.sign, claims),
    )
    row = context.audit_row(
        ISSUED,
        user_id=holder.id or None,
        tenant_id=tenant.id,
        tenant=tenant.slug,
        product=product.slug,
        detail=issued.model_dump(include={"id", "kid", "expires_at", "terms"}),
    )
    # Not in a change: machines that poll for their licence must not queue for a revoke's lock.
    await context.db.write(context.db.inserting(audit, row))
    return issued
