"""Buyers who walk in, by a Payment Link or as guests.

Anybody can type anybody's address, so an address joins nothing.
"""

from datetime import timedelta

from pydantic import ValidationError
from sqlalchemy import delete, func, select, update

from gateway.access.model import Role
from gateway.billing import tables
from gateway.billing.linking import add_customer
from gateway.billing.links import tenants_with
from gateway.billing.purchase_mail import BUYER_WELCOME, CLAIM
from gateway.billing.rules.terms import goods_of, mapping_of
from gateway.billing.store import load_mappings, stored_bought, stored_payments
from gateway.billing.tables import customers
from gateway.identity.browser.sign_in_links import dead_link, find_link
from gateway.identity.tenants import TENANTS, add_tenant, own_tenant
from gateway.identity.users import NewUser, add_user, user_with_email
from gateway.outbound.mail_queue import queue_mail
from gateway.runtime.context import Context
from gateway.runtime.denied import forbidden
from gateway.runtime.records import Records
from gateway.storage.database import Reader
from gateway.storage.tables import IS_PERSON, sign_in_links, users

# A subscriber of longer standing would be surprised by a welcome, and is left to staff.
WELCOME_WITHIN = timedelta(days=30)


async def welcome_buyer(context: Context, customer: str) -> None:
    """A new address gets a new tenant. A known one gets a link, to claim the purchase."""
    settings = context.instance.settings
    if not (settings.stripe_sign_up and await _buyer(context, context.db, customer)):
        return
    async with context.change() as change:
        buyer = await _buyer(context, change, customer)
        if buyer is None:
            return
        await change.execute(update(customers).filter_by(id=customer).values(welcomed=True))
        if await user_with_email(context, change, buyer.email):
            await queue_mail(context, change, CLAIM, customer, email=buyer.email)
        else:
            tenant = await add_tenant(context, change, own_tenant(buyer.email))
            await add_customer(context, change, tenant, customer)
            user = await add_user(
                context, change, buyer.model_copy(update={"tenant": tenant["slug"]})
            )
            await queue_mail(context, change, BUYER_WELCOME, user["id"])


async def _buyer(context: Context, db: Reader, customer: str) -> NewUser | None:
    """Who is owed a welcome, for a mapped price that has been paid. The rest are left to staff."""
    is_welcomed = await db.scalar(select(customers.c.welcomed).filter_by(id=customer))
    if is_welcomed or await tenants_with(db, [customer]):
        return None
    own = tables.payments.c.customer == customer
    sessions = await stored_payments(db, own, tables.payments.c.is_walk_in)
    if not sessions:
        return None
    session = min(sessions, key=lambda each: (each.created_at, each.id))
    mappings, bought = await load_mappings(context, db), await stored_bought(db, [customer])
    items, purchases = bought[customer]
    given = [mapping_of(each, mappings) for each in purchases if each.counts]
    if context.now() - session.created_at < WELCOME_WITHIN:
        given += [mappings[each.price] for each in items if each.is_live and each.price in mappings]
    try:
        buyer = NewUser(email=session.email or "", role=Role.TENANT_ADMIN)
    except ValidationError:
        return None
    return buyer if any(map(goods_of, given)) else None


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
        if await tenants_with(change, [customer]):
            raise dead_link()
        await add_customer(context.as_system(), change, tenant, customer)
        await change.execute(delete(sign_in_links).filter_by(about=customer))
