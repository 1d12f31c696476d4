"""One running Tollport: what every request, job and command in a process shares."""

from collections.abc import Awaitable, Callable, Iterable
from typing import Any, Protocol, TypeVar

from gateway.access.definitions import Definitions
from gateway.clock import Clock
from gateway.metrics import Metrics
from gateway.runtime.denial_log import DenialLog
from gateway.runtime.listeners import Listener
from gateway.runtime.policy import Policies
from gateway.settings import Settings
from gateway.storage.blobs import Blobs
from gateway.storage.cache import Cache
from gateway.storage.database import Database
from gateway.storage.plugin_migrations import Migrations
from gateway.storage.small_blobs import SmallBlobs
from gateway.storage.stores import store_for
from gateway.storage.write_behind import WriteBehind


class Service(Protocol):
    async def aclose(self) -> None: ...


AnyService = TypeVar("AnyService", bound=Service)


class Instance:
    def __init__(
        self,
        settings: Settings,
        clock: Clock,
        *,
        policies: Policies,
        declared: Definitions,
        listeners: Iterable[Listener],
        migrations: Migrations,
        on_start: Iterable[Callable[[Any], Awaitable[object]]] = (),
    ) -> None:
        self.settings = settings
        self.clock = clock
        self.policies = policies
        self.declared = declared
        self.listeners = tuple(listeners)
        self.migrations = migrations
        self.on_start = tuple(on_start)
        self.metrics = None if settings.metrics_port is None else Metrics()
        self._services: dict[object, Any] = {}
        self.db = Database(settings.database)
        self.cache = Cache(self.db)
        self.denials = DenialLog(self.db, clock, settings.denials_per_minute)
        self.blobs = Blobs(self.db, store_for(settings), clock, settings)
        self.small_blobs = SmallBlobs(self.blobs.store)

    def service(self, kind: Callable[["Instance"], AnyService]) -> AnyService:
        """This instance's one object of a kind, made on first use and closed with the instance."""
        service: AnyService | None = self._services.get(kind)
        if service is None:
            service = self._services[kind] = kind(self)
        return service

    async def flush_counters(self) -> None:
        """Write what this worker has counted, for a report. Others' follow within seconds."""
        for service in list(self._services.values()):
            if isinstance(service, WriteBehind):
                await service.flush()

    async def aclose(self) -> None:
        while self._services:
            await self._services.popitem()[1].aclose()
        await self.denials.aclose()
        await self.cache.aclose()
        await self.blobs.store.aclose()
        await self.db.aclose()
