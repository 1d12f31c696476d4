"""`doctor` and the log at start-up name what a plugin refers to that does not exist."""

import json

import pytest

from gateway.app import with_core
from gateway.mistakes.search import find_mistakes
from tests.support.plugins import installed
from tests.support.processes import served_site, tollport

MISTAKEN = """
    from sqlalchemy import Column, ForeignKey, Table, select
    from gateway.api import *

    class Firm(View):
        id: str

    Table("forgotten", metadata, Column("id", Key, primary_key=True))
    Table("behind", metadata, Column("id", Key, primary_key=True), Column("newer", Key))
    tenants = metadata.tables["tenants"]
    FIRMS = Entity(
        name="firms", noun="firm", id_prefix="", table=tenants, query=select(tenants), view=Firm
    )
    routes = Routes("vendor")

    @routes.get("/a", CapabilityAccess("sso"))
    @routes.get("/b", CapabilityAccess("product.por"))
    @routes.get("/c", PlanAccess("glod"))
    @routes.get("/d", Staff("frims"))
    @routes.get("/e", CapabilityAccess(Capability("sso", "")))
    @routes.get("/f", SignedIn(on_deny="/"))
    @routes.get("/fine", CapabilityAccess("downloads.links"))
    @routes.get("/fine/{id}", CapabilityAccess(param="id"))
    async def answer(call):
        pass

    @routes.get("/g", SignedIn())
    async def misnamed(call, data: Firm) -> list[Firm]:
        pass

    @routes.get("/h", SignedIn())
    async def unimported(call: "Undefined"):
        pass

    def create(op):
        op.create_table("behind", Column("id", Key, ForeignKey("tenants.id"), primary_key=True))

    plugin = Plugin(
        name="vendor",
        migrations=[create],
        jobs=[Job("sweep", 60, lambda: None)],
        routes=[routes],
        policies=[
            Policy(entity="firms", see={"nmae": nobody}, write={"slgu": nobody, "slug": nobody}),
            Policy(entity="firms", actions={"delte": nobody, "read": nobody, "approve": nobody}),
            Policy(entity="users", see={"emial": nobody}),
            Policy(entity="user", see={"email": nobody}),
        ],
    )
"""
FAILURES = [
    "firms hides the field nmae",
    "users hides the field emial",
    "GET /a requires the capability sso",
    "GET /d requires rights on frims",
    "the table forgotten",
    "the column behind.newer",
    "firms has the action read",
    "GET /e requires a capability that is not given by its id",
    "on_deny of GET /f is not a refusal",
    "GET /g has other parameters",
    "GET /g returns what cannot be sent",
    "GET /h cannot be read: name 'Undefined'",
    "the job sweep has no interval",
    "the job sweep cannot be called",
]
WARNINGS = [
    "firms allows writing the field slgu",
    "user names email, but there is no such entity",
    "firms has the action delte, and no rule for delete",
    "the table behind stop the tenants",
    "GET /c requires the plan glod",
    "GET /b requires the product por",
]


def findings(settings, level):
    report = tollport(settings, "doctor").stdout.splitlines()
    return [line for line in report if line.startswith(f"{level:<8} plugins:")]


def names_exactly(lines, expected):
    return len(lines) == len(expected) and all(any(e in line for line in lines) for e in expected)


async def test_both_name_each_mistake_and_the_server_still_starts(tmp_path):
    settings = {"data_dir": tmp_path / "data", **installed(tmp_path / "site", MISTAKEN)}

    async with served_site(settings) as site:
        logged = [json.loads(line) for line in site.server.log.splitlines() if "mistake" in line]
        assert names_exactly([each["mistake"] for each in logged], FAILURES + WARNINGS), logged
        assert names_exactly(findings(settings, "failed"), FAILURES)

        await site.capability("sso")
        await site.product("por")
        assert names_exactly(findings(settings, "warning"), WARNINGS[:-1])
        assert "sso" not in str(findings(settings, "failed"))


async def test_doctor_names_a_migration_that_has_not_run_and_does_not_run_it(tmp_path, backend):
    source = """
        from gateway.api import Plugin
        plugin = Plugin(name="vendor", migrations=[lambda op: None])
    """
    settings = backend | installed(tmp_path / "site", source)

    for _ in range(2):
        assert names_exactly(findings(settings, "failed"), ["vendor: migrations that have not run"])


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ("routes=[routes]", "declares no rule, such as SignedIn()"),
        ('policies=[Policy(entity="users", rows=nobody)]', "declares rows twice"),
        ("listeners=[print]", "__init__.py:5: TypeError"),
        ('listeners=[Listener("tenant.created", lambda *_: None)]', "takes a class of events"),
        ("listeners=[Listener(Event, lambda change, event: None)]", "(context, change, event)"),
    ],
)
def test_doctor_fails_on_what_would_stop_start_up(tmp_path, fields, complaint):
    source = f"""
        from gateway.api import *
        routes = Routes("vendor")
        routes.get("/a", SignedIn)(print)
        plugin = Plugin(name="vendor", {fields})
    """
    settings = {"data_dir": tmp_path / "data", **installed(tmp_path / "site", source)}

    done = tollport(settings, "doctor")

    assert complaint in done.stdout + done.stderr
    assert not (tmp_path / "data").exists()


async def test_tollport_itself_makes_none(site):
    assert await find_mistakes(site.instance.db, with_core()) == []
