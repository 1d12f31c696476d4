"""Finding what plugins name that does not exist, for `doctor` and the log at start-up.

None of it stops start-up: each mistake fails closed, and an admin may yet add what is missing.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sqlalchemy import Column, select

from gateway.access.definitions import PRODUCT_PREFIX
from gateway.guard.rules import CapabilityAccess, Customer, PlanAccess, ProductAccess, Rule, Staff
from gateway.plugins import Plugin
from gateway.runtime.policy import Policy
from gateway.runtime.records import entities_named
from gateway.storage.columns import metadata
from gateway.storage.database import Database
from gateway.storage.tables import capabilities, plans, products


class Mistake(NamedTuple):
    fact: str
    fix: str
    is_certain: bool = True
    """False where it may be meant, as with a product that is still to be created."""


class Stored(NamedTuple):
    """The names in the database that a route's rule can refer to."""

    capabilities: Sequence[str] = ()
    products: Sequence[str] = ()
    plans: Sequence[str] = ()


async def find_mistakes(db: Database, plugins: Sequence[Plugin]) -> list[Mistake]:
    """Every kind of mistake, for a database that has been migrated."""
    return [
        *policy_mistakes(plugins),
        *rule_mistakes(plugins, await stored_names(db)),
        *await missing_tables(db),
    ]


def policy_mistakes(plugins: Sequence[Plugin]) -> Iterator[Mistake]:
    for plugin in plugins:
        for policy in plugin.policies:
            yield from _unknown_fields(
                f"the plugin {plugin.name}: the policy of {policy.entity}", policy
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
    known = stored._replace(capabilities=[*stored.capabilities, *declared])
    with_policy = {policy.entity for plugin in plugins for policy in plugin.policies}
    for plugin in plugins:
        for route in plugin.all_routes():
            if mistake := _unmeetable(route.rule, known, with_policy):
                where = f"the plugin {plugin.name}: {route.method} {route.path}"
                yield mistake._replace(fact=f"{where} requires {mistake.fact}")


def _unmeetable(rule: Rule, known: Stored, with_policy: set[str]) -> Mistake | None:
    """What a rule requires that nobody can have."""
    match rule:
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


async def missing_tables(db: Database) -> list[Mistake]:
    fix = "Add a step that creates it to its plugin's `migrations`."
    missing = sorted(metadata.tables.keys() - await db.table_names())
    return [Mistake(f"the table {name} is declared, but does not exist", fix) for name in missing]
