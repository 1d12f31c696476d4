"""A name that an allowed product does not have is noted for staff, and is no denial."""

import asyncio

import pytest

from tests.support.marks import only_on
from tests.support.site import Caller, basic, digest

MISSED = "content.missed"
FILES = "/v1/products/pro/downloads"


@pytest.fixture
async def ann(site):
    await site.stocked("pro", restricted=True)
    return await site.manager("pro")


async def test_a_mistyped_name_is_the_tenants_miss_which_only_staff_see(site, ann):
    await site.override(ann, "tenant.audit", True)
    history = await ann.items("/v1/tenant/audit")
    typos = {
        "/v2/pro/manifests/1.O.0": {"repository": "pro", "reference": "1.O.0"},
        "/v2/pro/agnet/tags/list": {"repository": "pro/agnet"},
        f"{FILES}/1.0/app.zip": {"version": "1.0", "file": "app.zip"},
        f"{FILES}/latest/app.zpi": {"version": "latest", "file": "app.zpi"},
    }

    for path, asked in typos.items():
        [row] = await site.audit_of((await ann.get(path)).expect(404))
        assert (row["action"], row["tenant"], row["product"]) == (MISSED, ann.tenant, "pro")
        assert row["request"].items() >= asked.items()

    assert await site.audit(action="access.denied") == []
    assert await ann.items("/v1/tenant/audit") == history


@only_on("sqlite")
async def test_probes_and_staffs_misses_leave_no_row(site, ann):
    absent = digest(b"absent")
    fallback = absent.replace(":", "-")

    for path in (f"manifests/{fallback}.sig", f"manifests/{fallback}"):
        (await ann.get(f"/v2/pro/{path}")).expect(404)
    (await ann.head(f"/v2/pro/blobs/{absent}")).expect(404)
    (await site.admin.head("/v2/pro/manifests/2.0.0")).expect(404)

    assert await site.audit(action=MISSED) == []


async def test_a_polled_name_adds_few_rows_and_crowds_out_no_other(start):
    site = await start(denials_per_minute=2)
    await site.stocked("pro")
    ann = await site.member()

    polls = await asyncio.gather(*(ann.head("/v2/pro/manifests/next") for _ in range(30)))

    assert {each.status for each in polls} == {404}
    assert sorted(row["count"] for row in await site.audit(action=MISSED)) == [1] * 10 + [20]
    assert await site.audit_of(await ann.get("/v2/pro/manifests/1.O.0"))
    (await ann.get("/v2/nil/tags/list")).expect(404)


@only_on("sqlite")
async def test_a_tenant_cannot_tell_a_withheld_release_from_a_missing_one_in_its_history(site, ann):
    ann = await site.manager()
    await site.grant(ann, "pro", versions=">=2")
    await site.override(ann, "tenant.audit", True)

    answers = [await ann.get(f"/v2/pro/manifests/{tag}") for tag in ("1.0.0", "3.0.0")]

    assert answers[0].fingerprint == answers[1].fingerprint
    rows = await ann.items("/v1/tenant/audit", action="access.denied")
    withheld, missing = (row | {"id": "", "request_id": ""} for row in rows)
    assert withheld == missing
    assert "request" not in withheld


async def test_a_deleted_credential_has_an_owner_and_is_answered_as_a_guess_is(start):
    site = await start(denials_per_minute=3)
    ann, guess = await site.member(), Caller(site, basic("tpk_guess"))
    machine = await site.machine(ann.tenant)
    await site.remove(f"credentials/{ann.credential_id}")
    (await site.admin.delete(f"/v1/admin/service-accounts/{machine.id}")).expect(200, 204)

    expected = (await guess.get("/v2/")).expect(401).fingerprint
    for owner in (ann, machine):
        answer = await owner.get("/v2/")
        [row] = await site.audit_of(answer)
        assert answer.fingerprint == expected
        assert (row["user"], row["tenant"]) == (owner.id, ann.tenant)
        assert row["credential"] == owner.credential_id
        assert row["request"]["cause"] == "credential_deleted"

    # It shares the address's limit, or a 429 would tell that the secret was once real.
    (await ann.get("/v2/")).expect(429)


@only_on("sqlite")
async def test_a_credential_that_a_move_ended_is_refused_in_the_new_tenant(site):
    ann, colleague = await site.member(), await site.member()
    await site.change(f"users/{ann.id}", tenant=colleague.tenant)

    [row] = await site.audit_of((await ann.get("/v2/")).expect(401))

    assert row["tenant"] == colleague.tenant
