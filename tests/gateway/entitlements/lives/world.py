"""Taking each step on both the server and the model, and comparing the two."""

import asyncio
from copy import deepcopy
from datetime import datetime

from tests.gateway.entitlements.lives import promises
from tests.gateway.entitlements.lives.actions import Actions
from tests.gateway.entitlements.lives.model import Model
from tests.gateway.entitlements.lives.terms import DONE, TENANTS
from tests.gateway.entitlements.lives.views import view_of

LISTS = "users", "service-accounts", "credentials", "invitations", "orders", "grants", "products"
CHANGING_GRANTS = "renew", "end", "restrict", "move", "give_role", "remove"


class World:
    def __init__(self, site):
        self.admin, self.actions, self.model = site.admin, Actions(site), Model(site.clock.now)
        self.steps, self.users = [], []

    async def take(self, step, arguments):
        """The promises come first, so that a broken one is named and not just a disagreement."""
        self.steps.append((step, arguments))
        if step == "rehearse":
            await self.rehearse(**arguments)
            return
        answer = await getattr(self.actions, step)(**arguments)
        secrets = self.actions.secrets
        looks = (view_of(each, turn) for turn, each in enumerate(secrets.values(), len(self.steps)))
        views = dict(zip(secrets, await asyncio.gather(*looks), strict=True))
        users_before, self.users = self.users, await self.admin.items("/v1/admin/users")
        orders = await self.admin.items("/v1/admin/orders", active="true")

        promises.no_secret_gains_rights(secrets, views)
        promises.service_accounts_get_what_was_ordered(secrets, views, orders)
        promises.nobody_gets_in_beyond_the_seats(users_before, self.users, orders)

        answer.expect(*self.model.take(step, arguments))
        for name, expected in self.model.views().items():
            assert views[name] == expected, f"{name}: {views[name]}, and the model has {expected}"
        assert views.keys() == self.model.secrets.keys()
        self.check_people()
        if step in CHANGING_GRANTS:
            await self.check_grants()

    def check_people(self):
        listed = {
            user["email"].partition("@")[0]: (user["tenant"], user["role"], user["disabled"])
            for user in self.users
        }
        expected = {"admin": (None, "admin", False)} | {
            name: (account.tenant, account.role, bool(account.disabled_by))
            for name, account in self.model.accounts.items()
            if not account.is_service
        }
        assert listed == expected, f"The users differ: {listed.items() ^ expected.items()}"

    async def check_grants(self):
        """A wrong grant may show in no pull until long after the history has ended."""
        names = {found: name for name, found in self.actions.ids.items()}
        listed = {
            (
                grant["tenant"] or names[grant["user"]],
                grant["target"] or grant["kind"],
                grant["expires_at"] and datetime.fromisoformat(grant["expires_at"]),
                grant["versions"],
            )
            for grant in await self.admin.items("/v1/admin/grants")
            if grant["is_active"]
        }
        active = self.model.active(*TENANTS, *self.model.accounts)
        expected = {(each.holder, each.what, each.ends, each.versions) for each in active}
        assert listed == expected, f"Extra: {listed - expected}. Missing: {expected - listed}"

    async def rehearse(self, step, arguments):
        """A dry run is refused if the step would be, and changes nothing."""
        statuses, before = deepcopy(self.model).take(step, arguments), await self.records()
        answer = await getattr(self.actions, step)(**arguments, dry_run=True)
        answer.expect(*(DONE if statuses[0] in DONE else statuses))
        assert await self.records() == before, f"A dry run of {step} changed something"
        if answer.status in DONE:
            self.model.reached.add(f"a dry run of {step}")

    async def records(self):
        return {
            kind: [
                each | {"last_used_at": None}
                for each in await self.admin.items(f"/v1/admin/{kind}")
            ]
            for kind in LISTS
        }
