"""The remote commands' address and credential, from files and among a platform's variables."""

from tests.support.commands import run
from tests.support.marks import only_on
from tests.support.variables import INJECTED, in_files

UNSET = {"TOLLPORT_URL": None, "TOLLPORT_CREDENTIAL": None}


@only_on("sqlite")
async def test_both_come_from_files_and_options_win(site, tmp_path):
    files = in_files(tmp_path, url=f"{site.url}\n", credential=f"\ufeff{site.admin.secret}\r\n")

    done = await run(site, "user", "list", **UNSET | INJECTED | files)
    assert "admin@example.com" in done.stdout

    options = ["--url", site.url, "--credential-file", tmp_path / "credential"]
    await run(site, "user", "list", *options, **files)


@only_on("sqlite")
async def test_an_error_names_the_variable_and_not_its_content(site, tmp_path):
    files = in_files(tmp_path, url="hunter2", credential="hunter2")
    url, credential = ({name: path} for name, path in files.items())

    for variables, cause in [
        (url, "TOLLPORT_URL and TOLLPORT_URL_FILE: set only one"),
        (url | {"TOLLPORT_URL": None}, "TOLLPORT_URL_FILE: must look like"),
        (credential, "TOLLPORT_CREDENTIAL and TOLLPORT_CREDENTIAL_FILE: set only one"),
        (credential | {"TOLLPORT_CREDENTIAL": None}, "TOLLPORT_CREDENTIAL_FILE: must be one"),
    ]:
        [line] = (await run(site, "user", "list", exits=2, **variables)).stderr.splitlines()
        assert cause in line
        assert "hunter2" not in line
