"""An answer whose body is in memory, sent with less work than aiohttp's general case needs."""

from aiohttp import HttpVersion11, hdrs, web
from aiohttp.abc import AbstractStreamWriter
from aiohttp.helpers import rfc822_formatted_time

_WITHOUT_BODY = (204, 304)


class InMemory(web.Response):
    """A response with a body of bytes and a `Content-Type`. On the wire it is like any other.

    aiohttp takes a tenth of a pull's time to rule out cookies, compression, chunks and old
    protocols. This skips that for a plain answer on a connection that stays open.
    """

    async def prepare(self, request: web.BaseRequest) -> AbstractStreamWriter | None:
        body = self._body
        if not (
            self._status not in _WITHOUT_BODY
            and isinstance(body, bytes)
            and not self._cookies
            and self._keep_alive is None
            and request.keep_alive
            and request.version == HttpVersion11
            and request.method != hdrs.METH_HEAD
        ):
            return await super().prepare(request)
        headers, writer = self._headers, request.writer
        headers[hdrs.CONTENT_LENGTH] = str(len(body))
        headers[hdrs.DATE] = rfc822_formatted_time()
        self._keep_alive = self._eof_sent = True
        await writer.write_headers(f"HTTP/1.1 {self._status} {self._reason}", headers)
        await writer.write_eof(body)
        return writer
