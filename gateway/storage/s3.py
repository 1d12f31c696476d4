"""Objects in an S3 bucket. boto3 blocks, so every call to it runs in a thread."""

import asyncio
import base64
import hashlib
import json
import os
from collections.abc import AsyncIterable, Callable, Mapping
from contextlib import suppress
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeVar

import boto3
import botocore.session
from botocore.config import Config
from botocore.loaders import JSONFileLoader, Loader

from gateway.environment import aws_credentials
from gateway.storage.objects import ObjectMissing, StoreError
from gateway.storage.s3_calls import call, call_patiently, error_code
from gateway.storage.s3_reader import S3Reader
from gateway.storage.threads import THREADS, in_thread, read_slots
from gateway.storage.versioning import expires_old_versions

if TYPE_CHECKING:
    from types_boto3_s3 import S3Client

Result = TypeVar("Result")

SIGNED_URL_SECONDS = 60
_MIN_PART_BYTES = 5 * 2**20
_MAX_PARTS = 10_000

_CONFIG = Config(
    signature_version="s3v4",
    # Most S3-compatible stores refuse the checksums that boto3 would add.
    request_checksum_calculation="when_required",
    response_checksum_validation="when_required",
    max_pool_connections=THREADS,
    connect_timeout=5,
    # `s3_calls` does the retrying.
    retries={"mode": "standard", "total_max_attempts": 1},
    s3={"us_east_1_regional_endpoint": "regional"},
)


class _PlainJsonLoader(JSONFileLoader):
    """Reads boto3's descriptions of APIs into plain dicts. Its ordered ones take 4 MB more."""

    def _load_file(self, full_path: str, open_method: Callable[[str, str], IO[bytes]]) -> Any:
        if not Path(full_path).is_file():
            return None
        with open_method(full_path, "rb") as file:
            return json.load(file)


# Shared, so that the start-up check and the worker do not each parse S3's 11 MB of descriptions.
_DESCRIPTIONS = Loader(file_loader=_PlainJsonLoader())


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
        self._left_delete_marker = False

    async def prepare(self) -> None:
        client = await self._connected()
        try:
            await call(client.head_bucket, Bucket=self._bucket)
        except ObjectMissing:
            raise StoreError(f"there is no bucket {self._bucket}") from None

    async def write(self, key: str, blocks: AsyncIterable[bytes]) -> None:
        client, where = await self._connected(), self._where(key)
        part = _Part(blocks, self._part_bytes)
        if await part.refill() < self._part_bytes:
            await call_patiently(part.send, request=partial(client.put_object, **where))
            return
        begun = await call_patiently(client.create_multipart_upload, **where)
        where["UploadId"] = begun["UploadId"]
        try:
            sent: list[dict[str, Any]] = []
            size = 0
            while part.length:
                number = len(sent) + 1
                upload = partial(client.upload_part, **where, PartNumber=number)
                answer = await call_patiently(part.send, request=upload)
                sent.append({"PartNumber": number, "ETag": answer["ETag"]})
                size += part.length
                await part.refill()
            await self._complete(key, size, **where, MultipartUpload={"Parts": sent})
        except BaseException:
            with suppress(StoreError):
                await call(client.abort_multipart_upload, **where)
            raise

    async def open(self, key: str, start: int, length: int) -> S3Reader:
        client = await self._connected()
        get_object = partial(client.get_object, **self._where(key))
        reader = S3Reader(get_object, start, length, self._slots)
        await reader.open()
        return reader

    async def size(self, key: str) -> int | None:
        client = await self._connected()
        try:
            return (await call(client.head_object, **self._where(key)))["ContentLength"]
        except ObjectMissing:
            return None

    async def delete(self, key: str) -> None:
        client, where = await self._connected(), self._where(key)
        if await self.size(key) is not None:
            answer = await call(client.delete_object, **where)
            self._left_delete_marker |= answer.get("DeleteMarker", False)
            return
        # A process that died while writing leaves parts, which are billed but not listed.
        try:
            begun = await call(
                client.list_multipart_uploads, Bucket=self._bucket, Prefix=where["Key"]
            )
            for upload in begun.get("Uploads", []):
                if upload["Key"] == where["Key"]:
                    await call(client.abort_multipart_upload, **where, UploadId=upload["UploadId"])
        except StoreError as error:
            # It is gone already, or the store has never had one, or cannot list them.
            if error_code(error) not in ("NoSuchUpload", "NotImplemented"):
                raise

    async def keeps_deleted(self) -> bool:
        return await self._is_versioned() and not await self._expires_old_versions()

    async def signed_url(self, key: str, headers: Mapping[str, str]) -> str:
        client = await self._connected()
        overrides = {
            f"Response{name.replace('-', '')}": headers[name]
            for name in ("Content-Type", "Content-Disposition", "Cache-Control")
            if name in headers
        }
        return await call(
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

    async def _complete(self, key: str, size: int, **upload: Any) -> None:
        client = await self._connected()
        try:
            await call_patiently(client.complete_multipart_upload, **upload)
        except StoreError as error:
            # A try whose answer was lost may have completed it, and then the upload is gone.
            if error_code(error) != "NoSuchUpload" or await self.size(key) != size:
                raise

    async def _is_versioned(self) -> bool:
        """Suspended versioning counts, since it still keeps the objects from before."""
        try:
            client = await self._connected()
            answer = await call(client.get_bucket_versioning, Bucket=self._bucket)
        except StoreError:
            # The key need not have the right to ask.
            return self._left_delete_marker
        return answer.get("Status") in ("Enabled", "Suspended")

    async def _expires_old_versions(self) -> bool:
        try:
            client = await self._connected()
            answer = await call(client.get_bucket_lifecycle_configuration, Bucket=self._bucket)
        except StoreError:
            # It has no rules, or the key may not read them.
            return False
        return expires_old_versions(answer.get("Rules", []), self._prefix)

    async def _connected(self) -> "S3Client":
        """Making a client reads files and may ask for credentials, so that waits for first use."""
        async with self._connecting:
            if self._client is None:
                self._client = await call(_new_client, config=self._config)
            return self._client


class _Part(BytesIO):
    """One buffer for every part of an object; a file, since boto3 would copy anything else."""

    def __init__(self, blocks: AsyncIterable[bytes], size: int) -> None:
        # At its full size from the start, since growing leaves each smaller copy in the heap.
        super().__init__(bytes(size))
        self._blocks = aiter(blocks)
        self._size = size
        self._rest = memoryview(b"")
        self.length = 0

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
        self.length = self.truncate()
        return self.length

    def send(self, request: Callable[..., Result]) -> Result:
        """Make the request with this part as its body. It blocks, and can be called again."""
        # Object Lock demands a checksum, and this is the one that every store knows.
        with self.getbuffer() as content:
            md5 = hashlib.md5(content, usedforsecurity=False).digest()
        self.seek(0)
        return request(Body=self, ContentMD5=base64.b64encode(md5).decode())


def _new_client(config: Config) -> "S3Client":
    core = botocore.session.get_session()
    core.register_component("data_loader", _DESCRIPTIONS)
    # AWS's other tools read AWS_REGION first. boto3 knows only AWS_DEFAULT_REGION and the profile.
    region = os.environ.get("AWS_REGION") or None
    session = boto3.Session(botocore_session=core, region_name=region, **aws_credentials())
    client = session.client("s3", config=config)
    client.meta.events.register("before-parameter-build.s3.GetObject", _keep_regional_host)
    return client


def _keep_regional_host(context: dict[str, Any], **_: Any) -> None:
    """Have a signed URL name the host that requests go to.

    boto3 would name the global host, which does not serve the regions opened since 2019. Its one
    setting against that, the virtual addressing style, would break most other stores.
    """
    context["use_global_endpoint"] = False
