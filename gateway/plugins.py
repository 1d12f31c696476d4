"""The plugin hook. The registry, downloads and admin arrive through it, as a vendor's code does."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from importlib.metadata import entry_points
from traceback import extract_tb

from typer import Typer

from gateway.access.definitions import Capability
from gateway.guard.refusals import OnDeny, Standard
from gateway.guard.routes import Route, Routes
from gateway.guard.rules import Resolver
from gateway.jobs import Job
from gateway.runtime.context import Context
from gateway.runtime.listeners import Listener
from gateway.runtime.policy import Policy
from gateway.settings import StartupError
from gateway.storage.plugin_migrations import Migration, Migrations

ENTRY_POINT_GROUP = "tollport.plugins"


@dataclass(frozen=True, kw_only=True)
class Plugin:
    """What an entry point in the group `tollport.plugins` refers to."""

    name: str
    routes: Sequence[Routes] = ()
    capabilities: Sequence[Capability] = ()
    policies: Sequence[Policy] = ()
    listeners: Sequence[Listener] = ()
    jobs: Sequence[Job] = ()
    commands: Sequence[Typer] = ()
    """A Typer with a name becomes a group of commands; one without adds them at the top."""
    resolver: Resolver | None = None
    """How every route without a resolver of its own finds the caller. One plugin may set it."""
    on_deny: OnDeny | None = None
    """How plugins' routes without an `on_deny` of their own refuse. One plugin may set it."""
    standard_refusals: bool = False
    """Keeps the global `on_deny` off this plugin's routes. Tollport's own parts set it."""
    migrations: Sequence[Migration] = ()
    """The steps that make its tables, oldest first. Each runs once, so only ever add to the end."""
    on_start: Sequence[Callable[[Context], Awaitable[object]]] = ()
    """Run after the migrations whenever the instance is opened, perhaps by two replicas at once."""

    def __post_init__(self) -> None:
        if not all(hasattr(each, "event") and hasattr(each, "react") for each in self.listeners):
            raise TypeError("each of a plugin's listeners must be a Listener(event, function)")

    def all_routes(self) -> list[Route]:
        if self.standard_refusals:
            return list(self._routes_refusing_as_standard)
        return [route for group in self.routes for route in group]

    @cached_property
    def _routes_refusing_as_standard(self) -> list[Route]:
        """Made once for all apps, since each new route reads its handler's annotations again."""
        return [_refusing_as_standard(route) for group in self.routes for route in group]


def _refusing_as_standard(route: Route) -> Route:
    return replace(route, rule=replace(route.rule, on_deny=route.rule.on_deny or Standard()))


def installed_plugins() -> list[Plugin]:
    found = sorted(entry_points(group=ENTRY_POINT_GROUP), key=lambda entry: entry.name)
    return [_load(entry.name, entry.load) for entry in found]


def migrations_of(plugins: Sequence[Plugin]) -> Migrations:
    """Each plugin's migrations by its name, under which the database counts them."""
    found: dict[str, Sequence[Migration]] = {}
    for plugin in plugins:
        if plugin.migrations and found.get(plugin.name):
            raise StartupError(f"two plugins with migrations are both named {plugin.name}")
        found[plugin.name] = plugin.migrations or found.get(plugin.name, ())
    return found


def _load(name: str, load: Callable[[], object]) -> Plugin:
    try:
        plugin = load()
    except Exception as error:
        raise StartupError(f"the plugin {name} failed to load{_where(error)}: {error!r}") from error
    if not isinstance(plugin, Plugin):
        raise StartupError(f"the plugin {name} is not a gateway.plugins.Plugin")
    return plugin


def _where(error: Exception) -> str:
    """The line of the module whose import raised the error, if there is one."""
    frames = [frame for frame in extract_tb(error.__traceback__) if frame.name == "<module>"]
    return f" at {frames[-1].filename}:{frames[-1].lineno}" if frames else ""
