"""A private PostgreSQL server on loopback, and its streaming standby."""

import itertools
import os
import re
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.support.programs import free_port, program, wait_until


class Postgres:
    """Entering it makes the data and starts the server. `primary` makes it a standby of that."""

    def __init__(self, *, durable=False, primary=None):
        self._initdb, self._pg_ctl, self._psql = map(program, ["initdb", "pg_ctl", "psql"])
        self._durable = durable
        self.primary = primary
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None
        self._names = (f"tollport_{number}" for number in itertools.count())
        self.port = free_port()

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="tollport-pg-"))
        if self._user:
            shutil.chown(self.folder, self._user)
        if self.primary:
            self.rebuild(self.primary)
            return self
        # A locale that does not sort by byte, as a hosted server's usually does not.
        locale = ["--locale=C", "--locale-provider=icu", "--icu-locale=en-US", "-E", "UTF8"]
        self._run(self._initdb, "-D", "data", "-U", "tollport", "-A", "trust", "-N", *locale)
        self.start()
        return self

    def __exit__(self, *_):
        if self.is_running:
            self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder}"
        options += " -c wal_retrieve_retry_interval=100ms"
        options += "" if self._durable else " -c fsync=off"
        self._run(self._pg_ctl, "-D", "data", "-l", "log", "-o", options, "-w", "start")

    def stop(self, mode="immediate"):
        """By default as in a crash. `fast` is a clean shutdown."""
        self._run(self._pg_ctl, "-D", "data", "-m", mode, "-w", "stop")

    @property
    def is_running(self):
        return (self.folder / "data/postmaster.pid").exists()

    @property
    def pid(self):
        return int((self.folder / "data/postmaster.pid").read_text().split()[0])

    def url(self, name):
        return f"postgres://tollport@127.0.0.1:{self.port}/{name}?sslmode=disable"

    def create_database(self, template="template0"):
        [name] = self.create_databases(1, template)
        return name

    def create_databases(self, count, template):
        names = [next(self._names) for _ in range(count)]
        # By default every page of the template would also be written to the log.
        self._each(f"CREATE DATABASE {{}} TEMPLATE {template} STRATEGY FILE_COPY", names)
        return names

    def drop_database(self, *names):
        self._each("DROP DATABASE {} WITH (FORCE)", names)

    def _each(self, statement, names):
        script = "".join(f"{statement.format(name)};\n" for name in names)
        command = [self._psql, "-Xq", "--set=ON_ERROR_STOP=1", self.url("postgres")]
        self._run(*command, stdin=script, as_owner=False)

    def dump(self, name):
        """The database as plain SQL that names no owner, and that any later `psql` reads."""
        text = self._run(program("pg_dump"), "--no-owner", "--no-privileges", self.url(name))
        text = re.sub(r"^(--( .*)?|\\(un)?restrict .*)\n", "", text, flags=re.MULTILINE)
        return re.sub(r"\n{3,}", "\n\n", text).strip() + "\n"

    def restore(self, name, dump):
        options = ["-X", "--single-transaction", "--set=ON_ERROR_STOP=1", "--file=-"]
        self._run(self._psql, *options, self.url(name), stdin=dump)

    def sql(self, statement, name="postgres"):
        """Runs it in that database. Returns a line for each row, with `|` between columns."""
        # To change user, Python must fork, which costs a large process more than psql does.
        command = [self._psql, "-XAtq", self.url(name), "-c", statement]
        return self._run(*command, as_owner=False).strip()

    def standby(self):
        """A server that, once entered, is a copy of this one and follows it asynchronously."""
        return Postgres(durable=self._durable, primary=self)

    def rebuild(self, primary):
        """Throws this server's data away, and starts it on its port as a standby of `primary`."""
        if self.is_running:
            self.stop()
        shutil.rmtree(self.folder / "data", ignore_errors=True)
        # So that a standby that was cut off or stopped can catch up again.
        primary._set("wal_keep_size", "128MB")
        source = ["-h", "127.0.0.1", "-p", str(primary.port), "-U", "tollport"]
        options = ["--checkpoint=fast", "--no-sync", "--no-manifest", "--write-recovery-conf"]
        self._run(program("pg_basebackup"), "-D", "data", *source, *options)
        self.primary, self._names = primary, primary._names
        self.start()

    def catch_up(self):
        """Waits until this standby shows all that its primary has committed by now."""
        position = self.primary.sql("SELECT pg_current_wal_flush_lsn()")
        # The primary may have flushed half a record, which cannot be replayed without the rest.
        self.primary.sql("SELECT pg_logical_emit_message(true, 'catch up', '')")
        replayed = f"SELECT pg_last_wal_replay_lsn() >= '{position}'"
        wait_until(lambda: self.sql(replayed) == "t", "the standby to catch up")

    def cut_off(self):
        """This standby goes on answering, but gets nothing that its primary commits from now on."""
        self._set("primary_conninfo", "")
        receivers = "SELECT count(*) FROM pg_stat_wal_receiver"
        wait_until(lambda: self.sql(receivers) == "0", "the standby to stop receiving")

    def finish_replaying(self):
        """Cuts this standby off, and waits until it shows all that it would if it were promoted."""
        self.cut_off()
        waiting = "SELECT wait_event FROM pg_stat_activity WHERE backend_type = 'startup'"
        idle = "RecoveryRetrieveRetryInterval"
        wait_until(lambda: self.sql(waiting) == idle, "the standby to run out of log")

    def reconnect(self):
        """Undoes `cut_off`."""
        self._set("primary_conninfo", f"host=127.0.0.1 port={self.primary.port} user=tollport")

    def promote(self):
        """Makes this standby a primary. It is for the caller to stop the old one first."""
        self._run(self._pg_ctl, "-D", "data", "-w", "promote")
        self.primary = None

    @contextmanager
    def fenced(self):
        """Runs this stopped server on a port that no client knows, to see what it holds."""
        known, self.port = self.port, free_port()
        try:
            self.start()
            yield
            self.stop()
        finally:
            self.port = known

    def _set(self, setting, value):
        self.sql(f"ALTER SYSTEM SET {setting} = '{value}'")
        self.sql("SELECT pg_reload_conf()")

    def _run(self, *command, stdin=None, as_owner=True):
        done = subprocess.run(
            command,
            cwd=self.folder,
            user=self._user if as_owner else None,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout


class Copies:
    """New copies of a database, each used once. One `psql` makes or drops several."""

    _AT_ONCE = 8

    def __init__(self, server, template):
        self._server, self._template = server, template
        self._unused, self._used = [], []

    @contextmanager
    def take(self):
        """Yields the URL of one."""
        self._unused = self._unused or self._server.create_databases(self._AT_ONCE, self._template)
        name = self._unused.pop()
        yield self._server.url(name)
        self._used.append(name)
        if len(self._used) == self._AT_ONCE:
            used, self._used = self._used, []
            self._server.drop_database(*used)
