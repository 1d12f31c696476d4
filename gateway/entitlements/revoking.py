"""Taking a product away from one user."""

from typing import Literal

from pydantic import BaseModel, Field

from gateway.access.facts import product_from
from gateway.access.model import GrantKind
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.explainer import Explainer, Explanation
from gateway.entitlements.grants import GRANTS, GrantView, revoke
from gateway.identity.accounts import entity_of
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.runtime.editor import Editor
from gateway.runtime.records import Records
from gateway.storage.tables import grants
from gateway.web.models import Input


class ProductRevocation(Input):
    product: Line


class Allowance(BaseModel):
    rule: Literal["open", "admin", "grant", "override"]
    grant: GrantView | None


class Revoked(BaseModel):
    revoked: int
    still_allowed_by: list[Allowance] = Field(description="Empty if the user is now refused.")


async def revoke_product(context: Context, user: str, wanted: ProductRevocation) -> Revoked:
    """Revoke all the user's own grants of a product, and say what still lets the user in."""
    async with context.change() as change:
        holder = await Records(context, entity_of(user), change).get(user)
        product = await Records(context, PRODUCTS, change).referred("product", wanted.product)
        editor = Editor(context, GRANTS, change)
        own = await editor.all(
            grants.c.user_id == holder["id"],
            grants.c.kind == GrantKind.PRODUCT,
            grants.c.target_id == product["id"],
            grants.c.revoked_at.is_(None),
        )
        for grant in own:
            await revoke(context, editor, grant)
        after = (await Explainer.of(context, change, holder["id"])).product(product_from(product))
    return Revoked(revoked=len(own), still_allowed_by=_allowances(after) if after.allowed else [])


def _allowances(explanation: Explanation) -> list[Allowance]:
    terms = explanation.terms
    found = []
    if terms["entitled"].holds:
        found = [Allowance(rule="grant", grant=g) for g in terms["entitled"].grants if g.is_active]
        if explanation.steps[-1].layer == "override":
            found.append(Allowance(rule="override", grant=None))
    if terms["open"].holds:
        found.append(Allowance(rule="open", grant=None))
    if terms["admin"].holds:
        found.append(Allowance(rule="admin", grant=None))
    return found
