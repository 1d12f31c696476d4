"""Random histories. Each step is drawn from those that make sense after the ones before."""

from itertools import count

from tests.gateway.entitlements.lives.terms import (
    CUSTOMERS,
    MEMBERSHIP,
    PRODUCTS,
    STAFF,
    TENANTS,
)

WEIGHTS = {
    "sell": 4,
    "repeat": 2,
    "renew": 4,
    "end": 2,
    "grant": 4,
    "revoke": 2,
    "wait": 3,
    "invite": 6,
    "accept": 5,
    "add": 2,
    "issue": 3,
    "sign_in": 4,
    "add_service": 2,
    "move": 4,
    "give_role": 8,
    "disable": 3,
    "enable": 5,
    "remove": 4,
    "restrict": 5,
    "open": 3,
}
WITH_DRY_RUN = "sell", "renew", "end", "remove", "restrict"


class Steps:
    """A method gives its step's arguments, or raises `IndexError` if there is nothing to pick."""

    def __init__(self, random, model):
        self.model, self.random, self.pick, self.numbers = model, random, random.choice, count(1)

    def history(self, length):
        """Yields `(step, arguments)`. The model must take each before the next is drawn."""
        yield "restrict", {"product": "two", "holder": None}
        for tenant in TENANTS:
            boss = self.new("person")
            yield "sell", self.sell() | {"tenant": tenant, "invite": boss}
            yield "accept", {"name": boss, "secret": self.new("credential")}
        yield "add_service", self.add_service()
        while length:
            [step] = self.random.choices(list(WEIGHTS), WEIGHTS.values())
            try:
                arguments = getattr(self, step)()
            except IndexError:
                continue
            if step in WITH_DRY_RUN and self.chance(0.25):
                yield "rehearse", {"step": step, "arguments": arguments}
            yield step, arguments
            length -= 1

    def new(self, kind):
        return f"{kind}{next(self.numbers)}"

    def chance(self, share):
        return self.random.random() < share

    def people(self):
        return {name: each for name, each in self.model.accounts.items() if not each.is_service}

    def person(self, fits=lambda account: True):
        """The more a person has to lose, the likelier."""
        things = [each.owner for each in self.model.secrets.values() if not each.ended]
        things += [each.holder for each in self.model.grants if not each.revoked]
        people = self.people()
        return self.pick([n for n in [*people, *things] if n in people and fits(people[n])])

    def managers(self, role):
        """The credentials that can act in that role, each with its owner."""
        found = self.model.live("credential", manages=True).items()
        owners = {name: secret.owner for name, secret in found if self.model.view(secret)}
        return {n: owner for n, owner in owners.items() if self.model.accounts[owner].role == role}

    def actor(self, name):
        """Mostly a colleague who is a tenant admin, if there is one. Otherwise staff."""
        accounts, managers = self.model.accounts, self.managers("tenant_admin")
        colleagues = [
            secret
            for secret, owner in managers.items()
            if owner != name and accounts[owner].tenant == accounts[name].tenant
        ]
        return self.pick(colleagues) if colleagues and self.chance(0.7) else None

    def sell(self):
        trial = self.chance(0.35)
        return {
            "name": self.new("order"),
            "tenant": self.pick(TENANTS),
            "products": self.pick([(), ("one",), ("two",), PRODUCTS]),
            "days": self.pick([5, 30] if trial else [5, 30, 60, None]),
            "versions": self.pick([None, None, None, "<2", ">=2"]),
            "seats": self.pick([None, 1, 2, 3]),
            "trial": trial,
            "invite": self.new("person") if self.chance(0.5) else None,
            "by": self.pick([None, *self.managers("admin")]),
        }

    def repeat(self):
        return {"name": self.pick(list(self.model.orders)), "same_terms": self.chance(0.5)}

    def renew(self):
        name = self.pick(list(self.model.orders))
        order = self.model.orders[name]
        if not order.ends or self.chance(0.25):
            return {"name": name, "seats": self.pick([1, 2, 4])}
        convert = order.trial and self.chance(0.5)
        return {"name": name, "months": self.pick([1, 2]), "convert": convert}

    def end(self):
        return {"name": self.pick([n for n, each in self.model.orders.items() if not each.ended])}

    def grant(self):
        name = self.person()
        what = self.pick([*PRODUCTS, *PRODUCTS, MEMBERSHIP])
        if what == MEMBERSHIP and not self.model.accounts[name].tenant:
            raise IndexError
        terms = {"days": self.pick([None, None, 10]), "versions": self.pick([None, None, "<2"])}
        return {"name": name, "what": what, **terms}

    def revoke(self):
        grants = self.model.active(*self.people())
        grant = self.pick([each for each in grants if each.what != MEMBERSHIP])
        return {"name": grant.holder, "product": grant.what}

    def wait(self):
        return {"hours": self.pick([5, 12, 2 * 24, 5 * 24, 7 * 24, 14 * 24, 30 * 24])}

    def invite(self):
        by = self.pick(list(self.managers("tenant_admin")))
        return {"name": self.new("person"), "role": self.pick(CUSTOMERS), "by": by}

    def accept(self):
        issued = [name for name, each in self.model.secrets.items() if each.invites]
        name = self.pick(issued if self.chance(0.1) else list(self.model.live("invitation")))
        return {"name": name, "secret": self.new("credential")}

    def add(self):
        role = self.pick([*CUSTOMERS, "member", "admin"])
        tenant = self.pick(TENANTS) if role in CUSTOMERS else None
        return {"name": self.new("person"), "tenant": tenant, "role": role}

    def issue(self):
        people = {name: each for name, each in self.people().items() if not each.disabled_by}
        lacking = [n for n in people if not self.model.live("credential", owner=n, manages=True)]
        name = self.pick(lacking or list(people))
        manages = people[name].role in STAFF or self.chance(0.7 if lacking else 0.2)
        return {"name": name, "secret": self.new("credential"), "manages": manages}

    def sign_in(self):
        name = self.person(lambda each: not each.disabled_by)
        if self.model.live("session", owner=name):
            raise IndexError
        return {"name": name, "secret": self.new("session")}

    def add_service(self):
        by = self.pick(list(self.managers("tenant_admin")))
        return {"name": self.new("service"), "secret": self.new("credential"), "by": by}

    def move(self):
        name = self.person()
        now = self.model.accounts[name].tenant
        role = self.pick([None, None, "tenant_admin"] if now else CUSTOMERS)
        return {"name": name, "tenant": self.pick([t for t in TENANTS if t != now]), "role": role}

    def give_role(self):
        name = self.person()
        account = self.model.accounts[name]
        roles = CUSTOMERS if account.tenant and self.chance(0.7) else (*STAFF, "admin")
        role = self.pick([each for each in roles if each != account.role])
        by_tenant = role in CUSTOMERS and account.disabled_by != "staff"
        return {"name": name, "role": role, "by": self.actor(name) if by_tenant else None}

    def disable(self):
        name = self.person(lambda each: each.disabled_by != "staff")
        by_tenant = not self.model.accounts[name].disabled_by and self.chance(0.6)
        return {"name": name, "by": self.actor(name) if by_tenant else None}

    def enable(self):
        name = self.person(lambda each: each.disabled_by)
        return {"name": name, "by": self.actor(name)}

    def remove(self):
        if len(self.people()) < 3:
            raise IndexError
        name = self.person()
        if not self.model.accounts[name].tenant:
            return {"name": name}
        keep = [each for each in self.model.live("credential", owner=name) if self.chance(0.5)]
        return {"name": name, "hand_over": self.chance(0.5), "keep": keep, "by": self.actor(name)}

    def restrict(self):
        product = self.pick([each for each in PRODUCTS if each not in self.model.restricted])
        return {"product": product, "holder": self.pick(["user", "tenant"] * 3 + [None])}

    def open(self):
        return {"product": self.pick(sorted(self.model.restricted))}
