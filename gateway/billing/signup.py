"""Buyers from a Payment Link. Anybody can type anybody's address, so an address joins nothing."""

from pydantic import ValidationError
from sqlalchemy import delete, func, select

from gateway.access.model import Role
from gateway.billing.connection import connection
from gateway.identity.browser.sign_in_links import add_link, dead_link, find_link, mail_link
from gateway.identity.tenants import TENANTS, add_tenant, own_tenant
from gateway.identity.users import NewUser, add_user, user_with_email
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.editor import Editor
from gateway.runtime.records import Records
from gateway.storage.tables import IS_PERSON, sign_in_links, tenants, users
from gateway.web.errors import ApiError, Fault


async def welcome_buyer(context: Context, checkout_id: str) -> None:
    """A new address gets a new tenant. A known one gets a link, to claim the purchase."""
    purchase = await connection(context).urgent.payment_link_purchase(checkout_id)
    if purchase is None:
        return
    customer, address = purchase
    try:
        buyer = NewUser(email=address, role=Role.TENANT_ADMIN)
    except ValidationError:
        # It stays among the unlinked customers, for staff.
        return
    base_url = context.instance.settings.public_url or ""
    async with context.change() as change:
        is_linked = await change.first(select(tenants.c.id).filter_by(stripe_customer_id=customer))
        if is_linked or await change.first(select(sign_in_links).filter_by(about=customer)):
            return
        if known := await user_with_email(context, change, buyer.email):
            link = await add_link(context, change, known, "claim", base_url, about=customer)
        else:
            new = own_tenant(buyer.email).model_copy(update={"stripe_customer_id": customer})
            tenant = await add_tenant(context, change, new)
            user = await add_user(
                context, change, buyer.model_copy(update={"tenant": tenant["slug"]})
            )
            link = await add_link(context, change, user, "password", base_url)
    lead = "Sign in and claim your purchase" if known else "Thank you. Set your password"
    mail_link(context, buyer.email, "Your purchase", link.url, lead)


async def check_claim(context: Context, token: str) -> str:
    """The Stripe customer that the signed-in user may link to their tenant."""
    link, user = await find_link(context, context.db, token, "claim")
    if user["id"] != context.actor.id:
        raise dead_link()
    colleagues = await context.db.scalar(
        select(func.count(users.c.id)).filter_by(tenant_id=user["tenant_id"]).where(IS_PERSON)
    )
    if user["tenant_id"] is None or not (context.rights("billing").may("read") or colleagues == 1):
        raise forbidden("Only a tenant admin can add a purchase. Ask the vendor to link it.")
    return str(link.about)


async def claim(context: Context, token: str) -> None:
    async with context.change() as change:
        customer = await check_claim(context, token)
        tenant = await Records(context, TENANTS, change).only()
        if tenant["stripe_customer_id"] is not None:
            raise ApiError(
                Fault.CONFLICT,
                "Your account is billed separately already. Ask the vendor to move this purchase.",
            )
        editor = Editor(context.as_system(), TENANTS, change)
        if await editor.find(tenants.c.stripe_customer_id == customer):
            raise dead_link()
        await editor.update(tenant, {"stripe_customer_id": customer})
        await change.execute(delete(sign_in_links).filter_by(about=customer))
