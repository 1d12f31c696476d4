"""Putting routes on an aiohttp application, each behind its guard."""

import re
from collections.abc import Iterable
from dataclasses import replace

from aiohttp import web

from gateway.guard.call import Call
from gateway.guard.guard import Defaults, Guard
from gateway.guard.routes import Route
from gateway.guard.rules import Rule, Unguarded
from gateway.runtime.instance import Instance
from gateway.settings import StartupError
from gateway.web.bodies import defer_continue
from gateway.web.errors import ApiError, Fault


def mount(
    router: web.UrlDispatcher, instance: Instance, routes: Iterable[Route], defaults: Defaults
) -> None:
    fallback = Route("*", "/{path...}", Unguarded(), no_such_route, "http")
    for path, group in _by_path([*routes, fallback]).items():
        resource = router.add_resource(_pattern(path))
        for method, route in _with_implied_methods(group).items():
            guard = Guard(instance, route, defaults)
            resource.add_route(method, guard.handle, expect_handler=defer_continue)


def find_route(router: web.UrlDispatcher, method: str, path: str) -> Route | None:
    """The route that was declared with this path, and that takes the method."""
    for each in router.routes():
        guard = getattr(each.handler, "__self__", None)
        if isinstance(guard, Guard) and guard.route.path == path and each.method in (method, "*"):
            return guard.route
    return None


async def no_such_route(call: Call) -> None:
    raise ApiError(Fault.NOT_FOUND)


def _by_path(routes: Iterable[Route]) -> dict[str, dict[str, Route]]:
    groups: dict[str, dict[str, Route]] = {}
    for route in routes:
        if not isinstance(route.rule, Rule):
            raise StartupError(
                f"the route {route.method} {route.path} declares no rule, such as SignedIn()"
            )
        if (needed := route.rule.parameter) and f"{{{needed}" not in route.path:
            raise StartupError(
                f"the route {route.method} {route.path} has no {{{needed}}} for its rule"
            )
        if groups.setdefault(route.path, {}).setdefault(route.method, route) is not route:
            raise StartupError(f"the route {route.method} {route.path} is declared twice")
    return groups


def _with_implied_methods(group: dict[str, Route]) -> dict[str, Route]:
    """Add HEAD for GET, and a 405 for other methods, which only an admitted caller sees."""
    if "GET" in group:
        group = {"HEAD": group["GET"], **group}
    if "*" in group:
        return group
    allow = {"Allow": ", ".join(sorted(group))}

    async def wrong_method(call: Call) -> None:
        raise ApiError(Fault.METHOD_NOT_ALLOWED, headers=allow)

    return {**group, "*": replace(next(iter(group.values())), handler=wrong_method)}


def _pattern(path: str) -> str:
    """The path as aiohttp's pattern: `{name}` is one segment, and `{name...}` any number.

    Both match every character. A name that no pattern matched would skip the guard, and so get
    another answer than the rest.
    """
    path = re.sub(r"\{(\w+)\}", r"{\1:[^/]+}", path)
    return re.sub(r"\{(\w+)\.\.\.\}", r"{\1:(?s:.*)}", path)
