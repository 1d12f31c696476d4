"""Delivering a change's events to listeners, just before the change commits."""

import inspect
from collections.abc import Awaitable, Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gateway.runtime.events import Event
from gateway.storage.database import Change

# Every other change waits meanwhile, so listeners that answer each other must not go on for ever.
_MOST_ROUNDS = 10


@dataclass(frozen=True)
class Listener:
    """Calls `react(context, change, event)` for each event of a class, inside its transaction."""

    event: type
    react: Callable[[Any, Change, Any], Awaitable[None] | None]

    def __post_init__(self) -> None:
        """Refuse a malformed listener now. Later it would fail Tollport's own changes."""
        try:
            isinstance(None, self.event)
            inspect.signature(self.react).bind("context", "change", "event")
        except TypeError:
            raise TypeError(
                "a Listener takes a class of events, and a function of (context, change, event)"
            ) from None


async def deliver(listeners: Sequence[Listener], context: object, change: Change) -> None:
    """Tell listeners of the change's events, and then of those that they announced themselves."""
    delivered = 0
    for _ in range(_MOST_ROUNDS):
        pending, delivered = change.events[delivered:], len(change.events)
        for event in _merged(pending):
            for listener in listeners:
                if isinstance(event, listener.event):
                    reaction = listener.react(context, change, event)
                    if inspect.isawaitable(reaction):
                        await reaction
        if delivered == len(change.events):
            return
    raise RuntimeError(f"listeners keep announcing events, such as {change.events[-1]!r}")


def _merged(events: Iterable[object]) -> list[object]:
    """Join the events that differ only in their items, in the place of the first."""
    kinds: list[object] = []
    items: list[list[object]] = []
    for event in events:
        if not isinstance(event, Event):
            kinds.append(event)
            items.append([])
        elif (kind := replace(event, items=())) in kinds:
            items[kinds.index(kind)] += event.items
        else:
            kinds.append(kind)
            items.append(list(event.items))
    return [
        replace(kind, items=tuple(joined)) if isinstance(kind, Event) else kind
        for kind, joined in zip(kinds, items, strict=True)
    ]
