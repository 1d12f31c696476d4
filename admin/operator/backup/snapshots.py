"""A private copy of the SQLite file.

In plain SQL and never migrated: a backup is most wanted just before an upgrade.
"""

import secrets
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from gateway.storage.blobs import Blob
from gateway.storage.drivers import STATEMENT_SECONDS


class Snapshot:
    def __init__(self, path: Path) -> None:
        self.path = path

    def take(self, live: Path) -> None:
        """Copy the live database as of one moment. Under WAL, this holds up no writer."""
        with (
            closing(sqlite3.connect(live, timeout=STATEMENT_SECONDS)) as source,
            closing(sqlite3.connect(self.path)) as copy,
        ):
            source.backup(copy)

    def has_users(self) -> bool:
        with self._open() as db:
            return db.execute("SELECT 1 FROM users").fetchone() is not None

    def blobs(self) -> dict[Blob, bool]:
        """Every blob, with whether it is marked as damaged."""
        with self._open() as db:
            rows = db.execute("SELECT digest, sha256, size, key, damaged FROM blobs")
            return {Blob(*fields): bool(damaged) for *fields, damaged in rows}

    def mark_damaged(self, flawed: Iterable[Blob]) -> None:
        """Mark these blobs, and no others, as damaged. The mark lets a second push repair one."""
        with self._open() as db:
            db.execute("UPDATE blobs SET damaged = 0 WHERE damaged")
            db.executemany("UPDATE blobs SET damaged = 1 WHERE key = ?", ([b.key] for b in flawed))

    def forget_uploads(self) -> None:
        """Delete uploads under way. Their chunks are in no archive, so clients must start again."""
        with self._open() as db:
            db.execute("DELETE FROM upload_chunks")
            db.execute("DELETE FROM uploads")
            db.execute("DELETE FROM loose_objects")

    def forget_store(self) -> None:
        """Have the database pair with the restored folder, as it would with its first store."""
        with self._open() as db:
            if db.execute("SELECT 1 FROM sqlite_master WHERE name = 'pairing'").fetchone():
                db.execute("UPDATE pairing SET id = ?, origin = NULL", [secrets.token_hex(16)])

    @contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        """Open the copy. Closing folds in the write-ahead log, so the one file holds everything."""
        with closing(sqlite3.connect(self.path)) as db, db:
            yield db
