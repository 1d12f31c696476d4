"""Who keeps a product that is restricted, by "Restricting" in docs/publishing.md.

A `name` is an account's or a tenant's. A tenant stands for a colleague who joins later.
"""

from dataclasses import replace

from tests.gateway.entitlements.lives.terms import MEMBERSHIP, TENANTS, Grant


def only_by_trials(model, name, what):
    held = model.held(name, what)
    return bool(held) and all(grant.trial for grant in held)


def case_of(model, name, product):
    if any(grant.versions for grant in model.held(name, product)):
        return "limited"
    if any(model.was_revoked(holder, product) for holder in model.holders(name)):
        return "revoked"
    if only_by_trials(model, name, product):
        return "trial of the product"
    return "trial member" if only_by_trials(model, name, MEMBERSHIP) else "plain"


def kept_by(model, name, product):
    """A trial of the product itself gives it until the trial ends, with no backfill."""
    grant, case = Grant(name, product, backfill=True), case_of(model, name, product)
    if case == "trial member":
        last = max(model.held(name, MEMBERSHIP), key=lambda each: each.ends)
        return replace(grant, ends=last.ends, order=last.order)
    return grant if case == "plain" else None


def backfill(model, product, holder):
    """The grants that restricting makes. A tenant's would reach its disabled users too."""
    accounts = {name: each for name, each in model.accounts.items() if each.role != "admin"}
    kept = {n: kept_by(model, n, product) for n in accounts if model.versions(n, product)}
    model.reached |= {f"backfill: {case_of(model, name, product)}" for name in kept}
    made = []
    for tenant in TENANTS if holder == "tenant" else ():
        shared = model.held(tenant, MEMBERSHIP) and kept_by(model, tenant, product)
        team = [name for name in accounts if accounts[name].tenant == tenant]
        if shared and all(kept_by(model, name, product) for name in team):
            model.reached.add("backfill: held by a tenant")
            kept |= {name: None for name in team if kept.get(name) == replace(shared, holder=name)}
            made.append(shared)
        elif shared:
            model.reached.add("backfill: held by the rest of a team")
    return made + [grant for grant in kept.values() if grant]
