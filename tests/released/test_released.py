"""Each release's data folder opens, and answers as it did. A folder here is never edited."""

import json
import shutil
from datetime import datetime
from pathlib import Path

import pytest

from gateway.settings import Settings
from tests.released.write import essence
from tests.support.local import local_site
from tests.support.operating import operate
from tests.support.site import Caller
from tests.support.visitor import Visitor

RELEASES = ["0.1.0"]


def holds(found, expected):
    """A later release may add fields, and items to lists."""
    if isinstance(expected, dict) and isinstance(found, dict):
        return all(key in found and holds(found[key], each) for key, each in expected.items())
    if expected and isinstance(expected, list) and isinstance(expected[0], dict):
        return all(any(holds(item, each) for item in found) for each in expected)
    return found == expected


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
@pytest.mark.parametrize("release", RELEASES)
async def test_it_answers_as_it_did(request, tmp_path, clock, release, database):
    kept = Path(__file__).with_name(release)
    record = json.loads((kept / "answers.json").read_text())
    clock.now = datetime.fromisoformat(record["now"])
    settings = {"data_dir": shutil.copytree(kept / "data", tmp_path / "data")}
    if database == "postgres":
        server = request.getfixturevalue("postgres")
        url = server.url(server.create_database())
        await operate(settings, "db", "copy", url)
        settings["database_url"] = url

    async with local_site(Settings(**settings), clock) as site:
        for each in record["requests"]:
            found = essence(await Caller(site, each["authorization"]).get(each["path"]))
            assert holds(found, each["answer"]), (each, found)
        assert (await Visitor(site).sign_in(**record["login"])).path == "/"
        await site.admin.pull("new", "1.0.0", await site.stocked("new"))

    assert "matches" in await operate(settings, "verify")
