"""The systemd unit."""

import re
import subprocess
from pathlib import Path

import pytest

from gateway.settings import Settings
from tests.support.processes import TOLLPORT
from tests.support.programs import program

UNIT = (Path(__file__).parents[2] / "docker/tollport.service").read_text()


def values(key):
    return re.findall(rf"^{key}=(.*)", UNIT, re.MULTILINE)


@pytest.mark.parametrize(
    "check",
    # The threshold is in tenths of systemd's scale of exposure, on which 10 is the worst.
    [["verify", "--recursive-errors=no"], ["security", "--offline=true", "--threshold=20"]],
    ids=["valid", "hardened"],
)
def test_systemd_accepts_it(tmp_path, check):
    unit = tmp_path / "tollport.service"
    unit.write_text(UNIT.replace("/opt/tollport/bin/tollport", str(TOLLPORT)))

    done = subprocess.run(
        [program("systemd-analyze"), *check, unit], capture_output=True, text=True
    )

    assert done.returncode == 0, done.stdout + done.stderr
    # A line that it cannot read is only a warning.
    assert unit.name not in done.stderr


def test_it_sets_real_settings_and_reads_secrets_from_its_credentials():
    variables = dict(pair.split("=") for line in values("Environment") for pair in line.split())
    settings = {name for name in variables if name.startswith("TOLLPORT_")}
    files = {variables[name] for name in settings if name.endswith("_FILE")}

    fields = {name.removeprefix("TOLLPORT_").removesuffix("_FILE").lower() for name in settings}
    assert fields <= set(Settings.model_fields)
    assert files == {f"%d/{line.partition(':')[0]}" for line in values("LoadCredential")}
    assert set(re.findall(r"\$\{(\w+)\}", *values("ExecStart"))) == set(variables) - settings


def test_it_waits_for_transfers_to_finish():
    assert int(*values("TimeoutStopSec")) > Settings().shutdown_seconds + 5
