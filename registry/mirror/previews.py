"""The dry run of a sync: what would come, without fetching any of it."""

import asyncio
from datetime import datetime

from pydantic import BaseModel, Field

from gateway.outbound.failures import CallFailed
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.web.errors import ApiError, Fault
from registry.mirror.calling import RateLimited
from registry.mirror.sources import News, Surveyor, take_survey
from registry.mirror.syncing import begin_sync, problems_in, shown
from registry.mirror.upstreams import Problem, Progress

_MOST_SECONDS = 300


class Coming(BaseModel):
    """One release that a sync would copy."""

    tags: list[str]
    news: News = Field(description="`attachments` if only signatures or referrers are new.")
    is_history: bool = Field(description="It would keep its date.")
    published_at: datetime | None = Field(description="A forge's date. An image's is read later.")


class Preview(BaseModel):
    would_copy: list[Coming]
    would_leave: list[Problem]


async def preview(context: Context, upstream: Record, surveyor: Surveyor) -> Preview:
    if (until := upstream["paused_until"]) and until > context.now():
        raise _failure(f"it wants no request until {until:%Y-%m-%d %H:%M:%S} UTC")
    sync = await begin_sync(context, upstream, Progress())
    try:
        async with asyncio.timeout(_MOST_SECONDS):
            survey = await take_survey(sync, surveyor)
    except (CallFailed, RateLimited) as error:
        raise _failure(shown(error, upstream)) from None
    except TimeoutError:
        raise _failure(
            f"a dry run stops after {_MOST_SECONDS} s, though a sync would not"
        ) from None
    coming = [
        Coming(
            tags=each.names,
            news=each.news,
            is_history=sync.ledger.is_history(each.names[0], each.found),
            published_at=each.published_at,
        )
        for each in survey.transfers
    ]
    left = problems_in(survey.left | survey.failed, upstream)
    return Preview(would_copy=coming, would_leave=left)


def _failure(cause: str) -> ApiError:
    return ApiError(Fault.UPSTREAM_FAILED, f"The upstream could not be read: {cause}.")
