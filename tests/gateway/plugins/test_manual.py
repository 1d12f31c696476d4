"""The pages on plugins are complete, and the code that they print works."""

import re
from pathlib import Path
from typing import get_args

import gateway.api
from tests.support.marks import only_on
from tests.support.plugins import installed
from tests.support.processes import served_site, tollport
from tests.support.visitor import signed_in

GUIDE, ACCESS, EVENTS = (
    (Path(__file__).parents[3] / f"docs/{name}.md").read_text()
    for name in ("plugins", "plugin-access", "plugin-events")
)
ALL_PAGES = GUIDE + ACCESS + EVENTS


def blocks(language, page=GUIDE):
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


def test_it_names_all_that_the_api_exports():
    in_text = re.findall(r"`([^`]+)`", ALL_PAGES.replace("```", ""))
    code = " ".join([*blocks("python", ALL_PAGES), *in_text])
    assert set(gateway.api.__all__) - set(re.findall(r"\w+", code)) == set()


def test_it_lists_every_name_of_every_event():
    events = [name for name in gateway.api.__all__ if name.endswith("Event")]
    for class_name in set(events) - {"Event", "RecordEvent"}:
        [row] = re.findall(rf"^\| `{class_name}` \|(.*?)\|", EVENTS, re.MULTILINE)
        first, *rest = re.findall(r"`(.*?)`", row)
        listed = [first + verb for verb in rest] if first.endswith(".") else [first, *rest]
        names, _item = get_args(getattr(gateway.api, class_name).__orig_bases__[0])
        assert listed == list(get_args(names))


async def test_its_plugin_works_as_printed(tmp_path, backend):
    settings = backend | installed(tmp_path / "site", "\n".join(blocks("python")), "notes")
    (tmp_path / "site/notes/templates").mkdir()
    (tmp_path / "site/notes/templates/notes.html").write_text(blocks("html")[0])

    async with served_site(settings) as site:
        boss, rival = await site.manager(), await site.manager()
        puller = await site.user(tenant=boss.tenant)
        await site.plan("team", {"notes.shared": True}, boss, rival)
        browser = await signed_in(site, puller)

        (await boss.post("/v1/notes", {"text": "By REST"})).expect(201)
        (await puller.post("/v1/notes", {"text": "By a pull secret"})).expect(403)
        await browser.open("/notes")
        refused = await browser.submit("/notes", text="")
        saved = await browser.submit("/notes", text="<b>By a form")

        assert (refused.status, "text: Field required" in refused.text) == (422, True)
        assert "The note is saved." in saved.text
        assert b"&lt;b&gt;By a form" in saved.body
        browser.csrf = "forged"
        (await browser.submit("/notes", text="Forged")).expect(403)
        texts = [note["text"] for note in await boss.items("/v1/notes")]
        assert texts == ["Welcome.", "By REST", "<b>By a form"]
        assert len(await rival.items("/v1/notes")) == 1
        assert "ok       plugins" in tollport(settings, "doctor").stdout


WITH_THE_OTHER_EXAMPLES = """
from dataclasses import replace

plugin = replace(
    plugin,
    policies=[POLICY, ONLY_ADMINS_SEE_DATES],
    listeners=[*plugin.listeners, NO_TEST_TENANTS],
    on_start=[forget_old_notes, lambda context: pin_note(context, "note_1")],
)

@routes.put("/keys/{key}", SignedIn())
async def add_key(call: Call) -> None:
    TEAM_KEYS[call.params["key"]] = call.actor.id
"""


@only_on("sqlite")
async def test_the_examples_of_access_and_events_work_as_printed(tmp_path, backend):
    source = "\n".join([*blocks("python", ALL_PAGES), WITH_THE_OTHER_EXAMPLES])

    async with served_site(backend | installed(tmp_path / "site", source, "notes")) as site:
        await site.product("pro", restricted=True)
        buyer, other = await site.member("pro"), await site.member()
        await site.plan("team", {"notes.shared": True}, buyer)
        await buyer.put("/v1/notes/keys/right")

        for path, answer, refusal in [
            ("about/pro", {"product": "pro"}, 404),
            ("allowance", {"credentials": 20}, 403),
            ("count", {"count": 1}, 402),
        ]:
            assert (await buyer.get(f"/v1/notes/{path}")).json == answer
            (await other.get(f"/v1/notes/{path}")).expect(refusal)
        [note] = await buyer.items("/v1/notes")
        assert "created_at" not in note
        right, wrong = [
            await site.anonymous.get("/v1/notes/whoami", headers={"X-Team-Key": key})
            for key in ("right", "wrong")
        ]
        assert (right.json, wrong.status) == ({"user": buyer.id}, 401)
        refused = await site.admin.post("/v1/admin/tenants", {"slug": "test-1", "name": "Test"})
        assert "staging server" in refused.expect(422).json["detail"]
