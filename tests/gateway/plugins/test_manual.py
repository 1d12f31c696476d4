"""The page on plugins is complete, and the plugin that it prints works."""

import re
from pathlib import Path
from typing import get_args

import gateway.api
from tests.support.plugins import installed
from tests.support.processes import served_site, tollport
from tests.support.visitor import signed_in

PAGE = (Path(__file__).parents[3] / "docs/plugins.md").read_text()


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


def test_it_names_all_that_the_api_exports():
    code = " ".join([*blocks("python"), *re.findall(r"`([^`]+)`", PAGE.replace("```", ""))])
    assert set(gateway.api.__all__) - set(re.findall(r"\w+", code)) == set()


def test_it_lists_every_name_of_every_event():
    events = [name for name in gateway.api.__all__ if name.endswith("Event")]
    for class_name in set(events) - {"Event", "RecordEvent"}:
        [row] = re.findall(rf"^\| `{class_name}` \|(.*?)\|", PAGE, re.MULTILINE)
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
