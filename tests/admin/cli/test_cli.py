"""The commands that work on a running server."""

import asyncio
import json
import os
import random

from aiohttp import web

from admin.cli import terminal
from tests.support.commands import run
from tests.support.marks import only_on
from tests.support.processes import tollport
from tests.support.programs import free_port
from tests.support.site import Caller, digest

# The client cannot tell one database from another.
pytestmark = only_on("sqlite")


async def answer(site, *arguments, **options):
    return json.loads((await run(site, *arguments, "--json", **options)).stdout)


def table(done):
    return [line.split() for line in done.stdout.splitlines()]


async def test_a_product_is_created_restricted_opened_and_archived(site):
    user = await site.member()
    await run(site, "product", "create", "pro", "--name", "Pro")

    preview = await run(site, "product", "restrict", "pro", "--dry-run")
    assert preview.stdout == "Would restrict pro, and grant it to 1 user.\n"
    assert not (await answer(site, "product", "show", "pro"))["restricted"]

    await run(site, "product", "restrict", "pro", "--no-grandfather")
    assert not (await site.explain(user, product="pro"))["allowed"]
    await run(site, "product", "open", "pro")
    await run(site, "product", "archive", "pro")
    assert table(await run(site, "product", "list")) == [
        ["Slug", "Name", "Restricted", "Archived"],
        ["pro", "Pro", "no", "yes"],
    ]
    await run(site, "product", "unarchive", "pro")
    assert (await site.explain(user, product="pro"))["allowed"]


async def test_an_argument_that_is_not_utf_8_is_named(site):
    latin_1 = os.fsdecode(b"m\xfcller@example.com")

    for field, arguments in [
        ("user", ["explain", latin_1, "pro"]),
        ("name", ["tenant", "create", "acme", "--name", latin_1]),
    ]:
        assert f"{field}: must be UTF-8" in (await run(site, *arguments, exits=2)).stderr


async def test_a_customer_is_set_up_disabled_and_enabled(site):
    await site.stocked("pro", restricted=True)
    ann = "ann+a/b?c@acme.example"
    await run(site, "tenant", "create", "acme")
    await run(site, "user", "create", ann, "--tenant", "acme")
    await run(site, "grant", "membership", "--tenant", "acme")
    await run(site, "grant", "product", "pro", "--user", ann)
    [secret] = (await run(site, "user", "credential", ann, "--product", "pro")).stdout.split()
    customer, file = Caller(site, f"Bearer {secret}"), "/v1/products/pro/downloads/1.0.0/app.zip"

    assert ["product", "pro", "admin", "yes"] in table(await run(site, "user", "show", ann))
    assert [each["slug"] for each in await answer(site, "tenant", "list")] == ["acme"]
    await run(site, "user", "disable", ann)
    (await customer.get(file)).expect(401)
    await run(site, "user", "enable", ann)
    (await customer.get(file)).expect(200)
    [held] = await answer(site, "user", "credentials", ann)
    assert (held["products"], held["actions"]) == (["pro"], ["pull"])
    await run(site, "user", "delete-credential", held["id"])
    (await customer.get(file)).expect(401)


async def test_a_grant_takes_its_terms_and_is_made_once(site):
    await site.product("pro")
    user = await site.user()
    command = ["grant", "product", "pro", "--user", user.email, "--trial", "--versions", ">=2"]
    command += ["--expires", "2030-01-31", "--updates-until", "2030-01-05T10:00+02:00"]
    command += ["--channel", "beta", "--channel", "stable", "--reference", "order 7"]

    made = await answer(site, *command)

    assert made == await answer(site, *command)
    expected = {
        "expires_at": "2030-01-31T23:59:59.999999Z",
        "updates_until": "2030-01-05T08:00:00Z",
        "versions": ">=2",
        "channels": ["stable", "beta"],
        "source": "trial",
        "source_ref": "order 7",
    }
    assert {name: made[name] for name in expected} == expected
    assert "permissions" not in made


async def test_revoke_says_what_still_lets_the_user_in(site):
    await site.product("pro", restricted=True)
    user = await site.member("pro")
    await site.plan("gold", {"product.pro": True}, user)
    revoke = ["revoke", "product", "pro", "--user", user.email]

    done = await run(site, *revoke, exits=3)

    assert done.stdout == (
        f"Revoked 1 grant. Still allowed by the plan gold, held by the tenant {user.tenant}.\n"
    )
    assert await answer(site, "revoke", "plan", "gold", "--tenant", user.tenant) == {"revoked": 1}
    assert "is refused" in (await run(site, *revoke)).stdout
    assert (await user.session())["member"]
    await run(site, "revoke", "membership", "--tenant", user.tenant)
    assert not (await user.session())["member"]


async def test_a_mistyped_name_does_not_pass_for_a_revocation(site):
    user = await site.member()

    no_tenant = await run(site, "revoke", "membership", "--tenant", "acne", exits=5)
    no_plan = await run(site, "revoke", "plan", "glod", "--tenant", user.tenant, exits=5)

    assert "no such tenant" in no_tenant.stderr
    assert "no such plan" in no_plan.stderr


async def test_explain_exits_with_the_verdict(site):
    await site.product("pro", restricted=True)
    user = await site.member()

    refused = await run(site, "explain", user.email, "pro", exits=3)
    assert refused.stdout.startswith("Refused: not_entitled.")
    assert ["open", "no", "The", "product", "is", "restricted."] in table(refused)

    await site.grant(user, "pro")
    assert (await answer(site, "explain", user.email, "pro"))["allowed"]


async def test_audit_filters_and_follows_every_page(site, monkeypatch):
    monkeypatch.setattr("admin.cli.api.MAX_PAGE", 2)
    site.clock.advance(days=1)
    for slug in "abcde":
        await site.product(slug)

    async def products(*options):
        rows = await answer(site, "audit", "--action", "product.created", *options)
        return "".join(row["product"] for row in rows)

    assert await products() == "edcba"
    assert await products("--limit", 3) == "edc"
    assert await products("--since", "2030-01-02", "--until", "2030-01-02") == "edcba"
    assert await products("--until", "2030-01-02T00:00") == ""


async def test_publish_streams_files_and_replaces_only_when_told(site, tmp_path):
    await site.product("pro")
    contents = {"app [bold] 100%.zip": random.Random(0).randbytes(3 * 2**20 + 1), "empty": b""}
    for name, content in contents.items():
        (tmp_path / name).write_bytes(content)
    publish = ["publish", "pro", "1.0.0+a", *(tmp_path / name for name in contents)]

    done = await run(site, *publish, "--json", TTY_COMPATIBLE="1")

    expected = {name: digest(content) for name, content in contents.items()}
    assert {each["name"]: each["digest"] for each in json.loads(done.stdout)} == expected
    assert "Uploading app [bold] 100%.zip" in done.stderr
    assert (await run(site, *publish)).stderr == ""
    (tmp_path / "empty").write_bytes(b"filled")
    assert "add --replace" in (await run(site, *publish, exits=1)).stderr
    await run(site, *publish, "--replace")
    assert (await site.admin.get("/v1/products/pro/downloads/latest/empty")).body == b"filled"
    assert table(await run(site, "product", "releases", "pro"))[1][:2] == ["1.0.0+a", "stable"]


async def test_an_error_is_one_line_and_an_exit_code(site, tmp_path):
    await site.product("pro")
    support, big = await site.user("support"), tmp_path / "big"
    big.write_bytes(bytes(8 * 2**20))
    listing = ["user", "list"]

    for arguments, options, status, cause in [
        (["product", "create", "pro"], {}, 1, "another product has 'pro' (E_EXISTS)"),
        (["grant", "membership"], {}, 2, "either --user or --tenant"),
        (["revoke", "product", "--tenant", "acme"], {}, 2, "name the product"),
        (["publish", "pro", "1.0", big, big], {}, 2, "the same name"),
        (listing, {"TOLLPORT_CREDENTIAL": None}, 2, "set TOLLPORT_CREDENTIAL"),
        (listing, {"TOLLPORT_CREDENTIAL": "tpk_a\nb"}, 2, "must be one credential"),
        ([*listing, "--credential-file", support.secret], {}, 2, "[secret]: No such file"),
        ([*listing, "--url", site.host], {}, 2, "--url: must look like"),
        ([*listing, "--url", f"http://a:b@{site.host}"], {}, 2, "must hold no credential"),
        (listing, {"TOLLPORT_CREDENTIAL": "tpk_wrong"}, 4, "E_UNAUTHENTICATED"),
        (["product", "open", "pro"], {"caller": support}, 4, "E_FORBIDDEN"),
        (["publish", "nothing", "1.0", big], {}, 5, "No such product"),
        (["user", "show", "../products"], {}, 5, "E_NOT_FOUND"),
        ([*listing, "--url", f"http://127.0.0.1:{free_port()}"], {}, 6, "no answer from"),
    ]:
        done = await run(site, *arguments, exits=status, **options)
        [line] = done.stderr.splitlines()
        assert cause in line
        assert done.stdout == ""


async def test_a_redirect_is_reported_and_not_followed(site):
    async def moved(request):
        raise web.HTTPMovedPermanently(site.url + request.path)

    runner = web.ServerRunner(web.Server(moved))
    await runner.setup()
    try:
        await web.TCPSite(runner, "127.0.0.1", 0).start()
        url = f"http://127.0.0.1:{runner.addresses[0][1]}"
        done = await run(site, "product", "create", "pro", "--url", url, exits=6)
    finally:
        await runner.cleanup()

    assert f"301 Moved Permanently to {site.url}" in done.stderr


async def test_a_credential_file_beats_the_environment(site, tmp_path):
    (tmp_path / "secret").write_text(f"{site.admin.secret}\r\n")
    option = ["--credential-file", tmp_path / "secret"]

    [user] = await answer(site, "user", "list", *option, TOLLPORT_CREDENTIAL="tpk_wrong")

    assert user["email"] == "admin@example.com"


async def test_peoples_text_stays_text(site, capsys, monkeypatch):
    name = "[red]Pro[/red] :smile:"
    await site.create("products", slug="pro", name=name, description="one\ntwo\u202e")

    assert name in (await run(site, "product", "list")).stdout
    assert "one two\n" in (await run(site, "product", "show", "pro")).stdout

    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    terminal.print_table(["Name"], [[f"{name}\x1b[2J"]])
    assert f"{name} [2J" in capsys.readouterr().out


async def test_the_installed_command_works_even_in_an_ascii_locale(site):
    await site.create("products", slug="pro", name="Müller")
    settings = {"url": site.url, "credential": site.admin.secret, "PYTHONIOENCODING": "ascii"}

    done = await asyncio.to_thread(tollport, settings, "product", "list")

    assert (done.returncode, done.stderr) == (0, "")
    assert table(done)[1] == ["pro", "M\\xfcller", "no", "no"]
