"""Fields, actions, capabilities, products and plans that a plugin names, but do not exist."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from sqlalchemy import Column, select

from gateway.access.definitions import PRODUCT_PREFIX, STANDARD_LIMITS
from gateway.guard.rules import CapabilityAccess, Customer, PlanAccess, ProductAccess, Rule, Staff
from gateway.mistakes.mistake import Mistake
from gateway.plugins import Plugin
from gateway.runtime.policy import CREATE, DELETE, READ, UPDATE, Policy
from gateway.runtime.records import entities_named
from gateway.storage.database import Database
from gateway.storage.tables import capabilities, plans, products


class Stored(NamedTuple):
    """The names in the database that a route's rule can refer to."""

    capabilities: Sequence[str] = ()
    products: Sequence[str] = ()
    plans: Sequence[str] = ()


def policy_mistakes(plugins: Sequence[Plugin]) -> Iterator[Mistake]:
    for plugin in plugins:
        for policy in plugin.policies:
            where = f"the plugin {plugin.name}: the policy of {policy.entity}"
            yield from _misspelt_actions(where, policy)
            yield from _unknown_fields(where, policy)


def _misspelt_actions(where: str, policy: Policy) -> Iterator[Mistake]:
    """Find the actions that guard nothing. Others that are not standard are the entity's own."""
    if READ in policy.actions:
        yield Mistake(f"{where} has the action {READ}, which is never asked", "Use `rows` for it.")
    undeclared = {CREATE, UPDATE, DELETE} - policy.actions.keys()
    for name in sorted(policy.actions.keys() - {CREATE, UPDATE, DELETE}):
        for meant in get_close_matches(name.lower(), undeclared, n=1, cutoff=0.8):
            fact = f"{where} has the action {name}, and no rule for {meant}"
            yield Mistake(
                fact, f"Rename it to {meant}, which anybody may do until then.", is_certain=False
            )


def _unknown_fields(where: str, policy: Policy) -> Iterator[Mistake]:
    entities = entities_named(policy.entity)
    if not entities and (named := sorted({*policy.see, *policy.write})):
        fact = f"{where} names {', '.join(named)}, but there is no such entity"
        yield Mistake(fact, "Give the policy the name of its entity.", is_certain=False)
    for entity in entities:
        shown = entity.view.model_fields.keys() - {"permissions"}
        fix = f"Correct it. The fields are {', '.join(sorted(shown))}."
        for name in sorted(policy.see.keys() - shown):
            yield Mistake(f"{where} hides the field {name}, which does not exist", fix)
        for name in sorted(policy.write.keys() - shown - set(entity.table.c.keys())):
            # A request's own field need be neither shown nor stored.
            fact = f"{where} allows writing the field {name}, which does not exist"
            yield Mistake(fact, fix, is_certain=False)


async def stored_names(db: Database) -> Stored:
    present = await db.table_names()

    async def values(column: Column[str]) -> list[str]:
        return await db.scalars(select(column)) if column.table.name in present else []

    return Stored(
        await values(capabilities.c.id), await values(products.c.slug), await values(plans.c.id)
    )


def rule_mistakes(plugins: Sequence[Plugin], stored: Stored) -> Iterator[Mistake]:
    declared = [each.id for plugin in plugins for each in plugin.capabilities]
    known = stored._replace(capabilities=[*stored.capabilities, *declared, *STANDARD_LIMITS])
    with_policy = {policy.entity for plugin in plugins for policy in plugin.policies}
    for plugin in plugins:
        for route in plugin.all_routes():
            if mistake := _unmeetable(route.rule, known, with_policy):
                where = f"the plugin {plugin.name}: {route.method} {route.path}"
                yield mistake._replace(fact=f"{where} requires {mistake.fact}")


def _unmeetable(rule: Rule, known: Stored, with_policy: set[str]) -> Mistake | None:
    """What a rule requires that nobody can have."""
    match rule:
        case CapabilityAccess(capability=other) if not isinstance(other, str | None):
            return Mistake(
                "a capability that is not given by its id", "Pass the capability's `.id`."
            )
        case CapabilityAccess(capability=str(name)) if name.startswith(PRODUCT_PREFIX):
            product = ProductAccess(slug=name.removeprefix(PRODUCT_PREFIX))
            return _unmeetable(product, known, with_policy)
        case CapabilityAccess(capability=str(name)) if name not in known.capabilities:
            fix = "Correct it, declare it in the plugin's `capabilities`, or have an admin add it."
            return Mistake(f"the capability {name}, which is not registered", fix)
        case ProductAccess(slug=str(slug)) if slug not in known.products:
            fact = f"the product {slug} ({PRODUCT_PREFIX}{slug}), which does not exist"
            return Mistake(fact, "Correct it, or create the product.", is_certain=False)
        case PlanAccess(plan=plan) if plan not in known.plans:
            fact = f"the plan {plan}, which does not exist"
            return Mistake(fact, "Correct it, or create the plan.", is_certain=False)
        case Staff(entity=entity) | Customer(entity=entity) if entity not in with_policy:
            return Mistake(
                f"rights on {entity}, which has no policy", "Correct it, or declare one."
            )
    return None
