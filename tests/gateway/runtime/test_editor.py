"""The policy judges a record as it would be after a change, too."""

from dataclasses import replace

import pytest

from gateway.api import Call, Editor, Plugin, Policy, Routes, SignedIn
from gateway.identity.tenants import TENANTS
from gateway.plugins import installed_plugins

FIRMS = replace(TENANTS, name="firms")
routes = Routes("vendor", "/firms")


@routes.put("/{slug}/name/{name}", SignedIn())
async def rename(call: Call) -> None:
    async with call.change() as change:
        editor = Editor(call, FIRMS, change)
        await editor.update(await editor.get(call.params["slug"]), {"name": call.params["name"]})


def drafts(actor):
    return lambda firm: firm["name"].startswith("draft")


@pytest.mark.parametrize("rule", [{"actions": {"update": drafts}}, {"write": {"name": drafts}}])
async def test_nobody_changes_a_record_into_one_that_they_may_read_but_not_change(start, rule):
    plugin = Plugin(name="vendor", routes=[routes], policies=[Policy(entity="firms", **rule)])
    site = await start([*installed_plugins(), plugin])
    await site.create("tenants", slug="acme", name="draft-1")
    (await site.admin.put("/firms/acme/name/draft-2")).expect(200)

    refused = await site.admin.put("/firms/acme/name/final")

    refused.expect(403)
    assert (await site.admin.get("/v1/admin/tenants/acme")).json["name"] == "draft-2"
    assert [row["action"] for row in await site.audit_of(refused)] == ["access.denied"]
