"""The steps of docs/upgrading.md, in order, on the data that the released commit wrote."""

import pytest

from gateway.settings import StartupError
from gateway.storage.marker import MARKER_KEY
from tests.released import FOLDER
from tests.released.answers import ask
from tests.released.stored import read_record, reopened, unpack
from tests.support.operating import operate


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
async def test_the_steps_lose_nothing_and_pair_the_store(request, tmp_path, database):
    kept = FOLDER / "0.1.0" / database
    server = request.getfixturevalue("postgres") if database == "postgres" else None
    settings, record = unpack(kept, tmp_path / "data", server), read_record(kept)
    marker = tmp_path / "data/blobs" / MARKER_KEY

    assert "unchanged, at schema 0002" in await operate(settings, "preview-upgrade")
    if not server:
        await operate(settings, "backup", tmp_path / "before.tar")
    assert "schema 0002 is out of date" in await operate(settings, "doctor", exits=1)
    with pytest.raises(StartupError, match="do not belong together"):
        await operate(settings | {"storage_url": str(tmp_path / "a slip")}, "verify")
    assert not marker.exists()

    async with reopened(settings, record) as site:
        served = [
            (await ask(site, record["callers"][who], path))["status"]
            for (who, path), answer in record["answers"].items()
            if "/blobs/" in path and answer["status"] == 200
        ]

    assert set(served) == {200}
    assert marker.exists()
    assert "ok       database: the store and the database belong" in await operate(
        settings, "doctor"
    )
    assert "Every blob and manifest matches" in await operate(settings, "verify")
    await operate(settings, "gc")
    if not server:
        back = {"data_dir": tmp_path / "back"}
        await operate(back, "restore", tmp_path / "before.tar")
        assert "schema 0002 is out of date" in await operate(back, "doctor", exits=1)
