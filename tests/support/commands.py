"""The commands that work over REST, run in the test's own process against a `Site`."""

import asyncio

from structlog.testing import capture_logs
from typer.testing import CliRunner

from admin.cli.tree import commands


async def run(site, *arguments, exits=0, caller=None, stdin=None, **variables):
    """In a thread, so that the site's own loop is free to answer."""
    words = [str(each) for each in arguments]
    secret = (caller or site.admin).secret
    env = {"TOLLPORT_URL": site.url, "TOLLPORT_CREDENTIAL": secret, "COLUMNS": "200"} | variables
    # The site would log to the standard output that the command has.
    with capture_logs():
        done = await asyncio.to_thread(
            CliRunner().invoke, commands, words, stdin, env, catch_exceptions=False
        )
    assert done.exit_code == exits, done.output
    return done
