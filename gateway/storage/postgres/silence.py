"""Finding connections that have died without a word, as when a firewall forgets them."""

import structlog

from gateway.storage.postgres.connecting import Connector
from gateway.storage.postgres.connection import Connection, Question

# The server keeps only the start of each statement.
_COMPARED = 100
_BUSY = f"""
    SELECT pid, left(query, {_COMPARED}) AS sql, state = 'disabled' AS untracked
    FROM pg_stat_activity
    WHERE datname = current_database() AND state IN ('active', 'disabled')
"""  # noqa: S608 - only a constant is put in

log = structlog.get_logger()


class SilentConnections:
    """A connection is dead if it waits for an answer that the server is not working on.

    It must be seen so twice in a row, with no byte moved in between. Once, the question or its
    answer could simply be on the way.
    """

    def __init__(self, connector: Connector) -> None:
        self._connector = connector
        self._suspects: set[tuple[Question, bytes]] = set()

    async def cut(self, fresh: Connection) -> None:
        """Ask the server through a new connection what it is doing, and cut the dead ones."""
        waiting = [(each, each.question) for each in self._connector.connections]
        busy = await fresh.fetch(_BUSY)
        earlier, self._suspects = self._suspects, set()
        for connection, question in waiting:
            if question is None or connection.question is not question or connection.is_closed():
                continue
            if connection.is_pooled:
                # Nothing says which process is serving it.
                start = question.sql[:_COMPARED]
                is_served = any(row["sql"] == start or row["untracked"] for row in busy)
            else:
                is_served = any(row["pid"] == connection.get_server_pid() for row in busy)
            if is_served:
                continue
            sighting = (question, connection.traffic())
            self._suspects.add(sighting)
            if sighting in earlier:
                log.warning("database.connection_silent")
                connection.terminate()
                self._connector.cut_idle_connections()
