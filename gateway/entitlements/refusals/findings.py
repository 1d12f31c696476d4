"""An explanation while it is being put together, and the advice that goes with it."""

from dataclasses import dataclass, field, replace
from difflib import get_close_matches

from gateway.access.definitions import product_key
from gateway.access.model import Account, Action, Product, Reason
from gateway.access.windows import Release
from gateway.entitlements.explainer import Explainer, Explanation, Term
from gateway.entitlements.fixes import Fix, FixFinder, Remedy
from gateway.entitlements.refusals.content import judge_pull, judge_push
from gateway.guard.asked import Asked
from gateway.guard.rules import Rule
from gateway.runtime.context import Context

_REMEDIES: dict[Remedy, str] = {
    "unsuspend": "An admin can lift the tenant's suspension.",
    "remove_override": "Remove the override that denies the product.",
    "map_price": "Map the Stripe price that they pay for.",
    "stripe": "Access follows their payments at Stripe, and comes back when they pay.",
    "renew": "Renewing their order would allow it.",
    "membership": "A membership would allow it.",
    "product": "A grant to this user would allow it.",
    "order": "An order that covers it would allow it.",
}


@dataclass
class Finding:
    explanation: Explanation
    account: Account | None = None
    product: Product | None = None
    release: Release | None = None
    """The release that was asked for, if it exists."""
    may_be_granted: bool = False
    """Whether it is a pull of something that exists, which a grant or an order might allow."""
    is_credential_at_fault: bool = False
    advice: list[str] = field(default_factory=list)
    fix: Fix | None = None
    """What staff can do that is enough by itself."""

    def add(self, name: str, because: str, reason: Reason, advice: str = "") -> None:
        """Add a term. Unless it holds, it refuses what the earlier terms allowed."""
        holds = reason is Reason.ALLOWED
        self.explanation.terms[name] = Term(holds=holds, because=because, grants=[])
        if not holds:
            self.advice += filter(None, [advice])
            if self.explanation.allowed:
                self.refuse(reason)

    def refuse(self, reason: Reason) -> None:
        self.explanation.allowed, self.explanation.reason = False, reason

    async def advise(self, context: Context) -> None:
        """Work out the least that would let the request pass, and put it in the explanation."""
        account, product, release = self.account, self.product, self.release
        if account and account.disabled:
            self.advice.insert(0, "Enable the user, if they should still have access.")
        if product and product.archived:
            self.advice.append("The product is archived, so nobody gets it.")
        elif account and product and self.may_be_granted:
            fix = await FixFinder(context, account, product, release).fix()
            if fix and self.is_credential_at_fault:
                self.advice += ["That alone will not do.", _REMEDIES[fix.remedy]]
            elif fix:
                self.fix = fix
                self.advice.append(_REMEDIES[fix.remedy])
            elif release and (release.yanked or release.draft):
                state = "yanked" if release.yanked else "a draft"
                self.advice.append(
                    f"The release is {state}, so no customer gets it, and no grant would help."
                )
            elif account.tenant:
                self.advice += await _steps(FixFinder(context, account, product, release))
        self.explanation.fix = None if self.explanation.allowed else " ".join(self.advice) or None


async def _steps(finder: FixFinder) -> list[str]:
    """The advice where staff have no one fix: it is the tenant's own doing, or takes two steps."""
    tenant, key = finder.account.tenant, product_key(finder.product.id)
    if tenant and key in tenant.toggled_off:
        return ["The tenant has turned the product off. Its admin can turn it on again under Team."]
    if tenant and tenant.suspended:
        resumed = replace(finder.account, tenant=replace(tenant, suspended=False))
        if fix := await replace(finder, account=resumed).fix():
            return [_REMEDIES["unsuspend"], "That alone will not do.", _REMEDIES[fix.remedy]]
    return []


async def find_for_product(
    context: Context, explainer: Explainer, slug: str, asked: Asked, rule: Rule | None = None
) -> Finding:
    """Whether the user, with no credential's limits, may do just what was asked."""
    principal, product = explainer.principal, context.products.by_slug.get(slug)
    # A description is public, or else judged as a pull.
    action = Action(asked.action) if asked.action in set(Action) else Action.PULL
    finding = Finding(explainer.product(product, action=action), principal.account, product)
    if product is None:
        close = get_close_matches(slug, context.products.by_slug, n=1)
        hint = f" They may mean {close[0]}." if close else ""
        finding.advice.append(f"The name is wrong: there is no product {slug}.{hint}")
        return finding
    if action is not Action.PULL:
        await _add_write(context, finding, explainer, product, asked._replace(action=action))
        return finding
    content = await judge_pull(context, principal, product, asked, rule)
    is_missing = content is not None and content.reason is Reason.UNKNOWN_RELEASE
    if content and (is_missing or finding.explanation.allowed):
        advice = "Have them correct the name. Their portal lists what they may fetch."
        finding.add("release", content.because, content.reason, advice if is_missing else "")
    finding.release = content.release if content else None
    finding.may_be_granted = not finding.explanation.allowed and not is_missing
    return finding


async def _add_write(
    context: Context, finding: Finding, explainer: Explainer, product: Product, asked: Asked
) -> None:
    principal, reason = explainer.principal, finding.explanation.reason
    if asked.action not in principal.role.actions:
        because = f"The role {principal.role} may not {asked.action}."
        finding.add("action", because, Reason.OUT_OF_SCOPE, f"{because} No grant would help.")
    elif reason is Reason.NOT_ENTITLED:
        advice = f"An admin can grant {product.slug} to the publisher."
        finding.add("action", "Publishing takes a grant of the product.", reason, advice)
    elif asked.action == Action.PUSH and finding.explanation.allowed:
        advice = "Publish under a name that the grant covers, or have an admin widen it."
        if content := await judge_push(context, principal, product, asked):
            finding.add("release", content.because, content.reason, advice)
