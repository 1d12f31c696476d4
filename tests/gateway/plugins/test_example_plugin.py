"""The example plugin, installed, adds to Tollport with no change to it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tests.support.processes import served_site

ROOT = Path(__file__).parents[3]


async def test_it_declares_a_capability_a_guarded_route_and_a_policy(tmp_path):
    source = shutil.copytree(ROOT / "examples/support_plugin", tmp_path / "source")
    install = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-index",
        "--no-build-isolation",
    ]
    subprocess.run([*install, "--target", tmp_path / "site", source], check=True)
    search = os.pathsep.join(filter(None, [str(tmp_path / "site"), os.environ.get("PYTHONPATH")]))

    async with served_site({"data_dir": tmp_path / "data", "PYTHONPATH": search}) as site:
        helper, boss, free = await site.user("support"), await site.manager(), await site.member()
        colleague = await site.user(tenant=boss.tenant)
        await site.plan("gold", {"support.priority": 4}, boss)

        assert (await site.admin.get("/v1/admin/capabilities/support.priority")).json[
            "owner"
        ] == "support"
        assert (await boss.get("/v1/support/hotline")).json == {"hours": 4}
        (await free.get("/v1/support/hotline")).expect(303)
        for caller, email in [(boss, helper.email), (colleague, None)]:
            [contact] = await caller.items("/v1/support/contacts")
            assert (contact["id"], contact.get("email")) == (helper.id, email)
