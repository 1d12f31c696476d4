"""`python -m tests.released.write`: keep this release's surface, data and answers."""

import asyncio
import gzip
import hashlib
import json
import shutil
import sqlite3
from contextlib import closing
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from gateway.settings import Settings
from tests.released import FOLDER
from tests.released.answers import ask, may_grow
from tests.released.checkout import running_commit
from tests.released.questions import questions
from tests.released.stored import reopened, unpack
from tests.released.surface import surface
from tests.released.surface_file import as_text
from tests.released.vendor import SETTINGS, fill
from tests.support.local import Clock, local_site
from tests.support.postgres import Postgres
from tests.support.stripe import FakeStripe
from tests.support.visitor import PASSWORD


def write(release):
    commit = running_commit()
    for name in ("surface.txt", "migrations.sha256", "sqlite", "postgres"):
        if (release / name).exists():
            raise SystemExit(f"{release / name} exists, and what was released is never rewritten")
    with Postgres() as postgres:
        asyncio.run(_write_data(release / "postgres", commit, postgres))
    asyncio.run(_write_data(release / "sqlite", commit))
    (release / "surface.txt").write_text(as_text(surface(), commit))
    (release / "migrations.sha256").write_text(_migration_checksums())


def _migration_checksums():
    steps = sorted((FOLDER.parents[1] / "migrations/versions").glob("[0-9]*.py"))
    return "".join(f"{hashlib.sha256(s.read_bytes()).hexdigest()}  {s.name}\n" for s in steps)


async def _write_data(folder, commit, postgres=None):
    """Fill an instance and keep its data. Then record what a copy of the kept data answers."""
    with TemporaryDirectory() as scratch:
        data = Path(scratch, "data")
        database = postgres and postgres.create_database()
        url = postgres and postgres.url(database)
        record, link = await _fill({"data_dir": data, "database_url": url})

        shutil.copytree(data / "blobs", folder / "data/blobs")
        shutil.copy(data / "secret.key", folder / "data")
        if postgres:
            (folder / "dump.sql").write_text(postgres.dump(database), encoding="utf-8")
        else:
            (folder / "data/tollport.db.gz").write_bytes(_packed(data / "tollport.db"))

        async with reopened(unpack(folder, Path(scratch, "copy"), postgres), record) as site:
            requests = [await _record(site, record, *each) for each in questions(link)]
    (folder / "answers.json").write_text(_as_json({"commit": commit, **record}, requests))


async def _fill(place):
    clock = Clock()
    async with (
        FakeStripe(lambda: clock().timestamp()).running() as stripe,
        local_site(Settings(**place | SETTINGS | stripe.settings), clock) as site,
    ):
        callers, link, secrets = await fill(site, stripe)
    record = {
        "now": clock().isoformat(),
        "settings": SETTINGS,
        "login": {"email": "owner@example.com", "password": PASSWORD},
        "callers": callers,
        "secrets": secrets,
        "stripe": stripe.dump(),
    }
    return record, link


def _packed(database):
    """The file compressed, since most of its pages are nearly empty."""
    with closing(sqlite3.connect(database)) as db:
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    return gzip.compress(database.read_bytes(), mtime=0)


async def _record(site, record, who, path):
    answer = _without_permissions(await ask(site, record["callers"][who], path))
    if may_grow(path) and answer["status"] == 200:
        items = answer["json"]["items"]
        items[:] = [item for item in items if not _was_made_at(item, site.clock())]
    return {"who": who, "path": path, "answer": answer}


def _was_made_at(item, instant):
    made = item.get("at") or item.get("created_at")
    return made is not None and datetime.fromisoformat(made) == instant


def _without_permissions(value):
    """Drop what describes the caller's policy. It is not stored, and would be most of the file."""
    if isinstance(value, list):
        return [_without_permissions(each) for each in value]
    if isinstance(value, dict):
        kept = (key for key in value if key not in ("permissions", "field_access"))
        return {key: _without_permissions(value[key]) for key in kept}
    return value


def _as_json(record, requests):
    """One line for each part of the record, and one for each request."""
    head = "".join(f'"{key}":{_compact(value)},\n' for key, value in record.items())
    return "{\n" + head + '"requests":[\n' + ",\n".join(map(_compact, requests)) + "\n]}\n"


def _compact(value):
    return json.dumps(value, separators=(",", ":"))


if __name__ == "__main__":
    write(FOLDER / version("tollport"))
