"""One sync: survey the upstream, copy each release that is missing, and say how it went."""

from collections import deque
from datetime import datetime, timedelta
from typing import Any

import structlog
from sqlalchemy import case, literal, select

from gateway.access.model import Action
from gateway.catalog.index.settling import recording_in
from gateway.catalog.naming import naming_from
from gateway.catalog.tables import DateSource
from gateway.names import recordable
from gateway.outbound.failures import CallFailed
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.storage.objects import StoreError, StoreFull
from gateway.storage.pacing import Pace
from gateway.storage.tables import products
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import MAX_PAGE
from registry.mirror.calling import Caller, NotLetIn, RateLimited
from registry.mirror.leases import Lease, LeaseLost
from registry.mirror.ledger import Ledger
from registry.mirror.sources import Patience, Survey, Surveyor, Sync, Transfer, take_survey
from registry.mirror.staging import Staging
from registry.mirror.tables import upstreams
from registry.mirror.upstreams import Problem, Progress

_FIRST_DELAY = timedelta(minutes=1)
_LONGEST_DELAY = timedelta(days=1)
_CAUSE_LENGTH = 600

log = structlog.get_logger()


class Archived(Exception):
    """Nobody publishes to an archived product, and neither does its mirror."""


async def begin_sync(context: Context, upstream: Record, progress: Progress) -> Sync:
    naming = select(products.c.naming).filter_by(id=upstream["product_id"])
    return Sync(
        context,
        upstream,
        naming_from(await context.db.scalar(naming) or {}),
        Caller(context),
        await Ledger(context, upstream).load(),
        Staging(context, upstream["id"], progress),
    )


def shown(cause: object, upstream: Record) -> str:
    """A failure's words, fit to be stored. They may quote the upstream, which knows the secret."""
    text = str(cause)
    if upstream["secret"]:
        text = text.replace(upstream["secret"], "[secret]")
    elif isinstance(cause, NotLetIn):
        text += ". No secret is set"
    return recordable(text, _CAUSE_LENGTH)


def problems_in(causes: dict[str, str], upstream: Record, *, failures: int = 0) -> list[Problem]:
    """What a survey has left or failed at, fit to be stored."""
    return [
        Problem(name=recordable(name), detail=shown(cause, upstream), failures=failures)
        for name, cause in causes.items()
    ]


class SyncRun:
    """The work that is done under one lease."""

    def __init__(self, lease: Lease, surveyor: Surveyor) -> None:
        self.progress = Progress()
        self._lease = lease
        self._context = lease.context
        self._upstream = lease.upstream
        self._surveyor = surveyor
        self._problems = {each["name"]: Problem(**each) for each in lease.upstream["problems"]}

    async def run(self) -> None:
        """Sync, and give up the lease with the outcome."""
        outcome: dict[str, Any] = {"etags": {}}
        try:
            outcome |= await self._copy_all()
        except LeaseLost:
            return
        except RateLimited as limit:
            until = self._context.now() + timedelta(seconds=limit.seconds)
            outcome |= {"last_error": str(limit), "paused_until": until, "next_sync_at": until}
        except (CallFailed, Archived) as error:
            outcome["last_error"] = shown(error, self._upstream)
        except StoreError as error:
            log.warning("mirror.store_failed", exc_info=True)
            fault = Fault.STORAGE_FULL if isinstance(error, StoreFull) else Fault.STORAGE_FAILED
            outcome["last_error"] = fault.message
        except Exception:
            log.exception("mirror.crashed", upstream=self._upstream["id"])
            outcome["last_error"] = "Tollport itself failed; its log has the cause"
        await self._finish(outcome)

    async def _copy_all(self) -> dict[str, Any]:
        self._require_product()
        sync = await begin_sync(self._context, self._upstream, self.progress)
        survey = await take_survey(sync, self._surveyor)
        await self._remember(sync, survey)
        self._note_problems(survey)
        waiting, survey.transfers = deque(filter(self._is_due, survey.transfers)), []
        self.progress.total = len(waiting)
        patience, pace = Patience(), Pace()
        while waiting:
            await pace.give_way()
            # Once it is done, nothing refers to it or to the manifests that it holds.
            transfer = waiting.popleft()
            self.progress.current = transfer.names[0]
            error = await self._copy(sync, transfer)
            self.progress.done += 1
            patience.note(error)
        await sync.staging.clear()
        return self._outcome(survey)

    async def _remember(self, sync: Sync, survey: Survey) -> None:
        learnt: dict[str, object] = {}
        if self._upstream["history_until"] is None:
            await self._lease.renew()
            learnt["history_until"] = await sync.ledger.record_history(survey.present)
        if survey.token_service:
            learnt["token_service"] = survey.token_service
        await self._lease.renew(**learnt)

    async def _copy(self, sync: Sync, transfer: Transfer) -> Exception | None:
        """Copy one release. If that fails, keep nothing of it, and return the error."""
        context, failure = self._context, None
        try:
            await transfer.fetch()
            async with context.change() as change:
                await self._lease.renew_in(change)
                self._require_product()
                async with recording_in(context, change, self._upstream["product_id"]) as recording:
                    recording.date_source = DateSource.ARRIVAL
                    await transfer.publish(recording)
        except (CallFailed, ApiError) as error:
            failure = error
            self._note_failure(transfer, error)
        else:
            self.progress.copied += 1
            self._problems.pop(transfer.names[0], None)
        await sync.staging.release()
        return failure

    def _require_product(self) -> None:
        if not self._context.decide(self._upstream["product"], Action.PUSH):
            raise Archived("the product is archived")

    def _note_problems(self, survey: Survey) -> None:
        """Keep the failures of what is still to be copied, and add what the survey has found."""
        pending = {each.names[0]: each.found for each in survey.transfers}
        problems = [
            each for each in self._problems.values() if pending.get(each.name) == each.found
        ]
        problems += problems_in(survey.left, self._upstream)
        problems += problems_in(survey.failed, self._upstream, failures=1)
        self._problems = {each.name: each for each in problems}

    def _note_failure(self, transfer: Transfer, error: Exception) -> None:
        name = transfer.names[0]
        failures = 1 + (self._problems[name].failures if name in self._problems else 0)
        delay = min(_FIRST_DELAY * 4 ** min(failures - 1, 10), _LONGEST_DELAY)
        self._problems[name] = Problem(
            name=name,
            detail=shown(error, self._upstream),
            failures=failures,
            retry_at=self._context.now() + delay,
            found=transfer.found,
        )

    def _is_due(self, transfer: Transfer) -> bool:
        """A release that keeps failing is not fetched again at every sync, unless staff ask."""
        problem = self._problems.get(transfer.names[0])
        if self._upstream["is_requested"] or problem is None or problem.retry_at is None:
            return True
        return problem.retry_at <= self._context.now()

    def _outcome(self, survey: Survey) -> dict[str, Any]:
        failed = [each for each in self._problems.values() if each.failures]
        if failed:
            more = f" (and {len(failed) - 1} more failed)" if failed[1:] else ""
            return {"last_error": f"{failed[0].name}: {failed[0].detail}{more}"}
        etags = {} if self._problems else survey.etags
        return {"last_error": None, "synced_at": self._context.now(), "etags": etags}

    async def _finish(self, outcome: dict[str, Any]) -> None:
        if outcome["last_error"]:
            names = {name: self._upstream[name] for name in ("product", "name")}
            log.warning("mirror.failed", **names, cause=outcome["last_error"])
        self.progress.current = None
        problems = sorted(self._problems.values(), key=lambda each: not each.failures)[:MAX_PAGE]
        due = upstreams.c.next_sync_at
        scheduled = literal(self._next_on_schedule(), due.type)
        usual = {
            "progress": self.progress.model_dump(),
            "problems": [each.model_dump(mode="json") for each in problems],
            "paused_until": None,
            # Staff may have asked for another sync while this one ran.
            "next_sync_at": case((upstreams.c.is_requested, due), else_=scheduled),
        }
        await self._lease.end(**usual | outcome)

    def _next_on_schedule(self) -> datetime | None:
        minutes = self._upstream["every_minutes"]
        return self._context.now() + timedelta(minutes=minutes) if minutes else None
