"""The fields of a request that describe a window: a range of versions, and channels."""

from typing import Annotated

from pydantic import AfterValidator, Field

from gateway.access.windows import Channel, checked_range
from gateway.web.models import Input

Versions = Annotated[
    str,
    Field(max_length=255, description="Such as `>=2,<3`, matched on the core version."),
    AfterValidator(checked_range),
]
# In one order, so that the same terms are seen to be the same.
Channels = Annotated[
    list[Channel],
    Field(min_length=1, fail_fast=True),
    AfterValidator(lambda given: [channel for channel in Channel if channel in given]),
]


class WindowFields(Input):
    versions: Versions | None = None
    channels: Channels | None = None
