"""The pipelines of docs/how-to publish a whole release or nothing.

Their lines run as printed, except for the server's address and helm's flag for plain HTTP.
The lines that install programs are left out.
"""

import re

import pytest
import yaml

from tests.clients.support.client import docker_config
from tests.docs.pages import blocks_of
from tests.docs.terminal import terminal_in
from tests.support.marks import only_on
from tests.support.programs import program

pytestmark = only_on("sqlite")

REPOSITORY = {
    "Dockerfile": "FROM scratch\nCOPY dist.txt /\n",
    "dist.txt": "first try",
    "Makefile": "dist: dist.txt\n\tmkdir -p dist && cp dist.txt dist/app.zip\n.PHONY: dist\n",
    "chart/Chart.yaml": "apiVersion: v2\nname: pro-chart\nversion: 0.0.0\n",
}
PARTS = (
    "/v2/pro/manifests/1.2.0",
    "/v2/pro/manifests/latest",
    "/v2/pro/pro-chart/manifests/1.2.0",
    "/v1/products/pro/downloads/1.2.0/app.zip",
)


def printed_yaml(page):
    [block] = [each for each in blocks_of(f"docs/how-to/{page}") if each.language == "yaml"]
    return yaml.safe_load(block.text)


def github_job():
    """Its variables and its script. Each step has a shell of its own, as on a runner."""
    job = printed_yaml("github-actions.md")["jobs"]["release"]
    steps = [each["run"] for each in job["steps"][2:]]
    script = "".join(f'(\nsource "$GITHUB_ENV"\n{step}\n)\n' for step in steps)
    variables = job["env"] | {"GITHUB_REF_NAME": "v1.2.0", "GITHUB_ENV": "github.env"}
    return variables, f': > "$GITHUB_ENV"\n{script}'


def gitlab_job():
    job = printed_yaml("gitlab.md")["release"]
    return job["variables"] | {"CI_COMMIT_TAG": "v1.2.0"}, "\n".join(job["script"])


@pytest.mark.parametrize("job", [github_job, gitlab_job])
async def test_a_failed_run_shows_nothing_and_the_next_shows_all(job, site, dockerd, tmp_path):
    program("helm"), program("make")
    await site.product("pro", restricted=True)
    customer = await site.member("pro")
    (tmp_path / "chart").mkdir()
    for name, content in REPOSITORY.items():
        (tmp_path / name).write_text(content)
    variables, script = job()
    script = script.replace("helm push", "helm push --plain-http")
    (tmp_path / "job.sh").write_text(script)
    docker = {"DOCKER_HOST": dockerd, **docker_config(tmp_path)}
    admin = {"TOLLPORT_URL": site.url, "TOLLPORT_CREDENTIAL": site.admin.secret}

    async with terminal_in(tmp_path, **admin, **docker) as terminal:
        [made, *_] = [b for b in blocks_of("docs/publishing.md") if "--publisher" in b.text]
        variables["TOLLPORT_CREDENTIAL"] = re.search(r"tpk_\S+", await terminal.run(made.text))[0]
        terminal.substitutions = {"https://get.example.com": site.url, "get.example.com": site.host}
        run_job = f"env {' '.join(f'{k}={v!r}' for k, v in variables.items())} bash -e job.sh"

        # The notes are missing, so it fails after the image and the chart are pushed.
        assert "NOTES.md" in await terminal.run(f"{run_job}  # refused")
        assert [(await site.admin.get(part)).status for part in PARTS] == [200, 200, 200, 404]
        assert [(await customer.get(part)).status for part in PARTS] == [404] * 4

        (tmp_path / "NOTES.md").write_text("Faster.")
        (tmp_path / "dist.txt").write_text("second try")
        await terminal.run(run_job)

    answers = [(await customer.get(part)).expect(200) for part in PARTS]
    assert answers[-1].body == b"second try"
    assert (await site.admin.get("/v1/admin/products/pro/releases/1.2.0")).json[
        "notes"
    ] == "Faster."
