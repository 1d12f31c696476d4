"""What docs/people.md says becomes of people and their secrets. It shares no code with Tollport."""

from dataclasses import replace
from datetime import timedelta

from tests.gateway.entitlements.lives.backfill import backfill
from tests.gateway.entitlements.lives.sales import Sales
from tests.gateway.entitlements.lives.terms import (
    CONFLICT,
    DONE,
    FORBIDDEN,
    GONE,
    MEMBERSHIP,
    NO_SEAT,
    POWERS,
    STAFF,
    Account,
    Secret,
    View,
)

EVERY_KIND = "credential", "session", "invitation"


class Model(Sales):
    """A step's `by` names the credential that takes it. Without one, the first admin does."""

    def __init__(self, now):
        super().__init__(now)
        self.secrets = {}

    def take(self, step, arguments):
        before = self.views()
        statuses = getattr(self, step)(**arguments)
        if self.views() != before:
            self.reached.add(step)
        return statuses

    def views(self):
        return {name: self.view(secret) for name, secret in self.secrets.items()}

    def view(self, secret):
        if secret.ended or not self.lasts(secret):
            return None
        if secret.invites:
            return View(secret.invites.tenant, set(), set())
        owner = self.accounts[secret.owner]
        if owner.disabled_by:
            return None
        powers = POWERS[owner.role] if secret.manages else set()
        return View(owner.tenant, powers, self.pulls(secret.owner))

    def live(self, kind, **match):
        """The secrets that have not ended, by name. Their owner may be disabled."""
        match |= {"kind": kind, "ended": False}
        secrets = self.secrets.items()
        return {n: s for n, s in secrets if match.items() <= vars(s).items() and self.lasts(s)}

    def note(self, secret, outcome):
        """What becomes of a disabled user's secret does not show, so it does not count."""
        if self.view(secret):
            self.reached.add(outcome)

    def end_secrets(self, name, cause, *kinds):
        for kind in kinds:
            for secret in self.live(kind, owner=name).values():
                self.note(secret, f"{kind} ended by {cause}")
                secret.ended = True

    def enabled(self, tenant):
        team = [each for each in self.accounts.values() if each.tenant == tenant]
        return sum(not each.is_service and not each.disabled_by for each in team)

    def is_full(self, tenant, step):
        pending = sum(each.invites.tenant == tenant for each in self.live("invitation").values())
        taken = self.enabled(tenant) + (0 if step == "accept" else pending)
        if full := taken >= self.seats(tenant):
            self.reached.add(f"no seat to {step}")
        return full

    def sell(self, name, tenant, invite=None, by=None, **terms):
        self.place(name, tenant, **terms)
        if invite and not self.is_full(tenant, "invite by an order"):
            self.add_invitation(invite, Account(tenant, "tenant_admin"), by)
        return (201,)

    def invite(self, name, role, by):
        tenant = self.accounts[self.secrets[by].owner].tenant
        if self.is_full(tenant, "invite"):
            return NO_SEAT
        self.add_invitation(name, Account(tenant, role), by)
        return DONE

    def add_invitation(self, name, account, by):
        maker = by and self.secrets[by].owner
        self.secrets[name] = Secret("invitation", maker, ends=self.after(7), invites=account)

    def accept(self, name, secret):
        invitation = self.secrets[name]
        if not self.view(invitation):
            self.reached.add("a dead invitation not accepted")
            return GONE
        if self.is_full(invitation.invites.tenant, "accept"):
            return NO_SEAT
        invitation.ended, self.accounts[name] = True, replace(invitation.invites)
        return self.issue(name, secret, manages=True)

    def add(self, name, tenant, role):
        if tenant and self.is_full(tenant, "add"):
            return NO_SEAT
        self.accounts[name] = Account(tenant, role)
        return DONE

    def issue(self, name, secret, manages):
        self.secrets[secret] = Secret("credential", name, manages)
        return DONE

    def sign_in(self, name, secret):
        span = timedelta(hours=12) if self.accounts[name].role in STAFF else timedelta(days=14)
        self.secrets[secret] = Secret("session", name, manages=True, ends=self.now + span)
        return DONE

    def add_service(self, name, secret, by):
        """Somebody who is not a member has no capabilities, so no `limits.service_accounts`."""
        boss = self.secrets[by].owner
        if not self.held(boss, MEMBERSHIP):
            return FORBIDDEN
        self.accounts[name] = Account(self.accounts[boss].tenant, is_service=True)
        return self.issue(name, secret, manages=False)

    def move(self, name, tenant, role=None):
        """To another tenant, or from staff to one."""
        account = self.accounts[name]
        if not account.disabled_by and self.is_full(tenant, "move"):
            return NO_SEAT
        if account.role in STAFF:
            self.revoke_all(holder=name)
        elif self.active(name):
            self.reached.add("grants moved with their holder")
        self.end_secrets(name, "a move" if account.tenant else "leaving staff", *EVERY_KIND)
        account.tenant, account.role = tenant, role or "member"
        return DONE

    def give_role(self, name, role, by=None):
        account = self.accounts[name]
        if account.tenant and role in STAFF:
            self.end_secrets(name, "joining staff", *EVERY_KIND)
            if self.revoke_all(holder=name):
                self.reached.add("grants revoked on joining staff")
            account.tenant = None
        elif role == "tenant_admin":
            self.end_secrets(name, "a promotion", "session")
            for credential in self.live("credential", owner=name, manages=True).values():
                credential.manages = False
                self.note(credential, "manage lost by a promotion")
        elif account.role in ("tenant_admin", "admin"):
            self.end_secrets(name, "a demotion", "invitation")
            for credential in self.live("credential", owner=name, manages=True).values():
                self.note(credential, f"credential kept by a former {account.role}")
        else:
            self.end_secrets(name, "another staff role", *EVERY_KIND)
        account.role = role
        return DONE

    def is_barred(self, name, by):
        if barred := by and self.accounts[name].disabled_by == "staff":
            self.reached.add("staff's disabling upheld")
        return barred

    def disable(self, name, by=None):
        self.end_secrets(name, "disabling", "session", "invitation")
        self.accounts[name].disabled_by = "tenant" if by else "staff"
        return DONE

    def enable(self, name, by=None):
        account = self.accounts[name]
        if self.is_barred(name, by):
            return FORBIDDEN
        if account.tenant and self.is_full(account.tenant, "enable"):
            return NO_SEAT
        account.disabled_by = None
        return DONE

    def remove(self, name, hand_over=False, keep=(), by=None):
        if self.is_barred(name, by):
            return FORBIDDEN
        if by and hand_over and self.would_undo_a_revoke(name):
            return CONFLICT
        tenant = self.accounts[name].tenant
        for grant in self.revoke_all(holder=name):
            self.reached.add("grants handed over" if hand_over else "grants gone with a leaver")
            if hand_over:
                self.add_grant(replace(grant, holder=tenant, revoked=False))
        for secret in keep:
            self.accounts[f"kept-{name}"] = Account(tenant, is_service=True)
            self.secrets[secret] = Secret("credential", f"kept-{name}", ends=self.after(30))
            self.reached.add("credentials kept")
        self.end_secrets(name, "removal", *EVERY_KIND)
        del self.accounts[name]
        return DONE

    def restrict(self, product, holder):
        """With no `holder`, there is no backfill. One that is held for good needs no second."""
        for grant in backfill(self, product, holder) if holder else ():
            if replace(grant, ends=None, order=None) not in self.active(grant.holder):
                self.add_grant(grant)
        self.restricted.add(product)
        return DONE

    def wait(self, hours):
        working = [secret for secret in self.secrets.values() if self.view(secret)]
        self.now += timedelta(hours=hours)
        self.reached |= {f"{each.kind} ended by time" for each in working if not self.lasts(each)}
        return DONE
