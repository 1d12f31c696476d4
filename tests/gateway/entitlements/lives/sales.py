"""What docs/orders.md and docs/access.md say of orders, grants, seats and who pulls what."""

from calendar import monthrange
from dataclasses import replace
from datetime import timedelta

from tests.gateway.entitlements.lives.terms import (
    CONFLICT,
    COVERED,
    DONE,
    MEMBERSHIP,
    RELEASES,
    VERSIONS,
    Grant,
    Order,
)


def months_after(date, months):
    year, month = divmod(date.year * 12 + date.month - 1 + months, 12)
    day = min(date.day, monthrange(year, month + 1)[1])
    return date.replace(year=year, month=month + 1, day=day)


class Sales:
    """A step returns the statuses that it may be answered with, and notes what it `reached`."""

    def __init__(self, now):
        self.now, self.reached = now, set()
        self.accounts, self.orders, self.grants, self.restricted = {}, {}, [], set()

    def after(self, days):
        return days and self.now + timedelta(days=days)

    def lasts(self, thing):
        return thing.ends is None or thing.ends > self.now

    def active(self, *holders):
        held = [grant for grant in self.grants if grant.holder in holders]
        return [grant for grant in held if not grant.revoked and self.lasts(grant)]

    def holders(self, name):
        """An account and its tenant, or a tenant alone."""
        return (name, self.accounts[name].tenant) if name in self.accounts else (name,)

    def held(self, name, what):
        return [grant for grant in self.active(*self.holders(name)) if grant.what == what]

    def was_revoked(self, holder, what):
        grants = [each for each in self.grants if (each.holder, each.what) == (holder, what)]
        return bool(grants) and grants[-1].revoked

    def would_undo_a_revoke(self, name):
        """Whether one of the account's grants was revoked from its tenant or a colleague."""
        tenant = self.accounts[name].tenant
        others = [n for n, each in self.accounts.items() if each.tenant == tenant and n != name]
        held = [grant.what for grant in self.active(name)]
        return any(self.was_revoked(other, what) for other in (tenant, *others) for what in held)

    def covered(self, name, what):
        return set().union(*(COVERED[grant.versions] for grant in self.held(name, what)))

    def versions(self, name, product):
        account = self.accounts[name]
        if account.disabled_by:
            return set()
        versions = self.covered(name, MEMBERSHIP) if account.tenant else set(VERSIONS)
        if product in self.restricted and account.role != "admin":
            versions &= self.covered(name, product)
        return versions

    def pulls(self, name):
        return {each for each in RELEASES if each[1] in self.versions(name, each[0])}

    def seats(self, tenant):
        sold = [each for each in self.orders.values() if each.tenant == tenant and each.seats]
        if active := [each.seats for each in sold if not each.ended and self.lasts(each)]:
            return sum(active)
        return 0 if sold and not self.held(tenant, MEMBERSHIP) else float("inf")

    def add_grant(self, grant):
        if grant not in self.active(grant.holder):
            self.grants.append(grant)

    def revoke_all(self, **match):
        """Returns those that were active."""
        found = [grant for grant in self.grants if match.items() <= vars(grant).items()]
        active = [grant for grant in found if not grant.revoked and self.lasts(grant)]
        for grant in found:
            grant.revoked = True
        return active

    def place(self, name, tenant, products, days, versions, seats, trial):
        self.orders[name] = Order(tenant, products, self.after(days), versions, seats, trial)
        self.grant_order(name)

    def grant_order(self, name):
        order = self.orders[name]
        grant = Grant(order.tenant, MEMBERSHIP, order.ends, order.versions, order.trial, order=name)
        self.grants.append(replace(grant, versions=None) if order.products else grant)
        self.grants += [replace(grant, what=product) for product in order.products]

    def repeat(self, name, same_terms):
        """The order's reference is sent again."""
        self.reached.add("a reference repeated" if same_terms else "a reference with other terms")
        return (200,) if same_terms else CONFLICT

    def renew(self, name, months=None, convert=False, seats=None):
        order = self.orders[name]
        if order.ended:
            self.reached.add("an ended order not renewed")
            return CONFLICT
        if convert and order.trial:
            order.trial = False
            self.reached.add("a trial converted")
        if months and order.ends:
            self.reached.add("an order extended" if self.lasts(order) else "an order revived")
            order.ends = months_after(max(order.ends, self.now), months)
        order.seats = seats or order.seats
        self.revoke_all(order=name, backfill=False)
        self.grant_order(name)
        for grant in self.grants:
            if grant.order == name and grant.backfill and order.trial:
                if grant.ends != order.ends and not grant.revoked:
                    self.reached.add("a trial's backfill extended")
                grant.ends = order.ends
        return DONE

    def end(self, name):
        self.orders[name].ended = True
        self.revoke_all(order=name)
        return DONE

    def grant(self, name, what, days=None, versions=None):
        self.add_grant(Grant(name, what, self.after(days), versions))
        return DONE

    def revoke(self, name, product):
        self.revoke_all(holder=name, what=product)
        return DONE

    def open(self, product):
        self.restricted.discard(product)
        return DONE
