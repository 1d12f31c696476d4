"""pgbouncer in transaction mode, on loopback."""

import os
import subprocess
import tempfile
from pathlib import Path

from tests.support.programs import free_port, is_listening, program, wait_until


class Pooler:
    """Pools every database of `server`, which is anything with a `port`: a relay will do.

    `options` are pgbouncer's own settings, such as `default_pool_size`.
    """

    def __init__(self, server, **options):
        self._pgbouncer, self._psql = program("pgbouncer"), program("psql")
        self._server = server
        self.port = free_port()
        self._options = {
            "listen_addr": "127.0.0.1",
            "listen_port": self.port,
            "unix_socket_dir": "",
            "pool_mode": "transaction",
            "auth_type": "trust",
            "admin_users": "tollport",
            # By default it refuses every client for 15 s after failing to reach the server.
            "server_login_retry": 0.2,
            # Each transaction gets another server connection, if there is more than one.
            "server_round_robin": 1,
            **options,
        }

    def __enter__(self):
        self._temporary = tempfile.TemporaryDirectory(prefix="tollport-pooler-")
        self._folder = Path(self._temporary.name)
        self._folder.chmod(0o755)
        self._write("users", '"tollport" ""\n')
        self._configure()
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        self._temporary.cleanup()

    def start(self):
        # pgbouncer refuses to run as root.
        user = ["--user", "nobody"] if os.geteuid() == 0 else []
        with (self._folder / "log").open("a") as log:
            command = [self._pgbouncer, *user, self._folder / "pgbouncer.ini"]
            self.process = subprocess.Popen(command, stdout=log, stderr=log)
        wait_until(self._is_listening, "pgbouncer to listen")

    def stop(self):
        self.process.kill()
        self.process.wait()

    def point_at(self, server):
        """Clients stay connected, and their next transactions go to `server`."""
        self._server = server
        self._configure()
        if self.process.poll() is None:
            self.command("RELOAD")

    def url(self, name):
        return f"postgres://tollport@127.0.0.1:{self.port}/{name}?sslmode=disable"

    def command(self, text):
        """Runs a command of pgbouncer's console, such as `SHOW POOLS`, and returns its rows."""
        command = [self._psql, "-XAtq", self.url("pgbouncer"), "-c", text]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    @property
    def log(self):
        return (self._folder / "log").read_text()

    def _is_listening(self):
        assert self.process.poll() is None, self.log
        return is_listening(self.port)

    def _configure(self):
        options = self._options | {"auth_file": self._folder / "users"}
        lines = ["[databases]", f"* = host=127.0.0.1 port={self._server.port}", "[pgbouncer]"]
        lines += [f"{name} = {value}" for name, value in options.items()]
        self._write("pgbouncer.ini", "\n".join(lines) + "\n")

    def _write(self, name, text):
        (self._folder / name).write_text(text)
        (self._folder / name).chmod(0o644)
