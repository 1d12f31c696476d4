"""A private PostgreSQL server on loopback."""

import itertools
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from tests.support.programs import free_port, program


class Postgres:
    def __init__(self, *, durable=False):
        self._initdb, self._pg_ctl, self._psql = map(program, ["initdb", "pg_ctl", "psql"])
        self._durable = durable
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None
        self._names = (f"tollport_{number}" for number in itertools.count())
        self.port = free_port()

    def __enter__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="tollport-pg-"))
        if self._user:
            shutil.chown(self.folder, self._user)
        # A locale that does not sort by byte, as a hosted server's usually does not.
        locale = ["--locale=C", "--locale-provider=icu", "--icu-locale=en-US", "-E", "UTF8"]
        self._run(self._initdb, "-D", "data", "-U", "tollport", "-A", "trust", "-N", *locale)
        self.start()
        return self

    def __exit__(self, *_):
        if (self.folder / "data/postmaster.pid").exists():
            self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k {self.folder}"
        options += "" if self._durable else " -c fsync=off"
        self._run(self._pg_ctl, "-D", "data", "-l", "log", "-o", options, "-w", "start")

    def stop(self):
        self._run(self._pg_ctl, "-D", "data", "-m", "immediate", "-w", "stop")

    @property
    def pid(self):
        return int((self.folder / "data/postmaster.pid").read_text().split()[0])

    def url(self, name):
        return f"postgres://tollport@127.0.0.1:{self.port}/{name}?sslmode=disable"

    def create_database(self, template="template0"):
        name = next(self._names)
        # By default every page of the template would also be written to the log.
        self._sql(f"CREATE DATABASE {name} TEMPLATE {template} STRATEGY FILE_COPY")
        return name

    def drop_database(self, name):
        self._sql(f"DROP DATABASE {name} WITH (FORCE)")

    def dump(self, name):
        """The database as plain SQL that names no owner, and that any later `psql` reads."""
        text = self._run(program("pg_dump"), "--no-owner", "--no-privileges", self.url(name))
        text = re.sub(r"^(--( .*)?|\\(un)?restrict .*)\n", "", text, flags=re.MULTILINE)
        return re.sub(r"\n{3,}", "\n\n", text).strip() + "\n"

    def restore(self, name, dump):
        options = ["-X", "--single-transaction", "--set=ON_ERROR_STOP=1", "--file=-"]
        self._run(self._psql, *options, self.url(name), stdin=dump)

    def _sql(self, statement):
        # To change user, Python must fork, which costs a large process more than psql does.
        self._run(self._psql, "-X", self.url("postgres"), "-c", statement, as_owner=False)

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
