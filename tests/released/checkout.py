"""Find the commit of the code that is running."""

import subprocess
from pathlib import Path

import gateway.app


def running_commit():
    return clean_commit(Path(gateway.app.__file__).parents[1])


def clean_commit(checkout):
    """The checkout's commit. Exits if anything outside `tests` differs from that commit."""
    # An installed copy may lie inside some other checkout, whose commit says nothing about it.
    if not (checkout / ".git").exists():
        raise SystemExit(f"{checkout} is not a git checkout")
    if changed := _git(checkout, "status", "--porcelain", "-uall", "--", ".", ":!tests"):
        raise SystemExit(f"Commit the source first. These files differ:\n{changed}")
    return _git(checkout, "rev-parse", "HEAD").strip()


def _git(checkout, *arguments):
    return subprocess.check_output(["git", *arguments], cwd=checkout, text=True)
