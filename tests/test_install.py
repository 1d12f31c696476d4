"""Installed as its users install it, Tollport needs nothing from the checkout."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.processes import served_site
from tests.support.programs import program

CHECKOUT = Path(__file__).resolve().parents[1]
# As a URL, since pip splits these variables at spaces.
PINS = (CHECKOUT / "constraints.txt").as_uri()


def run(*command, cwd):
    environment = os.environ | {"PIP_CONSTRAINT": PINS, "PIP_BUILD_CONSTRAINT": PINS}
    environment.pop("PYTHONPATH", None)
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def built_wheel(folder):
    """By way of the source distribution, so a file missing from either is noticed."""
    run(sys.executable, "-m", "build", "--outdir", folder, CHECKOUT, cwd=folder)
    [wheel] = folder.glob("*.whl")
    return wheel


def git_url(_folder):
    """This installs the last commit, without any change made since."""
    program("git")
    if not (CHECKOUT / ".git").exists():
        pytest.skip("the source is not a git checkout")
    return f"git+{CHECKOUT.as_uri()}"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    # Borrowing this environment's pip saves installing and compiling another.
    run(sys.executable, "-m", "venv", "--without-pip", "venv", cwd=folder)
    return folder


@pytest.fixture(scope="module", params=[built_wheel, git_url])
def venv(request, folder):
    """An environment that holds Tollport, without its development extras.

    Its dependencies stay for the next way of installing it, since they take most of the time.
    """
    pip = sys.executable, "-m", "pip", "--python", folder / "venv/bin/python"
    # Compiling every module of every dependency would take longer than installing them.
    run(*pip, "install", "--no-compile", request.param(folder), cwd=folder)
    yield folder / "venv"
    run(*pip, "uninstall", "--yes", "tollport", cwd=folder)
    assert not list(folder.glob("venv/lib/*/site-packages/gateway/**/*.py"))


@pytest.fixture
async def installed(venv, backend, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    # The first process then compiles the modules that it uses for all the later ones.
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    origin = run(venv / "bin/python", "-c", "import gateway; print(gateway.__file__)", cwd=tmp_path)
    assert Path(origin.strip()).is_relative_to(venv)
    async with served_site(backend, command=venv / "bin/tollport") as site:
        yield site


async def test_it_does_the_main_job(installed):
    image = await installed.stocked("pro")
    await installed.restrict("pro")
    customer = await installed.member()
    manifest, file = "/v2/pro/manifests/1.0.0", "/v1/products/pro/downloads/latest/app.zip"

    for path in ("/auth/token?scope=repository:pro:pull", manifest, file):
        refused = (await customer.get(path)).expect(404)
        assert [row["reason"] for row in await installed.audit_of(refused)] == ["not_entitled"]

    await installed.grant(customer, "pro")

    puller = await customer.with_token("repository:pro:pull")
    assert (await puller.get(manifest)).expect(200).body == image.manifest
    assert (await customer.get(file)).expect(200).body == b"pro zip"
