"""The plugin hook. The registry, downloads and admin arrive through it, as a vendor's code does."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.metadata import entry_points

from typer import Typer

from gateway.access.definitions import Capability
from gateway.guard.refusals import OnDeny
from gateway.guard.routes import Routes
from gateway.guard.rules import Resolver
from gateway.jobs import Job
from gateway.runtime.listeners import Listener
from gateway.runtime.policy import Policy
from gateway.settings import StartupError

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
    """What their refusals look like. One plugin may set it."""


def installed_plugins() -> list[Plugin]:
    found = sorted(entry_points(group=ENTRY_POINT_GROUP), key=lambda entry: entry.name)
    return [_load(entry.name, entry.load) for entry in found]


def _load(name: str, load: Callable[[], object]) -> Plugin:
    try:
        plugin = load()
    except Exception as error:
        raise StartupError(f"the plugin {name} failed to load: {error!r}") from error
    if not isinstance(plugin, Plugin):
        raise StartupError(f"the plugin {name} is not a gateway.plugins.Plugin")
    return plugin
