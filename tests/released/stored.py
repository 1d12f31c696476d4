"""Read a release's stored data, and run today's code on a copy of it."""

import gzip
import json
import shutil
from contextlib import asynccontextmanager
from datetime import datetime

from gateway.settings import Settings
from tests.support.local import Clock, local_site
from tests.support.stripe import FakeStripe

# The oldest record does not name its callers. These are they, in order of appearance.
_EARLY_CALLERS = ["admin", "owner", "subscriber", "lapsed", "former", "barred", "token", "link"]


def read_record(folder):
    """The folder's `answers.json`, with its `answers` by caller and path, in the order asked."""
    record = json.loads((folder / "answers.json").read_text())
    if "callers" not in record:
        _name_callers(record)
    answers = {(each["who"], each["path"]): each["answer"] for each in record["requests"]}
    assert len(answers) == len(record["requests"]), "a request was recorded twice"
    return record | {"answers": answers}


def _name_callers(record):
    proofs = dict.fromkeys(each["authorization"] for each in record["requests"])
    names = {proof: f"early {name}" for proof, name in zip(proofs, _EARLY_CALLERS, strict=True)}
    record["callers"] = {names[each]: {"Authorization": each} if each else {} for each in names}
    for each in record["requests"]:
        each["who"] = names[each["authorization"]]


def unpack(folder, target, postgres=None):
    """Copy the data to `target`, and a dump into a new database. Returns the settings for it."""
    settings = {"data_dir": shutil.copytree(folder / "data", target)}
    if (packed := target / "tollport.db.gz").exists():
        (target / "tollport.db").write_bytes(gzip.decompress(packed.read_bytes()))
        packed.unlink()
    if (dump := folder / "dump.sql").exists():
        name = postgres.create_database()
        postgres.restore(name, dump.read_text(encoding="utf-8"))
        settings["database_url"] = postgres.url(name)
    return settings


@asynccontextmanager
async def reopened(settings, record):
    """A site on that data at the recorded instant. Its `stripe` knows what Stripe knew then."""
    clock = Clock()
    clock.now = datetime.fromisoformat(record["now"])
    async with FakeStripe(lambda: clock().timestamp()).running() as stripe:
        if "stripe" in record:
            stripe.load(record["stripe"])
            settings = settings | record["settings"] | stripe.settings
        async with local_site(Settings(**settings), clock) as site:
            site.stripe = stripe
            yield site
