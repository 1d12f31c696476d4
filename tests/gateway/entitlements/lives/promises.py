"""What must hold whatever the model says. These use only the server's own answers."""

from tests.gateway.entitlements.lives.terms import COVERED, POWERS, TENANTS


def no_secret_gains_rights(secrets, views):
    for name, view in views.items():
        tenant, role = secrets[name].made_in
        if view:
            assert view.tenant == tenant, f"{name} reaches another tenant"
            assert view.powers <= POWERS[role], f"{name} has more powers than a {role}"


def service_accounts_get_what_was_ordered(secrets, views, active_orders):
    for name, secret in secrets.items():
        ordered = {
            (product, version)
            for order in active_orders
            if secret.kind == "service" and order["tenant"] == secret.made_in[0]
            for product in order["products"]
            for version in COVERED[order["versions"]]
        }
        pulls = views[name].pulls if views[name] else set()
        assert ordered <= pulls, f"{name} is refused what its tenant has ordered"


def nobody_gets_in_beyond_the_seats(users_before, users, active_orders):
    for tenant in TENANTS:
        before, team = (
            {user["id"] for user in each if user["tenant"] == tenant and not user["disabled"]}
            for each in (users_before, users)
        )
        seats = sum(order["seats"] or 0 for order in active_orders if order["tenant"] == tenant)
        if seats and team - before:
            assert len(team) <= seats, f"{tenant} has let somebody in beyond its seats"
