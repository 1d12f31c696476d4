"""Declaring routes.

A handler takes the `Call` and, if it names them, a `body` and a `query`. Their annotations
validate the request and, with the return annotation, make the OpenAPI document.
"""

from collections.abc import Awaitable, Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol, TypeVar, get_type_hints

from aiohttp import web
from pydantic import BaseModel

from gateway.guard.rules import Rule

Handler = Callable[..., Awaitable[web.StreamResponse | BaseModel | None]]
AnyHandler = TypeVar("AnyHandler", bound=Handler)


class Decorator(Protocol):
    def __call__(self, handler: AnyHandler) -> AnyHandler: ...


@dataclass(frozen=True)
class Route:
    method: str
    path: str
    rule: Rule
    handler: Handler
    surface: str
    status: int = 200
    streams: bool = False
    """Whether the request's body is raw bytes, which the handler reads for itself."""
    max_body: int | None = None
    """In bytes, for a JSON body that may be larger than the usual limit."""
    is_page: bool = False
    menu_label: str | None = None
    """For a page that the menu links to."""

    @cached_property
    def _hints(self) -> dict[str, Any]:
        return get_type_hints(self.handler)

    @cached_property
    def body(self) -> type[BaseModel] | None:
        return self._hints.get("body")

    @cached_property
    def query(self) -> type[BaseModel] | None:
        return self._hints.get("query")

    @cached_property
    def result(self) -> Any:
        return self._hints.get("return")


def is_in_console(path: str) -> bool:
    return path == "/admin" or path.startswith("/admin/")


class Routes:
    """A group of routes. `surface` labels their audit rows."""

    def __init__(self, surface: str, prefix: str = "") -> None:
        self._surface = surface
        self._prefix = prefix
        self._routes: list[Route] = []

    def __iter__(self) -> Iterator[Route]:
        return iter(self._routes)

    def add(
        self,
        method: str,
        path: str,
        rule: Rule,
        *,
        status: int = 200,
        streams: bool = False,
        max_body: int | None = None,
    ) -> Decorator:
        return self._decorator(
            method, path, rule, status=status, streams=streams, max_body=max_body
        )

    def get(self, path: str, rule: Rule) -> Decorator:
        """A GET route also answers HEAD."""
        return self.add("GET", path, rule)

    def post(self, path: str, rule: Rule, *, status: int = 201) -> Decorator:
        return self.add("POST", path, rule, status=status)

    def put(self, path: str, rule: Rule) -> Decorator:
        return self.add("PUT", path, rule)

    def patch(self, path: str, rule: Rule) -> Decorator:
        return self.add("PATCH", path, rule)

    def delete(self, path: str, rule: Rule, *, status: int = 204) -> Decorator:
        return self.add("DELETE", path, rule, status=status)

    def _decorator(self, method: str, path: str, rule: Rule, **options: Any) -> Decorator:
        def declare(handler: AnyHandler) -> AnyHandler:
            self._declare(
                Route(method, self._prefix + path, rule, handler, self._surface, **options)
            )
            return handler

        return declare

    def _declare(self, route: Route) -> None:
        self._routes.append(route)
