"""Running a client program, apart from the settings and sign-ins of whoever runs the tests."""

import subprocess

from tests.support.programs import program, search_path


class Client:
    """A program with a home of its own, which is also where it runs. Skips if it is missing."""

    def __init__(self, name, home, **variables):
        self._path = program(name)
        self._home = home
        # Nothing else is inherited: no proxy, no DOCKER_HOST, no translated messages.
        self._environment = {
            "PATH": search_path(),
            "HOME": str(home),
            "XDG_RUNTIME_DIR": str(home),
            "LC_ALL": "C",
            **{name: str(value) for name, value in variables.items()},
        }

    def __call__(self, *arguments, stdin=""):
        """Run it, expecting success. Returns standard output."""
        done = self.run(*arguments, stdin=stdin)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def fails(self, *arguments, stdin=""):
        """Run it, expecting failure. Returns all that its user would read."""
        done = self.run(*arguments, stdin=stdin)
        assert done.returncode != 0, done.stdout + done.stderr
        return done.stdout + done.stderr

    def run(self, *arguments, stdin=""):
        return subprocess.run(
            [self._path, *arguments],
            input=stdin,
            cwd=self._home,
            env=self._environment,
            capture_output=True,
            text=True,
        )


def docker_config(home):
    """The variable that keeps a client's registry sign-ins in a file under `home`."""
    folder = home / ".docker"
    folder.mkdir()
    # With no entry at all in the file, docker and oras would choose the desktop's keyring.
    (folder / "config.json").write_text('{"auths": {"127.0.0.1": {}}}')
    return {"DOCKER_CONFIG": folder}
