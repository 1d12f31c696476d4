"""The ceiling for any aiohttp application: one handler that does nothing, on Tollport's loop."""

import sys

import uvloop
from aiohttp import web


def serve(port: int, media_type: str, body: bytes) -> None:
    async def answer(_request: web.Request) -> web.Response:
        return web.Response(body=body, content_type=media_type)

    app = web.Application()
    app.router.add_get("/{path:.*}", answer)
    web.run_app(app, host="127.0.0.1", port=port, access_log=None, loop=uvloop.new_event_loop())


if __name__ == "__main__":
    port, media_type, body = sys.argv[1:]
    serve(int(port), media_type, body.encode())
