"""The writer names a commit only if that commit is what runs."""

import subprocess

import pytest

from tests.released.checkout import clean_commit
from tests.support.programs import program


@pytest.fixture
def commit(tmp_path):
    def git(*arguments):
        options = ["-c", "user.name=A", "-c", "user.email=a@example.com", "-c", "commit.gpgsign=no"]
        command = [program("git"), *options, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True).strip()

    for folder in ("gateway", "tests"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "old.py").write_text("")
    git("init", "--quiet")
    git("add", ".")
    git("commit", "--quiet", "--message=Begin")
    return git("rev-parse", "HEAD")


def test_tests_may_differ_from_the_commit(tmp_path, commit):
    (tmp_path / "tests/old.py").write_text("changed")
    assert clean_commit(tmp_path) == commit


@pytest.mark.usefixtures("commit")
@pytest.mark.parametrize("name", ["gateway/old.py", "gateway/new.py"])
def test_the_source_may_not(tmp_path, name):
    (tmp_path / name).write_text("changed")
    with pytest.raises(SystemExit, match=name):
        clean_commit(tmp_path)
