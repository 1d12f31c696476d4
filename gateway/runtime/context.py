"""What a service function is handed: the instance, who is acting, and from where."""

import json
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Mapping
from contextlib import asynccontextmanager, suppress
from copy import copy
from datetime import datetime
from functools import partial
from typing import Any, Self, TypeVar

from pydantic_core import to_json

from gateway.access import topics
from gateway.access.accounts import account_of_tenant, account_of_user
from gateway.access.decision import Coverage, Decision, Intent, is_allowed
from gateway.access.definitions import Definitions
from gateway.access.facts import Catalog, current_facts, load_catalog
from gateway.access.model import Account, Action, Identity, Product, Products, Role
from gateway.access.principal import Principal
from gateway.names import new_id, recordable
from gateway.prefixes import without_secrets
from gateway.runtime.capabilities import Capabilities
from gateway.runtime.denied import NoCaller
from gateway.runtime.events import Event
from gateway.runtime.grouped_changes import GroupedChanges
from gateway.runtime.instance import Instance
from gateway.runtime.listeners import deliver
from gateway.runtime.policy import Rights
from gateway.storage.database import Change, Database, Transaction
from gateway.storage.tables import audit

Result = TypeVar("Result")

_NOTHING = Catalog(Products(), Definitions())
_SYSTEM = Account("system", "", Role.ADMIN)
_BLANK_ROW = dict.fromkeys(audit.c.keys()) | {"count": 1}


class RollBack(Exception):
    """Raised inside `Context.change`, it ends the change quietly and keeps nothing."""


class Context:
    """The instance, the actor and the catalog, for one request, job or command."""

    def __init__(self, instance: Instance, surface: str) -> None:
        self.instance = instance
        self.surface = surface
        self.identity: Identity | None = None
        self.account: Account | None = None
        """Whose proof was shown, even if it was refused."""
        self.principal: Principal | None = None
        self.products, self.definitions = _NOTHING

    @property
    def db(self) -> Database:
        return self.instance.db

    @property
    def rulebook(self) -> Definitions:
        """Another name for `definitions`, which plugins written for 0.1.0 use."""
        return self.definitions

    @property
    def actor(self) -> Principal:
        """The caller. On a public route with none, the request ends in a 401."""
        if self.principal is None:
            raise NoCaller
        return self.principal

    @property
    def actor_id(self) -> str | None:
        """The user who made the request, also under `as_system`. None for Tollport itself."""
        return self.identity.user_id if self.identity else None

    @property
    def credential_id(self) -> str:
        """The caller's credential, where the route's rule takes no other proof."""
        if self.identity is None or self.identity.credential_id is None:
            raise LookupError("this route's rule does not require a credential")
        return self.identity.credential_id

    @property
    def capabilities(self) -> Capabilities:
        """What the caller has. In a job or a listener, that is Tollport itself."""
        return Capabilities(self.principal, self.products)

    async def capabilities_of(
        self, *, user: str | None = None, tenant: str | None = None
    ) -> Capabilities:
        """What a user (by id or email) or a tenant (by id or slug) has now.

        A tenant has what a member of it with no grants of their own would have. Somebody unknown
        has nothing. Inside a change, the answer includes what that has written.
        """
        if (user is None) == (tenant is None):
            raise TypeError("capabilities_of takes either a user or a tenant")
        async with (self.db.open_change or self.db).snapshot() as moment:
            products, definitions = await load_catalog(moment, self.instance.declared)
            if user is not None:
                account = await account_of_user(moment, user)
            else:
                account = await account_of_tenant(moment, tenant or "")
        principal = Principal.of(account, definitions, self.now()) if account else None
        return Capabilities(principal, products)

    def as_system(self) -> Self:
        """The same request with an admin's rights, for what a link or a webhook has authorized."""
        elevated = copy(self)
        elevated.principal = Principal.of(_SYSTEM, self.definitions, self.now())
        return elevated

    def now(self) -> datetime:
        return self.instance.clock()

    @asynccontextmanager
    async def change(self, *, dry_run: bool = False) -> AsyncIterator[Change]:
        """Open a transaction that runs alone, and check the actor again inside it.

        A dry run does the same work and then rolls it back, so that the two cannot differ.
        """
        with suppress(RollBack):
            async with self.db.change() as change:
                await self.confirm(change)
                yield change
                if dry_run:
                    raise RollBack

    async def change_ahead(
        self,
        work: Callable[[Change], Awaitable[None]],
        *,
        reads: Collection[str],
        check: Callable[[Change], Awaitable[object]],
    ) -> None:
        """A change that works before it takes the lock. See `Database.change_ahead`.

        `reads` need not name the catalog or the actor, who is checked again under the lock.
        """
        facts = [topics.CATALOG, topics.EVERY_ACCOUNT]
        if account := self.account:
            facts += [topics.holder(each.id) for each in (account, account.tenant) if each]
        await self.db.change_ahead(
            partial(self._confirmed, work),
            reads=[*reads, *facts],
            check=partial(self._confirmed, check),
        )

    async def change_in_group(self, work: Callable[[Change], Awaitable[Result]]) -> Result:
        """A small change that may share its commit with others. See `GroupedChanges`."""
        return await self.instance.service(GroupedChanges).run(partial(self._confirmed, work))

    async def _confirmed(
        self, work: Callable[[Change], Awaitable[Result]], change: Change
    ) -> Result:
        await self.confirm(change)
        return await work(change)

    async def confirm(self, change: Change) -> None:
        """Bring the facts up to date. A request also raises `Denied` if its caller is refused."""
        await self.refresh()

    async def refresh(self) -> None:
        """Read the products and definitions again."""
        cache = self.instance.cache
        await cache.catch_up()
        _, (self.products, self.definitions) = await current_facts(
            cache, self.instance.declared, None
        )

    def decide(self, slug: str, action: Intent = Action.PULL) -> Decision:
        """Ask the decision whether the caller may take an action on a product."""
        return is_allowed(self.principal, self.products.by_slug.get(slug), action)

    def allowed_products(self, action: Intent = Action.PULL) -> list[Product]:
        """The products on which the decision allows the action, in the order of their slugs."""
        known = self.products.by_slug.values()
        return [product for product in known if is_allowed(self.principal, product, action)]

    def coverages(self) -> dict[str, Coverage | None]:
        """The products that the caller may pull, by id, each with the releases covered."""
        asked = (
            (id_, is_allowed(self.principal, each)) for id_, each in self.products.by_id.items()
        )
        return {id_: decision.coverage for id_, decision in asked if decision}

    def rights(self, entity: str) -> Rights:
        """What an entity's policy allows the actor."""
        return self.instance.policies.on(entity, self.actor)

    async def announce(self, change: Change, event: object) -> None:
        """Announce an event. Listeners hear it when the change's work is done, before it commits.

        Events of one name are joined by then, so a change of many rows announces one.
        """
        if isinstance(event, Event) and not event.items:
            return
        if not change.events:
            listeners = self.instance.listeners
            change.before_commit.append(partial(deliver, listeners, self.as_system(), change))
        change.events.append(event)

    async def record(self, change: Change, event: Event[str, object], **fields: Any) -> None:
        """Announce an event, and write an audit row of that name. See `audit_row` for fields."""
        await self.audit(change, event.name, **fields)
        await self.announce(change, event)

    async def audit(self, tx: Transaction, action: str, **fields: Any) -> None:
        """Write an audit row in the transaction of its change. See `audit_row` for the fields."""
        await tx.insert(audit, self.audit_row(action, **fields))

    def audit_row(
        self,
        action: str,
        *,
        user_id: str | None = None,
        tenant_id: str | None = None,
        tenant: str | None = None,
        product: str | None = None,
        reason: str | None = None,
        detail: Mapping[str, Any] | None = None,
        before: object = None,
        after: object = None,
    ) -> dict[str, Any]:
        """Build an audit row. `user_id` and the tenant are those concerned, not who acted."""
        return {
            **_BLANK_ROW,
            **self.origin(),
            "id": new_id("aud"),
            "at": self.now(),
            "action": action,
            "surface": self.surface,
            "actor_id": self.actor_id,
            "credential_id": self.identity and self.identity.credential_id,
            "user_id": user_id,
            "tenant_id": tenant_id,
            "tenant": tenant,
            "product": product and recordable(product),
            "reason": reason,
            "detail": _as_json(detail),
            "before": _as_json(before),
            "after": _as_json(after),
        }

    def origin(self) -> dict[str, str | None]:
        """The audit fields that only a request has."""
        return {}


def _as_json(value: object) -> Any:
    """The value as JSON, without any secret that somebody pasted into a name or a note."""
    return None if value is None else json.loads(without_secrets(to_json(value).decode()))


async def system_context(instance: Instance, surface: str) -> Context:
    """A context with an admin's rights, for commands and jobs."""
    context = Context(instance, surface)
    await context.refresh()
    return context.as_system()
