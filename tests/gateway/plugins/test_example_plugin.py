"""The example plugin, installed, adds to Tollport with no change to it."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.plugins import found_in
from tests.support.processes import environment, served_site, tollport
from tests.support.visitor import signed_in

ROOT = Path(__file__).parents[3]
RUN_THE_JOB = """
from gateway.api import run_on_instance
from tollport_support import plugin
run_on_instance(plugin.jobs[0].run)
"""


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """The setting under which a process finds the plugin, built and installed by pip."""
    folder = tmp_path_factory.mktemp("example")
    source = shutil.copytree(ROOT / "examples/support_plugin", folder / "source")
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index"]
    subprocess.run(
        [*install, "--no-build-isolation", "--target", folder / "site", source], check=True
    )
    return found_in(folder / "site")


async def test_it_declares_a_capability_a_guarded_route_and_a_policy(tmp_path, example):
    async with served_site({"data_dir": tmp_path / "data", **example}) as site:
        helper, boss, free = await site.user("support"), await site.manager(), await site.member()
        colleague = await site.user(tenant=boss.tenant)
        await site.plan("gold", {"support.priority": 4}, boss)

        declared = await site.admin.get("/v1/admin/capabilities/support.priority")
        assert declared.json["owner"] == "support"
        assert (await boss.get("/v1/support/hotline")).json == {"hours": 4}
        (await free.get("/v1/support/hotline")).expect(303)
        for caller, email in [(boss, helper.email), (colleague, None)]:
            [contact] = await caller.items("/v1/support/contacts")
            assert (contact["id"], contact.get("email")) == (helper.id, email)


async def tickets(user):
    return [(each["subject"], each["priority"]) for each in await user.items("/v1/support/tickets")]


async def test_it_has_a_table_a_listener_a_page_and_a_job(tmp_path, backend, example):
    settings = backend | example
    async with served_site(settings) as site:
        boss, free = await site.manager(), await site.member()
        await site.plan("gold", {"support.priority": 4}, boss)
        browser = await signed_in(site, boss)

        await browser.open("/support")
        assert "It is down High" in (await browser.submit("/support", subject="It is down")).text
        assert await tickets(boss) == [("It is down", True), ("Getting started", False)]
        (await free.post("/v1/support/tickets", {"subject": "By a pull secret"})).expect(403)

        subprocess.run([sys.executable, "-c", RUN_THE_JOB], env=environment(settings), check=True)
        assert await tickets(boss) == [("It is down", True), ("Getting started", True)]
        assert await tickets(free) == [("Getting started", False)]

    copy = f"sqlite:///{tmp_path}/copy.db"
    for command in (["gc"], ["db", "copy", copy]):
        done = tollport(settings, *command)
        assert (done.returncode, done.stderr) == (0, "")
    async with served_site(settings | {"database_url": copy}) as boss.site:
        assert len(await tickets(boss)) == 2
