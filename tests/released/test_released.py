"""Each release's stored data opens, answers as it did, and takes changes. It is never edited."""

import hashlib
from pathlib import Path

import pytest

import gateway.app
from tests.released import FOLDER, RELEASES, newer_features
from tests.released.answers import Correction, ask, wrong_answers, wrong_corrections
from tests.released.stored import read_record, reopened, unpack
from tests.support.operating import operate
from tests.support.site import Caller, Image
from tests.support.visitor import Visitor

# Answers that a release gave wrongly, and that today's code gives otherwise on purpose:
#
#     ("lapsed", "/v2/pro/tags/list"): Correction(
#         {"status": 200, "json": {"tags": ["1.0.0"]}}, "Why the recorded answer was wrong."
#     )
#
# One entry serves for both databases, so leave out the fields that hold ids.
CORRECTED: dict[str, dict[tuple[str, str], Correction]] = {
    "0.1.0": {
        (who, f"/v2/pro/agent/{path}"): Correction(
            answer, "2.0.0 came after their updates ended. An older image in it does not date it."
        )
        for who in ("lapsed", "fallback")
        for path, answer in [
            ("tags/list", {"status": 200, "json": {"name": "pro/agent", "tags": ["1.0.0"]}}),
            ("manifests/2.0.0", {"status": 404, "code": "MANIFEST_UNKNOWN"}),
        ]
    },
}

CURRENT_FORM = [
    (f"{release}/{written_on}", opened_on)
    for release in RELEASES
    for written_on, opened_on in [
        ("sqlite", "sqlite"),
        ("sqlite", "postgres"),
        ("postgres", "postgres"),
    ]
]
# Written before the release, at its first schema, and with no Stripe.
EVERY_FORM = [("0.1.0/schema-0001", "sqlite"), ("0.1.0/schema-0001", "postgres"), *CURRENT_FORM]


@pytest.fixture
async def settings(request, tmp_path, kept, database):
    """The settings for a copy of the kept data, moved to PostgreSQL if the test asks for that."""
    server = request.getfixturevalue("postgres") if database == "postgres" else None
    settings = unpack(FOLDER / kept, tmp_path / "data", server)
    if server and "database_url" not in settings:
        url = server.url(server.create_database())
        await operate(settings, "db", "copy", url)
        settings["database_url"] = url
    return settings


@pytest.mark.parametrize(("kept", "database"), EVERY_FORM)
async def test_it_answers_as_it_did_and_takes_changes(settings, kept):
    record = read_record(FOLDER / kept)
    async with reopened(settings, record) as site:
        found = {
            (who, path): await ask(site, record["callers"][who], path)
            for who, path in record["answers"]
        }
        corrected = CORRECTED.get(kept.partition("/")[0], {})
        wrong = wrong_answers(record["answers"], found, corrected)
        assert not wrong, "\n".join(wrong)

        assert (await Visitor(site).sign_in(**record["login"])).path == "/"
        await check_changes(site, record)
        if "stripe" in record:
            await check_stripe_sync(site)
        if "secrets" in record:
            await newer_features.check(site, record)

    assert "matches" in await operate(settings, "verify")


async def check_changes(site, record):
    """A push reaches the owner, a new product can be stocked, and a revoke binds."""
    callers = record["callers"]
    owner = Caller(site, (callers.get("owner") or callers["early owner"])["Authorization"])
    await owner.pull("pro", "9.0.0", await site.admin.push("pro", "9.0.0", Image.of(b"next")))
    await owner.pull("new", "1.0.0", await site.stocked("new"))

    email = record["login"]["email"]
    [grant] = await site.admin.items("/v1/admin/grants", user=email, target="pro")
    await site.revoke(grant)
    (await owner.get("/v2/pro/manifests/9.0.0")).expect(404)


async def check_stripe_sync(site):
    """Events and a reconcile find nothing to do: no fallback is dropped, or given twice."""
    before = await site.admin.items("/v1/admin/grants")
    for subscription in site.stripe.subscriptions:
        site.stripe.requests.clear()
        event = site.stripe.event(subscription, id=f"evt_again_{subscription}")
        (await site.stripe.send(site, event)).expect(200)
        assert site.stripe.requests, "the event led to no sync"

    assert (await site.create("stripe/reconcile"))["drift"] == []
    assert await site.admin.items("/v1/admin/grants") == before


@pytest.mark.parametrize(
    ("kept", "database"), [("0.1.0/sqlite", "sqlite"), ("0.1.0/postgres", "postgres")]
)
async def test_the_upgrade_reads_from_the_log_who_made_grant_sets_and_overrides(settings, kept):
    async with reopened(settings, read_record(FOLDER / kept)) as site:
        roles = {user["id"]: user["role"] for user in await site.admin.items("/v1/admin/users")}

        async def makers(path):
            return [
                roles[each["created_by"]] for each in await site.admin.items(f"/v1/admin/{path}")
            ]

        assert await makers("plans/team/grant-sets") == ["billing", "billing", "admin"]
        assert await makers("tenants/favoured/overrides") == ["support", "support"]
        assert await makers("tenants/barred/overrides") == ["admin"]


def test_every_correction_names_a_recorded_request_and_a_reason():
    for release, corrected in CORRECTED.items():
        folders = [each.parent for each in (FOLDER / release).glob("*/answers.json")]
        recorded = {asked for folder in folders for asked in read_record(folder)["answers"]}
        assert wrong_corrections(corrected, recorded) == []


def test_all_that_is_kept_is_tested():
    kept = {str(each.parent.relative_to(FOLDER)) for each in FOLDER.glob("*/*/answers.json")}
    assert kept == {name for name, _ in EVERY_FORM}


@pytest.mark.parametrize("release", RELEASES)
def test_no_released_migration_is_edited(release):
    steps = Path(gateway.app.__file__).parents[1] / "migrations/versions"
    lines = (FOLDER / release / "migrations.sha256").read_text().splitlines()
    released = {name: checksum for checksum, name in map(str.split, lines)}

    today = {name: hashlib.sha256((steps / name).read_bytes()).hexdigest() for name in released}

    assert released
    assert today == released
