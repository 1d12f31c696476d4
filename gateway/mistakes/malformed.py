"""Declarations of the wrong shape, which would otherwise fail only when they are used."""

import inspect
from collections.abc import Callable, Iterator, Sequence
from datetime import timedelta
from typing import Any, get_origin

from gateway.guard.refusals import Redirect, Reply, Standard
from gateway.guard.routes import Route
from gateway.mistakes.mistake import Mistake
from gateway.plugins import Plugin
from gateway.settings import one_line


def malformed_declarations(plugins: Sequence[Plugin]) -> Iterator[Mistake]:
    for plugin in plugins:
        for mistake in _of_plugin(plugin):
            yield mistake._replace(fact=f"the plugin {plugin.name}: {mistake.fact}")


def _of_plugin(plugin: Plugin) -> Iterator[Mistake]:
    yield from _of_refusal("its on_deny", plugin.on_deny)
    for route in plugin.all_routes():
        yield from _of_route(route)
    for job in plugin.jobs:
        if not (isinstance(job.every, timedelta) or callable(job.every)):
            yield Mistake(f"the job {job.name} has no interval", "Give `every` a timedelta.")
        if not _takes(job.run, "context"):
            yield Mistake(f"the job {job.name} cannot be called", "Have it take the context alone.")


def _of_route(route: Route) -> Iterator[Mistake]:
    where = f"{route.method} {route.path}"
    yield from _of_refusal(f"the on_deny of {where}", route.rule.on_deny)
    try:
        inputs = {name: None for name in ("body", "query") if getattr(route, name)}
    except Exception as error:
        fact = f"the annotations of the handler of {where} cannot be read: {one_line(error)}"
        yield Mistake(fact, "Import what they name at the top of its module.")
        return
    if not _takes(route.handler, "call", **inputs):
        fix = "Have it take the call, and at most a `body` and a `query` annotated with models."
        yield Mistake(f"the handler of {where} has other parameters than it will be given", fix)
    if (get_origin(route.result) or route.result) in (dict, list, str):
        fix = "Return a pydantic model, an aiohttp response or None."
        yield Mistake(f"the handler of {where} returns what cannot be sent", fix)


def _of_refusal(subject: str, on_deny: object) -> Iterator[Mistake]:
    if not (isinstance(on_deny, Standard | Redirect | Reply | None) or callable(on_deny)):
        fix = "Give it Standard(), Redirect(url), Reply(status, body) or a function."
        yield Mistake(f"{subject} is not a refusal, and is ignored", fix)


def _takes(function: Callable[..., Any], *arguments: object, **named: object) -> bool:
    try:
        inspect.signature(function, follow_wrapped=False).bind(*arguments, **named)
    except TypeError:
        return False
    return True
