"""A proxy on loopback, in front of a real S3 server, that spoils chosen requests.

A fault is a function of the request and of `forward`, which asks the real server.
"""

from collections import defaultdict, deque
from contextlib import asynccontextmanager

import aiohttp
from aiohttp import web
from aiohttp.test_utils import RawTestServer
from yarl import URL

_NOT_PASSED_ON = {"connection", "expect", "transfer-encoding"}
_BY_QUERY = {
    ("POST", "uploads"): "create",
    ("PUT", "uploadId"): "part",
    ("POST", "uploadId"): "complete",
    ("DELETE", "uploadId"): "abort",
    ("GET", "uploads"): "unfinished",
    ("GET", "versioning"): "versioning",
    ("GET", "lifecycle"): "lifecycle",
    ("GET", "X-Amz-Signature"): "signed",
}


class S3Proxy:
    def __init__(self, server, bucket):
        self.server, self.bucket, self.url = server, bucket, f"s3://{bucket}"
        self.seen = defaultdict(list)
        """The headers of each request, by operation: a name in `_BY_QUERY`, or else the method."""
        self._faults = defaultdict(deque)

    def spoil(self, operation, *faults):
        """The next requests for this operation meet these faults, one each."""
        self._faults[operation].extend(faults)

    @asynccontextmanager
    async def running(self):
        async with (
            aiohttp.ClientSession(auto_decompress=False) as self._session,
            RawTestServer(self._handle, host="127.0.0.1") as listener,
        ):
            self.endpoint = f"http://127.0.0.1:{listener.port}"
            yield self

    async def _handle(self, request):
        if "Expect" in request.headers:
            request.transport.write(b"HTTP/1.1 100 Continue\r\n\r\n")
        sent = await request.content.read()

        async def forward():
            url = URL(f"http://127.0.0.1:{self.server.port}{request.raw_path}", encoded=True)
            async with self._session.request(
                request.method,
                url,
                headers=_passed_on(request.headers),
                data=sent or None,
                skip_auto_headers=["Content-Type"],
                allow_redirects=False,
            ) as answer:
                headers = _passed_on(answer.headers)
                return web.Response(status=answer.status, headers=headers, body=await answer.read())

        names = (_BY_QUERY.get((request.method, name)) for name in request.query)
        operation = next(filter(None, names), request.method.lower())
        self.seen[operation].append(request.headers)
        if faults := self._faults[operation]:
            return await faults.popleft()(request, forward)
        return await forward()


def _passed_on(headers):
    return {name: value for name, value in headers.items() if name.lower() not in _NOT_PASSED_ON}


def error(status, code):
    async def fault(request, forward):
        return web.Response(status=status, text=f"<Error><Code>{code}</Code></Error>")

    return fault


SLOW_DOWN = error(503, "SlowDown")
DENIED = error(403, "AccessDenied")


async def drop(request, forward):
    request.transport.close()
    return web.Response()


async def lose_answer(request, forward):
    await forward()
    return await drop(request, forward)


def cut_after(length):
    async def fault(request, forward):
        whole = await forward()
        answer = web.StreamResponse(status=whole.status, headers=whole.headers)
        await answer.prepare(request)
        await answer.write(whole.body[:length])
        request.transport.close()
        return answer

    return fault
