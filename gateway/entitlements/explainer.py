"""The decision for one user in words: each term, with the grants and rules behind it."""

from typing import Self

from pydantic import BaseModel, Field
from sqlalchemy import select

from gateway.access.accounts import load_accounts
from gateway.access.decision import EVERY_RELEASE, is_allowed
from gateway.access.definitions import Value, product_key
from gateway.access.facts import product_from
from gateway.access.model import Action, GrantKind, Product, Reason, Role
from gateway.access.principal import Principal
from gateway.access.snapshot import Layer, Step
from gateway.access.windows import Release
from gateway.catalog.products import PRODUCTS
from gateway.catalog.verdicts import Verdict, judge_release
from gateway.clock import to_the_minute
from gateway.entitlements.grants import GRANTS, GrantView, held_by
from gateway.entitlements.refusals.recorded import RefusedRequest
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.storage.database import Reader
from gateway.storage.tables import tenant_rules
from gateway.web.errors import ApiError, Fault


class Term(BaseModel):
    holds: bool
    because: str
    grants: list[GrantView] = Field(description="Those that bear on it, ended ones included.")


class StepView(BaseModel):
    """How the capability stands after one layer of the snapshot."""

    layer: Layer
    granted: bool
    value: Value | None
    because: str
    grant: str | None
    plan: str | None
    grant_set: str | None


class Explanation(BaseModel):
    """The decision for a user, with each of its terms. Only a request's credential narrows it."""

    allowed: bool = Field(description="For a request, whether the same one would pass now.")
    reason: Reason
    terms: dict[str, Term] = Field(
        description="`member` and `entitled`; for a product also `open` and `admin`. "
        "Where they bear on it: `release`, `action`, `capability`, `credential`, `link`, `address`."
    )
    steps: list[StepView] = Field(description="In order. The last one settled `entitled`.")
    request: RefusedRequest | None = Field(
        default=None, description="With `request_id`: the request as it was."
    )
    fix: str | None = Field(
        default=None, description="With `request_id`: what would let it pass, if that is known."
    )


class Explainer:
    """Puts into words the very snapshot and decision that a request would get."""

    def __init__(
        self, principal: Principal, held: list[GrantView], reasons: dict[str, str]
    ) -> None:
        self.principal = principal
        self._snapshot = principal.snapshot
        self._held = held
        self._override_reasons = reasons

    @classmethod
    async def of(cls, context: Context, db: Reader, user_id: str) -> Self:
        account = next(iter(await load_accounts(db, [user_id])), None)
        if account is None:
            raise ApiError(Fault.NOT_FOUND, "There is no such user.")
        principal = Principal.of(account, context.definitions, context.now())
        records = Records(context, GRANTS, db)
        held = await records.all(held_by(user_id, principal.tenant_id))
        reasons = select(tenant_rules.c.key, tenant_rules.c.reason)
        rows = await db.rows(reasons.filter_by(tenant_id=principal.tenant_id, kind="override"))
        rows = rows if context.rights("overrides").sees("reason") is True else ()
        return cls(
            principal, list(map(records.present, held)), {row.key: row.reason for row in rows}
        )

    async def release(self, context: Context, slug: str, version: str) -> Verdict:
        """What the user's fetches of one release, or of one tag, would give."""
        record = await Records(context, PRODUCTS).get(slug)
        coverage = is_allowed(self.principal, product_from(record)).coverage or EVERY_RELEASE
        return await judge_release(context, record, version, coverage)

    def product(
        self, product: Product | None, verdict: Verdict | None = None, action: Action = Action.PULL
    ) -> Explanation:
        key, role = product_key(product.id) if product else "", self.principal.role
        decision = is_allowed(self.principal, product, action, verdict.release if verdict else None)
        is_open = product is not None and not product.restricted
        terms = {
            "member": self._member(),
            "open": Term(holds=is_open, because=_state_of(product), grants=[]),
            "admin": Term(holds=role is Role.ADMIN, because=f"The role is {role}.", grants=[]),
            "entitled": self._entitled(key, product.slug if product else None),
        }
        if verdict is not None and decision.visible:
            terms["release"] = Term(holds=decision.allowed, because=_about(verdict), grants=[])
        return Explanation(
            allowed=decision.allowed, reason=decision.reason, terms=terms, steps=self._steps(key)
        )

    def capability(self, key: str) -> Explanation:
        entitled = self._entitled(key, None)
        reason = Reason.ALLOWED if entitled.holds else self._snapshot.why_lacking(key)
        terms = {"member": self._member(), "entitled": entitled}
        return Explanation(
            allowed=entitled.holds, reason=reason, terms=terms, steps=self._steps(key)
        )

    def signing_in(self) -> Explanation:
        """For a request that names no product and no capability, and so needs only a user."""
        is_enabled = not self.principal.account.disabled
        because = f"The user is {'enabled' if is_enabled else 'disabled'}."
        return Explanation(
            allowed=is_enabled,
            reason=Reason.ALLOWED if is_enabled else Reason.UNAUTHENTICATED,
            terms={"user": Term(holds=is_enabled, because=because, grants=[])},
            steps=[],
        )

    def _member(self) -> Term:
        account = self.principal.account
        held = [grant for grant in self._held if grant.kind is GrantKind.MEMBERSHIP]
        if account.disabled:
            because = "The user is disabled."
        elif account.tenant and account.tenant.suspended:
            because = "The tenant is suspended."
        elif self._snapshot.member:
            because = "Staff are members." if account.role.is_staff else "A membership is active."
        else:
            because = (
                "Every membership is revoked or expired." if held else "There is no membership."
            )
        return Term(holds=self._snapshot.member, because=because, grants=held)

    def _entitled(self, key: str, slug: str | None) -> Term:
        plans = self._snapshot.definitions.plans
        speaking = {(GrantKind.PLAN, plan) for plan in plans if key in plans[plan].settings}
        speaking |= {(GrantKind.PRODUCT, slug)} if slug else set()
        held = [grant for grant in self._held if (grant.kind, grant.target) in speaking]
        steps = self._steps(key)
        if not steps:
            because = "Only a member can be entitled, and only to what exists."
        elif len(steps) == 1 and held and not steps[0].granted:
            because = "Every grant that gave it is revoked or expired."
        else:
            because = steps[-1].because
        return Term(holds=self._snapshot.holds(key), because=because, grants=held)

    def _steps(self, key: str) -> list[StepView]:
        return [self._step(key, step) for step in self._snapshot.steps(key)]

    def _step(self, key: str, step: Step) -> StepView:
        plan = step.grant.target_id if step.grant and step.layer == "plan" else None
        return StepView(
            layer=step.layer,
            granted=step.granted,
            value=step.value,
            because=self._words(key, step, plan),
            grant=step.grant.id if step.grant else None,
            plan=plan,
            grant_set=self._snapshot.definitions.plans[plan].id if plan else None,
        )

    def _words(self, key: str, step: Step, plan: str | None) -> str:
        verb = "grants" if step.granted else "denies"
        match step.layer:
            case "default":
                return "Every member has it." if step.granted else "Nobody has it by default."
            case "plan":
                return f"The plan {plan} {verb} it."
            case "grant":
                return "Orders give these seats." if step.value else "A grant of it is active."
            case "override":
                return f"An override {verb} it: {self._override_reasons.get(key, '')}"
            case "toggle":
                return "The tenant has turned it off."
            case "gate":
                definitions = self._snapshot.definitions
                module = definitions.capabilities[key].module
                if module not in definitions.modules:
                    return f"The module {module} is not allowed in this deployment."
                return f"The module {module} is {'' if step.granted else 'not '}activated."


def state_of_release(release: Release) -> str:
    if release.yanked or release.draft:
        return "is yanked" if release.yanked else "is a draft"
    return f"is {release.channel}, of {to_the_minute(release.published_at)}"


def _about(verdict: Verdict) -> str:
    release, state = verdict.release, state_of_release(verdict.release)
    if verdict.refused:
        return (
            f"{release.name} {state}. The rest is served, but not {', '.join(verdict.refused[:5])}."
        )
    return f"{release.name} {state}."


def _state_of(product: Product | None) -> str:
    if product is None:
        return "There is no such product."
    if product.archived:
        return "The product is archived."
    return "The product is restricted." if product.restricted else "The product is open."
