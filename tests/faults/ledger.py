"""What clients asked and were answered, and whether Tollport kept its promises to them.

A write makes one fact true, which has a name such as `order:buyer7`. Once the write is
acknowledged the fact must hold, and from when it is sent it may. Only a failover that dropped it
makes it false again. An answer is right if some choice of the facts in doubt explains it.

The ledger does no input or output. Its time is a counter, since one event loop makes every entry.
"""

import itertools
import math
from collections import Counter, defaultdict
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(slots=True)
class Request:
    what: str
    replica: str
    began: int
    ended: float = math.inf
    status: int | None = None
    id: str | None = None


@dataclass(frozen=True)
class Failover:
    fenced: int
    """By then the old primary had stopped."""
    promoted: int
    """Until then the standby was still one."""


@dataclass(slots=True)
class _Write:
    request: Request
    is_acknowledged: bool = False
    dropped_by: Failover | None = None

    def binds(self, reader):
        if not self.is_acknowledged or reader.began < self.request.ended:
            return False
        return self.dropped_by is None or reader.ended < self.dropped_by.promoted

    def may_show_to(self, reader):
        if reader.ended < self.request.began:
            return False
        if self.dropped_by is None or reader.began < self.dropped_by.fenced:
            return True
        # A write that was unsettled at the failover may yet reach the new primary.
        return not self.is_acknowledged or self.request.ended > self.dropped_by.fenced


class Ledger:
    def __init__(self):
        self.now = itertools.count().__next__
        self.outcomes = Counter()
        self._writes = defaultdict(list)
        self._served, self._refused, self._unanswered, self._mistakes = [], [], [], []
        self._denials, self._dropped = [], set()
        self._absences = defaultdict(list)

    def begin(self, what, replica, writes=None):
        """A request is about to be sent. `writes` is the fact that it would make true."""
        request = Request(what, replica, self.now())
        if writes:
            self._writes[writes].append(_Write(request))
        return request

    def answered(self, request, status, request_id):
        request.ended, request.status, request.id = self.now(), status, request_id
        if status == 503:
            self.outcomes["unavailable (503)"] += 1
        elif status >= 500:
            self.mistake("server error", request)

    def unanswered(self, request):
        """The connection was refused or closed, or the client's patience ran out."""
        request.ended = self.now()
        self.outcomes["unanswered"] += 1
        self._unanswered.append(request)

    def acknowledged(self, request, fact):
        self.outcomes[f"acknowledged: {_kind(fact)}"] += 1
        writes = self._writes[fact]
        if not writes:
            # Only the answer gave the fact its name.
            writes.append(_Write(request))
        for write in writes:
            write.is_acknowledged |= write.request is request

    def served(self, request, needs=(), barred_by=()):
        """A yes, which is right if all that it `needs` is true, and nothing in `barred_by` is."""
        self.outcomes["served"] += 1
        self._served.append((request, needs, barred_by))

    def denied(self, request, needs, barred_by=()):
        """A no to a customer, which must also be in the audit log."""
        self.outcomes["denied"] += 1
        self._refused.append(("wrong no", request, needs, barred_by))
        self._denials.append(request)

    def missed(self, request, needs):
        """A request was refused for want of something that earlier writes should have stored."""
        self.outcomes["not found"] += 1
        self._refused.append(("lost write", request, needs, ()))

    def received(self, request, digest, expected):
        if digest != expected:
            self.mistake("wrong bytes", request)

    def mistake(self, kind, request):
        self._mistakes.append(f"{kind}: {request}")

    @contextmanager
    def absence(self, replica):
        """Meanwhile the replica is dead or frozen, so it owes nobody an answer."""
        span = [self.now(), math.inf]
        self._absences[replica].append(span)
        yield
        span[1] = self.now()

    def failed_over(self, failover, dropped):
        """`dropped` are the facts that the fenced primary had and the standby lacked."""
        self._dropped |= dropped
        for fact in dropped:
            for write in self._writes[fact]:
                if write.dropped_by is None and write.request.began < failover.fenced:
                    write.dropped_by = failover

    def dropped(self):
        """How many acknowledged writes and denials' rows the failovers dropped, by kind."""
        kinds = Counter(
            _kind(fact)
            for fact in self._dropped
            if any(write.is_acknowledged and write.dropped_by for write in self._writes[fact])
        )
        return kinds + Counter(
            "denial's row" for each in self._denials if f"audit:{each.id}" in self._dropped
        )

    def judge(self):
        """Returns each broken promise since the last call. Record any failover first."""
        for request, needs, barred_by in self._served:
            if not self._may_allow(request, needs, barred_by):
                self._explain("wrong yes", request, [*needs, *barred_by])
        for kind, request, needs, barred_by in self._refused:
            if not self._may_refuse(request, needs, barred_by):
                self._explain(kind, request, [*needs, *barred_by])
        for request in self._unanswered:
            spans = self._absences[request.replica]
            if not any(start < request.ended and request.began < end for start, end in spans):
                self.mistake("no answer", request)
        found = self._mistakes
        self._served, self._refused, self._unanswered, self._mistakes = [], [], [], []
        return found

    def check_audit(self, request_ids):
        """Takes the request ids in the audit log, once all requests have ended."""
        for request in self._denials:
            if request.id not in request_ids and f"audit:{request.id}" not in self._dropped:
                self.mistake("unaudited denial", request)

    def _may_allow(self, request, needs, barred_by):
        has_needs = all(self._may_hold(fact, request) for fact in needs)
        return has_needs and not any(self._must_hold(fact, request) for fact in barred_by)

    def _may_refuse(self, request, needs, barred_by):
        has_needs = all(self._must_hold(fact, request) for fact in needs)
        return not has_needs or any(self._may_hold(fact, request) for fact in barred_by)

    def _must_hold(self, fact, request):
        return any(write.binds(request) for write in self._writes[fact])

    def _may_hold(self, fact, request):
        return any(write.may_show_to(request) for write in self._writes[fact])

    def _explain(self, kind, request, facts):
        writes = "".join(f"\n    {fact}: {self._writes[fact]}" for fact in facts)
        self.mistake(kind, f"{request}{writes}")


def _kind(fact):
    return fact.partition(":")[0]
