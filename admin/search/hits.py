"""What a search is asked, and what it answers."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, Field

from admin.statuses.wording import Summary
from gateway.names import checked_paragraphs
from gateway.web.models import Input

Kind = Literal[
    "request",
    "tenant",
    "user",
    "invitation",
    "stripe",
    "service_account",
    "credential",
    "order",
    "grant",
    "product",
]
"""In the order in which hits are listed."""


class SearchQuery(Input):
    q: Annotated[str, Field(max_length=500), AfterValidator(checked_paragraphs)] = Field(
        default="",
        description="Part of a name, an address or an order's reference, or a whole id.",
    )
    limit: int = Field(default=10, ge=1, le=100, description="The most hits of each kind.")


class Hit(BaseModel):
    kind: Kind
    id: str
    title: str = Field(description="Its name, address or reference, or else its id.")
    detail: str = Field(description="A few words for a person to read.")
    problem: str | None = Field(description="Why a payment gave nothing.")
    tenant: str | None = Field(description="The slug of the tenant that it belongs to.")
    url: str = Field(description="The path of the console's page about it.")
    summary: Summary | None = Field(description="Of a tenant, if the caller may read all grants.")


class Hits(BaseModel):
    items: list[Hit] = Field(description="By kind, and the closest of each kind first.")
    next: None = Field(description="Always null. Narrow the search instead.")
    more: list[Kind] = Field(description="The kinds that have more hits than `limit`.")
    note: str | None = Field(description="Says so if only the text's domain matched.")
