"""One declaration gives the rows, the fields and the writes."""

from dataclasses import replace

import pytest

from gateway.api import (
    Call,
    Editor,
    Listing,
    PageQuery,
    Plugin,
    Policy,
    Records,
    Routes,
    SignedIn,
    anybody,
    nobody,
    unrestricted,
)
from gateway.identity.tenants import TENANTS
from gateway.plugins import installed_plugins
from gateway.runtime.policy import Policies
from gateway.settings import StartupError
from gateway.storage.tables import tenants

FIRMS = replace(TENANTS, name="firms")
FIELDS = FIRMS.view.model_fields.keys() - {"permissions"}
routes = Routes("vendor", "/firms")


class Search(PageQuery):
    name: str | None = None


@routes.get("", SignedIn())
async def list_firms(call: Call, query: Search) -> Listing:
    return await Records(call, FIRMS).page(query, FIRMS.equal(name=query.name))


@routes.put("/{slug}/{field}", SignedIn())
async def write_firm(call: Call) -> None:
    async with call.change() as change:
        editor = Editor(call, FIRMS, change)
        await editor.update(await editor.get(call.params["slug"]), {call.params["field"]: "new"})


@routes.post("", SignedIn())
async def add_firm(call: Call) -> None:
    async with call.change() as change:
        await Editor(call, FIRMS, change).create(
            {"slug": "d", "name": "D", "suspended": False, "notes": ""}
        )


@pytest.fixture
def with_policies(start):
    async def admin_under(*policies):
        site = await start(
            [*installed_plugins(), Plugin(name="vendor", routes=[routes], policies=policies)]
        )
        for slug in "abc":
            await site.create("tenants", slug=slug, name=slug.upper())
        return site.admin

    return admin_under


def only(slug):
    return lambda actor: lambda row: row["slug"] == slug


async def test_an_entity_with_no_policy_is_wholly_denied(with_policies):
    admin = await with_policies()
    listing = (await admin.get("/firms")).json
    assert listing["items"] == []
    assert listing["field_access"] == {name: {"read": False, "write": False} for name in FIELDS}
    assert listing["actions"] == {"create": False, "update": False, "delete": False}
    (await admin.put("/firms/a/name")).expect(404)


async def test_unless_its_plugin_opts_out(with_policies):
    admin = await with_policies(unrestricted("firms"))
    (await admin.put("/firms/a/name")).expect(200)
    assert [firm["name"] for firm in await admin.items("/firms")] == ["new", "B", "C"]


async def test_declarations_add_up_to_rows_fields_and_writes(with_policies):
    admin = await with_policies(
        Policy(entity="firms", rows=lambda actor: tenants.c.slug != "c"),
        Policy(entity="firms", see={"name": only("a"), "suspended": nobody}),
        Policy(entity="firms", actions={"update": only("b")}, write={"notes": anybody}),
    )

    listing = (await admin.get("/firms")).json

    assert [(firm["slug"], firm.get("name")) for firm in listing["items"]] == [
        ("a", "A"),
        ("b", None),
    ]
    assert not [firm for firm in listing["items"] if "suspended" in firm]
    assert listing["field_access"]["name"] == {"read": "per_record", "write": False}
    assert listing["actions"] == {"create": True, "update": "per_record", "delete": True}
    (await admin.get("/firms?name=B")).expect(403)
    attempts = ["b/notes", "b/name", "a/notes", "c/notes"]
    assert [(await admin.put(f"/firms/{each}")).status for each in attempts] == [200, 403, 403, 404]


async def test_a_hidden_email_is_found_neither_by_guessing_nor_in_the_audit_log(start):
    hidden = Policy(entity="users", see={"email": lambda actor: actor.role != "support"})
    site = await start([*installed_plugins(), Plugin(name="vendor", policies=[hidden])])
    user, support = await site.member(), await site.user("support")
    await site.product("pro")

    for path in [
        "users/",
        "grants?user=",
        "credentials?user=",
        "audit?user=",
        "explain?product=pro&user=",
    ]:
        right, wrong, by_id = [
            await support.get(f"/v1/admin/{path}{name}")
            for name in (user.email, "nobody@example.com", user.id)
        ]
        assert (right.status, wrong.status, by_id.status) == (403, 403, 200), path
        assert user.email.encode() not in by_id.body, path
        (await site.admin.get(f"/v1/admin/{path}{user.email}")).expect(200)
    [created] = await site.audit(action="user.created", user=user.id)
    assert created["after"]["email"] == user.email


@pytest.mark.parametrize(
    "rule", [{"rows": nobody}, {"see": {"name": nobody}}, {"actions": {"delete": nobody}}]
)
def test_the_same_rule_twice_is_an_error(rule):
    with pytest.raises(StartupError, match="twice"):
        Policies([Policy(entity="firms", **rule), Policy(entity="firms", **rule)])


async def test_a_write_stays_within_the_allow_list_and_the_scope(with_policies):
    admin = await with_policies(
        Policy(
            entity="firms",
            rows=lambda actor: tenants.c.name != "new",
            write=dict.fromkeys(["name"], anybody),
        )
    )
    (await admin.put("/firms/a/name")).expect(403)
    assert b"notes" in (await admin.post("/firms")).expect(403).body


async def test_a_mistaken_rule_opens_nothing(with_policies):
    admin = await with_policies(Policy(entity="firms", actions={"update": lambda actor: "no"}))
    (await admin.put("/firms/a/name")).expect(403)


async def test_nor_does_a_misspelt_field(with_policies):
    (
        await (await with_policies(Policy(entity="firms", see={"nmae": nobody}))).get("/firms")
    ).expect(503)
