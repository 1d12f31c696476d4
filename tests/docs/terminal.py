"""A reader at a terminal, who pastes a page's commands and compares what they print."""

import asyncio
import os
import re
import signal
from contextlib import asynccontextmanager, suppress

from tests.docs.pages import blocks_of
from tests.support.processes import TOLLPORT
from tests.support.programs import program, search_path

_DONE = "--- the block is done ---"
_FAILED = "--- a command failed ---"
# A page marks a command that is meant to fail with this comment.
_MEANT_TO_FAIL = "# refused"


class Terminal:
    """One bash, so that variables and background jobs last from block to block."""

    def __init__(self, process, home):
        self._process, self._home = process, home
        self.substitutions = {}
        """Text in a page, and what the reader types in its place."""

    async def run(self, commands, shown=None):
        """Returns what they print, which must match what is `shown`. Each must succeed."""
        script = self._home / ".block"
        script.write_text(self._substituted(commands))
        self._process.stdin.write(f"source {script} </dev/null; echo '{_DONE}'\n".encode())
        output = (await self._process.stdout.readuntil(_DONE.encode())).decode()
        output = output.removesuffix(_DONE)
        assert output.count(_FAILED) == commands.count(_MEANT_TO_FAIL), commands + output
        output = output.replace(_FAILED, "")
        assert shown is None or matches(self._substituted(shown), output), commands + output
        return output

    def _substituted(self, text):
        for printed, typed in self.substitutions.items():
            text = text.replace(printed, typed)
        return text


def steps_of(page, heading=None):
    """Each `sh` block, with the `text` block that comes next, which shows its output."""
    blocks = [each for each in blocks_of(page) if heading in (None, each.heading)]
    return [
        (block.text, after.text if after and after.language == "text" else None)
        for block, after in zip(blocks, [*blocks[1:], None], strict=True)
        if block.language == "sh"
    ]


def matches(shown, output):
    """Whether the output is what a page shows. There, `…` stands for anything."""
    parts = [re.escape(" ".join(part.split())) for part in shown.split("…")]
    return re.fullmatch(".*".join(parts), " ".join(output.split())) is not None


@asynccontextmanager
async def terminal_in(home, **variables):
    """It inherits no settings, and has `tollport` and the outside programs on its path."""
    path = f"{TOLLPORT.parent}{os.pathsep}{search_path()}"
    variables = {"PATH": path, "HOME": home, "LC_ALL": "C.UTF-8", **variables}
    process = await asyncio.create_subprocess_exec(
        program("bash"),
        cwd=home,
        env={name: str(value) for name, value in variables.items()},
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.STDOUT,
        start_new_session=True,
    )
    # `source` fails too if a block's last command does, and that is no second failure.
    report = f'[[ $BASH_SOURCE ]] && echo "{_FAILED}"'
    process.stdin.write(f"set -o pipefail; trap '{report}' ERR\n".encode())
    try:
        yield Terminal(process, home)
    finally:
        # The group holds only this shell and what it started, such as a server.
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        await process.wait()
