"""Objects in an S3 bucket. boto3 blocks, so every call to it runs in a thread."""

import asyncio
from collections.abc import AsyncIterable, Callable, Mapping
from contextlib import suppress
from io import BytesIO
from typing import TYPE_CHECKING, Any, TypeVar

import boto3
import botocore.session
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from botocore.loaders import Loader
from botocore.response import StreamingBody
from urllib3.exceptions import HTTPError

from gateway.storage.objects import ObjectMissing, StoreError, StoreFull
from gateway.storage.threads import THREADS, in_thread, read_slots

if TYPE_CHECKING:
    from types_boto3_s3 import S3Client

Result = TypeVar("Result")

SIGNED_URL_SECONDS = 60
_MIN_PART_BYTES = 5 * 2**20
_MAX_PARTS = 10_000
_MISSING = {"404", "NoSuchKey", "NotFound"}
_FULL = {"507", "QuotaExceeded", "XMinioStorageFull", "InsufficientStorage"}

_CONFIG = Config(
    signature_version="s3v4",
    # Most S3-compatible stores refuse the checksums that boto3 would add.
    request_checksum_calculation="when_required",
    response_checksum_validation="when_required",
    max_pool_connections=THREADS,
    connect_timeout=5,
    retries={"mode": "standard", "total_max_attempts": 2},
)

# Shared, so that the start-up check and the worker do not each parse S3's 15 MB of descriptions.
_DESCRIPTIONS = Loader()


class S3Store:
    def __init__(self, url: str, *, largest: int, stall: float) -> None:
        self._bucket, _, prefix = url.removeprefix("s3://").partition("/")
        self._prefix = f"{prefix.strip('/')}/".lstrip("/")
        # All parts but the last are of one size, as R2 demands, and the largest blob must fit.
        self._part_bytes = max(_MIN_PART_BYTES, -(-largest // _MAX_PARTS))
        self._config = _CONFIG.merge(Config(read_timeout=stall))
        self._connecting = asyncio.Lock()
        self._slots = read_slots()
        self._client: S3Client | None = None

    async def prepare(self) -> None:
        client = await self._connected()
        try:
            await _call(client.head_bucket, Bucket=self._bucket)
        except ObjectMissing:
            raise StoreError(f"there is no bucket {self._bucket}") from None

    async def write(self, key: str, blocks: AsyncIterable[bytes]) -> None:
        client, where = await self._connected(), self._where(key)
        part = _Part(blocks, self._part_bytes)
        if (length := await part.refill()) < self._part_bytes:
            await _call(client.put_object, **where, Body=part)
            return
        upload_id = (await _call(client.create_multipart_upload, **where))["UploadId"]
        where["UploadId"] = upload_id
        try:
            sent: list[dict[str, Any]] = []
            while length:
                number = len(sent) + 1
                answer = await _call(client.upload_part, **where, PartNumber=number, Body=part)
                sent.append({"PartNumber": number, "ETag": answer["ETag"]})
                length = await part.refill()
            await _call(client.complete_multipart_upload, **where, MultipartUpload={"Parts": sent})
        except BaseException:
            with suppress(StoreError):
                await _call(client.abort_multipart_upload, **where)
            raise

    async def open(self, key: str, start: int, length: int) -> "S3Reader":
        client = await self._connected()
        stretch = {"Range": f"bytes={start}-{start + length - 1}"} if length else {}
        answer = await _call(client.get_object, **self._where(key), **stretch)
        return S3Reader(answer["Body"], self._slots)

    async def size(self, key: str) -> int | None:
        client = await self._connected()
        try:
            return (await _call(client.head_object, **self._where(key)))["ContentLength"]
        except ObjectMissing:
            return None

    async def delete(self, key: str) -> None:
        client, where = await self._connected(), self._where(key)
        if await self.size(key) is not None:
            await _call(client.delete_object, **where)
            return
        # A process that died while writing leaves parts, which are billed but not listed.
        begun = await _call(_unfinished, client=client, bucket=self._bucket, key=where["Key"])
        for upload_id in begun:
            await _call(client.abort_multipart_upload, **where, UploadId=upload_id)

    async def signed_url(self, key: str, headers: Mapping[str, str]) -> str:
        client = await self._connected()
        overrides = {
            f"Response{name.replace('-', '')}": headers[name]
            for name in ("Content-Type", "Content-Disposition", "Cache-Control")
            if name in headers
        }
        return await _call(
            client.generate_presigned_url,
            ClientMethod="get_object",
            Params=self._where(key) | overrides,
            ExpiresIn=SIGNED_URL_SECONDS,
        )

    async def aclose(self) -> None:
        if self._client is not None:
            await in_thread(self._client.close)

    def _where(self, key: str) -> dict[str, Any]:
        return {"Bucket": self._bucket, "Key": self._prefix + key}

    async def _connected(self) -> "S3Client":
        """Making a client reads files and may ask for credentials, so that waits for first use."""
        async with self._connecting:
            if self._client is None:
                self._client = await _call(_new_client, config=self._config)
            return self._client


class S3Reader:
    def __init__(self, body: StreamingBody, slots: asyncio.Semaphore) -> None:
        self._body = body
        self._slots = slots

    def fileno(self) -> None:
        return None

    async def read(self, limit: int) -> bytes:
        async with self._slots:
            return await _call(self._body.read, amt=limit)

    async def aclose(self) -> None:
        self._body.close()


class _Part(BytesIO):
    """One buffer for every part of an object; a file, since boto3 would copy anything else."""

    def __init__(self, blocks: AsyncIterable[bytes], size: int) -> None:
        # At its full size from the start, since growing leaves each smaller copy in the heap.
        super().__init__(bytes(size))
        self._blocks = aiter(blocks)
        self._size = size
        self._rest = memoryview(b"")

    async def refill(self) -> int:
        """Take the next part, and return its length. A short one is the last."""
        self.seek(0)
        while room := self._size - self.tell():
            if not self._rest:
                if (block := await anext(self._blocks, None)) is None:
                    break
                self._rest = memoryview(block)
            self.write(self._rest[:room])
            self._rest = self._rest[room:]
        length = self.truncate()
        self.seek(0)
        return length


def _new_client(config: Config) -> "S3Client":
    core = botocore.session.get_session()
    core.register_component("data_loader", _DESCRIPTIONS)
    return boto3.Session(botocore_session=core).client("s3", config=config)


def _unfinished(client: "S3Client", bucket: str, key: str) -> list[str]:
    try:
        begun = client.list_multipart_uploads(Bucket=bucket, Prefix=key).get("Uploads", [])
    except ClientError as error:
        # How some stores say that they have never had one, or cannot list them.
        if _code(error) in ("NoSuchUpload", "NotImplemented"):
            return []
        raise
    return [upload["UploadId"] for upload in begun if upload["Key"] == key]


async def _call(method: Callable[..., Result], **arguments: Any) -> Result:
    try:
        return await in_thread(method, **arguments)
    except ClientError as error:
        code = _code(error)
        kind = ObjectMissing if code in _MISSING else StoreFull if code in _FULL else StoreError
        raise kind(str(error)) from error
    except (BotoCoreError, HTTPError, OSError, ValueError) as error:
        raise StoreError(str(error)) from error


def _code(error: ClientError) -> str:
    return error.response.get("Error", {}).get("Code", "")
