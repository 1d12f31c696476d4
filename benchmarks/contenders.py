"""One image, and each kind of server ready to be asked for it."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from benchmarks import peers, transfers
from benchmarks.comparison import Contender
from benchmarks.scenario import BenchmarkError
from benchmarks.servers import Running
from benchmarks.transfers import PRODUCT
from benchmarks.wrk import Request
from tests.support.site import OCI_IMAGE, Caller, Image

TAG = "1.0.0"
IMAGE = Image.of(b"base", b"libraries", b"application")


def manifest_path(product: str = PRODUCT, tag: str = TAG) -> str:
    return f"/v2/{product}/manifests/{tag}"


async def entitled_customer(server: Running) -> Caller:
    customer = await transfers.buyer(server.site)
    await transfers.push_image(server.site.admin, PRODUCT, TAG, IMAGE)
    return customer


def with_token(
    server: Running, customer: Caller, path: str = manifest_path(), **terms: object
) -> Contender:
    async def requests() -> list[Request]:
        bearer = await customer.with_token(f"repository:{path.split('/')[2]}:pull")
        return [Request(path, bearer.authorization)]

    return Contender(server, requests, **terms)


def repeating(server: Running, request: Request, status: int = 200) -> Contender:
    async def requests() -> list[Request]:
        return [request]

    return Contender(server, requests, status=status)


@asynccontextmanager
async def distribution(path: str = manifest_path(), status: int = 200) -> AsyncIterator[Contender]:
    async with peers.distribution() as server:
        await transfers.push_image(server.site.anonymous, PRODUCT, TAG, IMAGE)
        yield repeating(server, Request(path), status)


@asynccontextmanager
async def fixed_answer() -> AsyncIterator[Contender]:
    async with peers.fixed_answer(IMAGE.manifest, IMAGE.media_type) as server:
        yield repeating(server, Request(manifest_path()))


async def check_body(contender: Contender, expected: bytes) -> None:
    """wrk checks statuses only, and rates compare only if the bodies are the right ones."""
    path, authorization = (await contender.requests())[0]
    caller = Caller(contender.server.site, authorization)
    answer = await caller.get(path, headers={"Accept": OCI_IMAGE})
    if answer.expect(200).body != expected:
        raise BenchmarkError(f"{contender.name} serves something else at {path}")
