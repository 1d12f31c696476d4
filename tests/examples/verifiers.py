"""The example verifiers, behind one interface."""

import json
import shutil
import subprocess
import sys
from datetime import datetime
from pathlib import Path

from examples.licenses.python import verify as in_python
from tests.support.programs import program

LANGUAGES = ("python", "go", "javascript")
EXAMPLES = Path(__file__).parents[2] / "examples" / "licenses"
_DRIVERS = Path(__file__).with_name("drivers")


def command_of(language, folder):
    """The example's own program. Go's is built in the folder."""
    if language == "go":
        return [_built(folder, EXAMPLES / "go" / "main.go")]
    if language == "javascript":
        return [program("node"), EXAMPLES / "javascript" / "main.mjs"]
    return [sys.executable, EXAMPLES / "python" / "verify.py"]


def judge(language, folder, keys, cases):
    """For each case of a text, a `Build` and a time: the capabilities, or the refusal's words."""
    if language == "python":
        return [_by_python(keys, *case) for case in cases]
    if language == "go":
        command = [_built(folder, _DRIVERS / "many.go")]
    else:
        command = [program("node"), _DRIVERS / "many.mjs"]
    listed = [{"text": text, "build": build._asdict(), "now": now} for text, build, now in cases]
    given = json.dumps({"keys": keys, "cases": listed}, default=datetime.isoformat).encode()
    return json.loads(subprocess.check_output(command, input=given))


def _by_python(keys, text, build, now):
    try:
        return in_python.verify(text, keys, build, now)
    except in_python.Refused as refusal:
        return str(refusal)


def _built(folder, main):
    for source in (EXAMPLES / "go" / "go.mod", EXAMPLES / "go" / "verify.go", main):
        shutil.copy(source, folder)
    subprocess.run([program("go"), "build", "-trimpath", "-o", "verify"], cwd=folder, check=True)
    return folder / "verify"
