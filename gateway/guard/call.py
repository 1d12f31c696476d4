"""One HTTP request, as a handler receives it."""

from collections.abc import AsyncIterator, Awaitable, Callable, Mapping
from ipaddress import ip_network
from random import getrandbits
from typing import TYPE_CHECKING

from aiohttp import web

from gateway.access.decision import Coverage
from gateway.access.model import Product, Reason, Viewing
from gateway.access.windows import Release
from gateway.guard import auditing
from gateway.guard.held_back import HeldBackLog
from gateway.names import recordable
from gateway.runtime.context import Context
from gateway.runtime.denied import Denied
from gateway.runtime.instance import Instance
from gateway.storage.blobs import DAMAGED_KEYS, Blob
from gateway.storage.database import Change
from gateway.storage.objects import StoreError
from gateway.web.addresses import base_url, client_address
from gateway.web.bodies import read_body, stream_body
from gateway.web.content import serve_blob
from gateway.web.errors import ApiError
from gateway.web.models import Model, parse_json
from gateway.web.transfer import OnSent

if TYPE_CHECKING:
    from gateway.guard.routes import Route


class Call(Context):
    """A request's context: the caller, the authorized product, and the HTTP request itself."""

    product: Product
    """The authorized product. Only a product rule sets it."""
    coverage: Coverage | None = None
    """Which of its releases the caller may have, if not all."""
    route: "Route"
    """The guard sets it."""
    is_admitted = False
    """Whether the route's rule has passed."""
    viewing: Viewing | None = None
    """Set while staff view this page as a customer. `actor` is then the customer, and `account`
    and `identity` stay the viewer's."""

    def __init__(
        self,
        instance: Instance,
        surface: str,
        request: web.Request,
        readmit: Callable[["Call", Change], Awaitable[None]],
    ) -> None:
        super().__init__(instance, surface)
        self._readmit = readmit
        self.request = request
        self.params: Mapping[str, str] = request.match_info
        self.request_id = getrandbits(96).to_bytes(12).hex()  # Unique, but not secret.
        self.status: int | None = None
        """Set it to answer with another success than the route's usual one."""

    @property
    def base_url(self) -> str:
        return base_url(self.request, self.instance.settings)

    @property
    def address(self) -> str:
        return client_address(self.request, self.instance.settings)

    @property
    def network(self) -> str:
        """The caller's address for rate limits. For IPv6 it is the /64, which one host may own."""
        address = self.address
        return str(ip_network(f"{address}/64", strict=False)) if ":" in address else address

    async def confirm(self, change: Change) -> None:
        await self._readmit(self, change)

    def origin(self) -> dict[str, str | None]:
        agent = self.request.headers.get("User-Agent")
        return {
            "address": self.address,
            "user_agent": agent and recordable(agent),
            "request_id": self.request_id,
        }

    async def read(self, limit: int | None = None) -> bytes:
        """The whole body, up to a limit in bytes."""
        settings = self.instance.settings
        limit = limit or settings.max_json_bytes
        return await read_body(self.request, limit=limit, stall=settings.stall_seconds)

    async def options(self, query: Model) -> Model:
        """A query's options, which may come as a JSON body too: ignoring one would do harm."""
        body = await self.read()
        if not body:
            return query
        return query.model_copy(update=parse_json(type(query), body).model_dump(exclude_unset=True))

    def previewed(self, outcome: Model) -> Model | None:
        """A DELETE's answer: its outcome with 200 after a dry run, and otherwise nothing."""
        if not getattr(outcome, "dry_run", False):
            return None
        self.status = 200
        return outcome

    def stream(self, already: int = 0) -> AsyncIterator[bytes]:
        """The body in blocks. `already` bytes count toward the limit on a blob's size."""
        settings = self.instance.settings
        limit = settings.max_blob_bytes
        return stream_body(self.request, limit=limit, stall=settings.stall_seconds, already=already)

    async def serve(
        self,
        blob: Blob,
        headers: Mapping[str, str],
        on_sent: OnSent,
        *,
        several_ranges: bool = False,
    ) -> web.StreamResponse:
        """Answer with a blob's bytes, with ranges and conditions.

        Several ranges get the whole blob, unless `several_ranges` allows a multipart answer.
        """
        instance = self.instance
        if blob.key in await instance.cache.get(DAMAGED_KEYS, None):
            raise StoreError(f"{blob.digest} was found damaged, and has not been pushed again")
        return await serve_blob(
            self.request,
            blob,
            headers,
            instance.blobs.store,
            instance.small_blobs,
            instance.settings,
            on_sent,
            several_ranges=several_ranges,
        )

    def covers(self, release: Release) -> bool:
        """Whether the caller may have this release of the authorized product."""
        return self.coverage is None or self.coverage.covers(release)

    def note_held_back(self) -> None:
        """Note that the caller's window gave an older release than the newest."""
        self.instance.service(HeldBackLog).note(self.actor, self.product.id)

    def miss(
        self, answer: ApiError, name: str, *, exists: bool, on_sale: bool, routine: bool = False
    ) -> Denied:
        """The denial for content that is outside the caller's window, or does not exist.

        Both are audited, so that they cost the same. A caller with no window gets a plain error,
        which the guard notes as a miss.
        """
        if self.coverage is None:
            raise answer
        reason = Reason.OUTSIDE_WINDOW if exists else Reason.UNKNOWN_RELEASE
        detail = {"asked_for": recordable(name), "yanked": exists and not on_sale}
        return Denied(reason, answer, product=self.product.slug, detail=detail, routine=routine)

    async def record_denial(self, denial: Denied) -> bool:
        """Commit the denial's audit row. False if the caller has been refused too often."""
        return await auditing.record_denial(self, denial)
