"""Why a user may or may not have a product, and taking one away."""

from typing import Literal

from pydantic import BaseModel, Field

from gateway.access.context import Context
from gateway.access.decision import Reason, is_allowed
from gateway.access.editor import Editor
from gateway.access.facts import load_account, product_from
from gateway.access.grants import GRANTS, GrantView, held_by, revoke
from gateway.access.holders import USERS
from gateway.access.model import Account, GrantKind, Product, Role
from gateway.access.principal import Principal
from gateway.access.products import PRODUCTS
from gateway.access.records import Records
from gateway.names import Line
from gateway.storage.database import Reader
from gateway.storage.tables import grants
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input


class ExplainQuery(Input):
    user: Line = Field(description="An id or an email address.")
    product: Line


class Term(BaseModel):
    holds: bool
    because: str
    grants: list[GrantView] = Field(description="Those that bear on it, ended ones included.")


class Terms(BaseModel):
    member: Term
    open: Term
    admin: Term
    entitled: Term


class Explanation(BaseModel):
    """The decision for the user, before any credential narrows it."""

    allowed: bool
    reason: Reason
    terms: Terms


class ProductRevocation(Input):
    product: Line


class Allowance(BaseModel):
    rule: Literal["open", "admin", "grant"]
    grant: GrantView | None


class Revoked(BaseModel):
    revoked: int
    still_allowed_by: list[Allowance] = Field(description="Empty if the user is now refused.")


async def explain(context: Context, query: ExplainQuery) -> Explanation:
    user = await Records(context, USERS).get(query.user)
    products = Records(context, PRODUCTS)
    # To an actor who sees only some products, "unknown" could be a false answer.
    record = await (products.lookup if products.rights.scope is True else products.get)(
        query.product
    )
    return await _explain(context, context.db, user["id"], product_from(record) if record else None)


async def revoke_product(context: Context, user: str, wanted: ProductRevocation) -> Revoked:
    """Revoke all the user's own grants of a product, and say what still lets the user in."""
    async with context.change() as change:
        holder = await Records(context, USERS, change).get(user)
        product = await Records(context, PRODUCTS, change).referred("product", wanted.product)
        editor = Editor(context, GRANTS, change)
        own = await editor.all(
            grants.c.user_id == holder["id"],
            grants.c.target_id == product["id"],
            grants.c.revoked_at.is_(None),
        )
        for grant in own:
            await revoke(context, editor, grant)
        after = await _explain(context, change, holder["id"], product_from(product))
    return Revoked(revoked=len(own), still_allowed_by=_allowances(after))


def _allowances(explanation: Explanation) -> list[Allowance]:
    if not explanation.allowed:
        return []
    terms = explanation.terms
    found = [Allowance(rule="grant", grant=g) for g in terms.entitled.grants if g.is_active]
    if terms.open.holds:
        found.append(Allowance(rule="open", grant=None))
    if terms.admin.holds:
        found.append(Allowance(rule="admin", grant=None))
    return found


async def _explain(
    context: Context, db: Reader, user_id: str, product: Product | None
) -> Explanation:
    account = await load_account(db, user_id)
    if account is None:
        raise ApiError(Fault.NOT_FOUND, "There is no such user.")
    principal = Principal.of(account, context.now())
    records = Records(context, GRANTS, db)
    held = [records.present(g) for g in await records.all(held_by(user_id, principal.tenant_id))]
    memberships = [grant for grant in held if grant.kind is GrantKind.MEMBERSHIP]
    of_product = [
        grant
        for grant in held
        if product and grant.kind is GrantKind.PRODUCT and grant.target == product.slug
    ]
    snapshot = principal.snapshot
    decision = is_allowed(principal, product)
    terms = Terms(
        member=Term(
            holds=snapshot.member, because=_why_member(account, memberships), grants=memberships
        ),
        open=Term(
            holds=product is not None and not product.restricted,
            because=_why_open(product),
            grants=[],
        ),
        admin=Term(
            holds=account.role is Role.ADMIN, because=f"The role is {account.role}.", grants=[]
        ),
        entitled=Term(
            holds=product is not None and snapshot.has_product(product.id),
            because=_why_held(of_product, "product") if snapshot.member else _NOT_MEMBER,
            grants=of_product,
        ),
    )
    return Explanation(allowed=decision.allowed, reason=decision.reason, terms=terms)


_NOT_MEMBER = "Somebody who is not a member is entitled to nothing."


def _why_member(account: Account, memberships: list[GrantView]) -> str:
    if account.disabled:
        return "The user is disabled."
    if account.tenant and account.tenant.suspended:
        return "The tenant is suspended."
    return "Staff are members." if account.role.is_staff else _why_held(memberships, "membership")


def _why_open(product: Product | None) -> str:
    if product is None:
        return "There is no such product."
    if product.archived:
        return "The product is archived."
    return "The product is restricted." if product.restricted else "The product is open."


def _why_held(held: list[GrantView], kind: str) -> str:
    if any(grant.is_active for grant in held):
        return f"A {kind} grant is active."
    return f"Every {kind} grant is revoked or expired." if held else f"There is no {kind} grant."
