"""A link names one file, survives a resume, and is decided again on each use."""

import json

import pytest

LINK = "/v1/products/pro/downloads/latest/app.zip/link"


@pytest.fixture
async def user(site):
    await site.stocked("pro", restricted=True)
    await site.admin.upload("pro", "1.0.0", "other.zip", b"other")
    user = await site.member()
    user.grant = await site.grant(user, "pro")
    user.link = (await user.post(LINK)).expect(201).json["url"].removeprefix(site.url)
    return user


async def test_it_gives_that_file_and_nothing_else(site, user):
    await site.admin.upload("pro", "2.0.0", "app.zip", b"newer")
    token = user.link.split("/")[3]

    parts = [
        await site.anonymous.get(user.link, headers={"Range": f"bytes={part}"})
        for part in ("0-2", "3-")
    ]

    assert b"".join(part.body for part in parts) == b"pro zip"
    (await site.anonymous.get(user.link.replace("app.zip", "other.zip"))).expect(401)
    (await site.anonymous.get("/v2/", headers={"Authorization": f"Bearer {token}"})).expect(401)
    assert token not in json.dumps(await site.audit())


@pytest.mark.parametrize("ending", ["revoke", "credential", "capability", "replace", "time"])
async def test_it_stops_with_whatever_it_rests_on(site, user, ending):
    match ending:
        case "revoke":
            await site.revoke(user.grant)
        case "credential":
            await site.remove(f"credentials/{user.credential_id}")
        case "capability":
            await site.override(user, "downloads.links", False)
            assert (await user.post(LINK)).code == "E_CAPABILITY_DENIED"
        case "replace":
            await site.admin.upload("pro", "1.0.0", "app.zip", b"other bytes", "?replace=true")
        case "time":
            site.clock.advance(hours=1)

    assert (
        len(await site.audit_of((await site.anonymous.get(user.link)).expect(401, 403, 404))) == 1
    )
