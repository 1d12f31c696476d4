"""A TCP relay on loopback that can fail as a network does: without a word."""

import asyncio
import threading

import uvloop


class Relay:
    """Passes connections on to `server`, which is anything with a `port`.

    It runs in a thread of its own, so a test may block while it works. A silent connection is
    still acknowledged by the kernel, so TCP's keepalives do not notice it.
    """

    def __init__(self, server):
        self._server = server
        self._is_silent = False
        self._links = set()
        self.before_round_trip = lambda: None
        """Called in the relay's thread whenever a client speaks after hearing from the server."""

    def __enter__(self):
        self._loop = uvloop.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        self._listen(0)
        self.port = self._listener.sockets[0].getsockname()[1]
        return self

    def __exit__(self, *_):
        self.refuse()
        self.close_connections()
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def url(self, name):
        """For a relay in front of PostgreSQL or a pooler."""
        return f"postgres://tollport@127.0.0.1:{self.port}/{name}?sslmode=disable"

    def point_at(self, server):
        """New connections go to `server`. Those that exist stay as they are."""
        self._server = server

    def silence_connections(self):
        """Existing connections pass on no more bytes and no close, for good. New ones work."""
        self._each_link(_Link.silence)

    def go_silent(self):
        """Silences the connections that exist, and accepts new ones without ever answering."""
        self._is_silent = True
        self.silence_connections()

    def refuse(self):
        """Refuses new connections, as a stopped server does, rather than accept and close them."""
        self._call(self._listener.close)

    def answer_again(self):
        """Undoes `go_silent` and `refuse`, for new connections only."""
        self._is_silent = False
        if not self._listener.is_serving():
            self._listen(self.port)

    def close_connections(self, *, only_silent=False):
        """Closes both ends, as when TCP gives up at last."""
        self._each_link(lambda link: link.close() if link.is_silent or not only_silent else None)

    def settle(self):
        """Returns once any call of `before_round_trip` that is under way has ended."""
        self._call(lambda: None)

    def _listen(self, port):
        listening = self._loop.create_server(lambda: _Link(self).client, "127.0.0.1", port)
        self._listener = asyncio.run_coroutine_threadsafe(listening, self._loop).result()

    def _each_link(self, action):
        self._call(lambda: [action(link) for link in list(self._links)])

    def _call(self, function):
        async def call():
            function()

        asyncio.run_coroutine_threadsafe(call(), self._loop).result()


class _Link:
    """One client's connection, and the one to the server that belongs to it."""

    def __init__(self, relay):
        self._relay = relay
        self.is_silent = relay._is_silent
        self.client, self.server = _End(self), _End(self)
        self._last_speaker = None
        self.client.other, self.server.other = self.server, self.client
        relay._links.add(self)
        self._dialing = relay._loop.create_task(self._dial())

    async def _dial(self):
        if self.is_silent:
            return
        loop, port = self._relay._loop, self._relay._server.port
        try:
            await loop.create_connection(lambda: self.server, "127.0.0.1", port)
        except OSError:
            self.server.connection_lost(None)

    def pass_on(self, speaker, data):
        if speaker is self.client and self._last_speaker is not speaker:
            self._relay.before_round_trip()
        self._last_speaker = speaker
        speaker.other.send(data)

    def silence(self):
        self.is_silent = True

    def close(self):
        self._relay._links.discard(self)
        self._dialing.cancel()
        self.client.close()
        self.server.close()


class _End(asyncio.Protocol):
    """One of a link's two sockets. It keeps what is sent to it before it has connected."""

    def __init__(self, link):
        self._link = link
        self._transport, self._early, self._is_closed = None, b"", False

    def connection_made(self, transport):
        self._transport = transport
        transport.write(self._early)
        if self._is_closed:
            transport.close()

    def data_received(self, data):
        if not self._link.is_silent:
            self._link.pass_on(self, data)

    def connection_lost(self, _error):
        if not self._link.is_silent:
            self._link.close()

    def send(self, data):
        if self._transport is None:
            self._early += data
        elif not self._transport.is_closing():
            self._transport.write(data)

    def close(self):
        self._is_closed = True
        if self._transport is not None:
            self._transport.close()
