"""Why a request was refused, and why a user may or may not have a product or a capability."""

from typing import Self

from pydantic import Field, model_validator

from gateway.access.definitions import PRODUCT_PREFIX
from gateway.access.facts import product_from
from gateway.access.model import Action, Reason
from gateway.catalog.names import LATEST
from gateway.catalog.products import PRODUCTS
from gateway.entitlements.capabilities import registered_key
from gateway.entitlements.explainer import Explainer, Explanation
from gateway.entitlements.refusals.again import examine_request
from gateway.entitlements.refusals.findings import Finding, find_for_product
from gateway.guard.asked import Asked
from gateway.guard.call import Call
from gateway.identity.accounts import entity_of
from gateway.names import Line
from gateway.runtime.context import Context
from gateway.runtime.records import Records
from gateway.web.models import Input


class ExplainQuery(Input):
    request_id: Line | None = Field(
        default=None, description="The `X-Request-Id` of a refused request. Give it alone."
    )
    user: Line | None = Field(
        default=None, description="An email address, or the id of a user or a service account."
    )
    product: Line | None = None
    capability: Line | None = None
    version: Line | None = Field(
        default=None, description="Ask about one release of the product, or a tag such as `latest`."
    )
    repository: Line | None = Field(
        default=None, description="Ask only about the tag or digest `version` in this repository."
    )
    file: Line | None = Field(default=None, description="Ask only about this file of `version`.")

    @model_validator(mode="after")
    def _one_subject(self) -> Self:
        given = self.model_dump(exclude_none=True)
        if self.request_id:
            if len(given) > 1:
                raise ValueError("give request_id alone")
        elif self.user is None:
            raise ValueError("give either user or request_id")
        elif (self.product is None) == (self.capability is None):
            raise ValueError("give either product or capability")
        elif self.repository and self.file:
            raise ValueError("give either repository or file")
        elif (self.repository or self.file) and not self.product:
            raise ValueError("repository and file go with product")
        return self


async def explain(call: Call, query: ExplainQuery) -> Explanation:
    finding = await examine(call, query)
    if query.request_id:
        await finding.advise(call)
    return finding.explanation


async def examine(call: Call, query: ExplainQuery) -> Finding:
    """The explanation, with what it takes to propose a fix."""
    if query.request_id:
        return await examine_request(call, query.request_id)
    name = query.user or ""
    user = await Records(call, entity_of(name)).get(name)
    explainer = await Explainer.of(call, call.db, user["id"])
    subject = query.capability or f"{PRODUCT_PREFIX}{query.product}"
    if subject.startswith(PRODUCT_PREFIX):
        return await _product(call, explainer, subject.removeprefix(PRODUCT_PREFIX), query)
    told = explainer.capability(registered_key(call, subject))
    return Finding(told, explainer.principal.account)


async def _product(
    context: Context, explainer: Explainer, slug: str, query: ExplainQuery
) -> Finding:
    products = Records(context, PRODUCTS)
    # To an actor who sees only some products, "unknown" could be a false answer.
    record = await (products.lookup if products.rights.scope is True else products.get)(slug)
    product, version = product_from(record) if record else None, query.version
    if query.repository or query.file or not version:
        return await find_for_product(
            context, explainer, product.slug if product else slug, _asked(query)
        )
    verdict = await explainer.release(context, slug, version)
    told = explainer.product(product, verdict)
    if told.allowed and f"{slug}:{version}" in verdict.refused:
        # Others are served under this name, but not what `docker pull PRODUCT:NAME` asks for.
        return await find_for_product(context, explainer, slug, Asked(Action.PULL, slug, version))
    is_refused = told.reason is not Reason.ALLOWED
    return Finding(told, explainer.principal.account, product, verdict.release, is_refused)


def _asked(query: ExplainQuery) -> Asked:
    if query.repository:
        return Asked(Action.PULL, query.repository, query.version or LATEST)
    if query.file:
        return Asked(Action.PULL, version=query.version or LATEST, file=query.file)
    return Asked(Action.PULL)
