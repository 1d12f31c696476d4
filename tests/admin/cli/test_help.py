"""`--help` says what to type, and the manual names every command."""

import re
from pathlib import Path

import pytest
import typer

from admin.cli import tree
from gateway.cli import with_every_command

MANUAL = Path(__file__).parents[3] / "docs" / "cli.md"


def paths_under(command, path=()):
    yield path
    for name, each in getattr(command, "commands", {}).items():
        yield from paths_under(each, (*path, name))


def test_no_help_shows_a_python_type_or_cuts_a_name(capsys, monkeypatch):
    monkeypatch.setattr("typer.rich_utils.MAX_WIDTH", 80)
    monkeypatch.setattr("typer.rich_utils.FORCE_TERMINAL", False)
    top = typer.main.get_command(with_every_command())
    with pytest.raises(SystemExit):
        top.main(["publish", "--help"], "tollport")
    assert "tollport publish [OPTIONS] PRODUCT VERSION [FILES...]" in capsys.readouterr().out

    for path in paths_under(top):
        command = top
        for name in path:
            command = command.commands[name]
        command.get_help(command.context_class(command))
        shown = capsys.readouterr().out
        assert "--help" in shown
        assert not re.search(r"<[A-Za-z]|\{\w+\}|\w…", shown), shown


def test_the_manual_names_every_remote_command():
    lines = MANUAL.read_text().splitlines()

    for path in paths_under(typer.main.get_command(tree.commands)):
        assert any(all(name in line for name in path) for line in lines), path
