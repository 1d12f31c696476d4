"""Every link in the manual leads somewhere, and every command that it prints exists."""

import re
from urllib.parse import urlsplit

import pytest
import typer

from gateway.cli import with_every_command
from tests.docs.pages import CHECKOUT, PAGES, anchors_of, blocks_of, inline_tokens

# From the word to the end of that command: a pipe, a comment, a redirection or a bracket.
COMMAND = re.compile(r"(?:^|\$ |\$\(|&& |-- |exec tollport |/bin/)\s*tollport ([^\n|#;&>)]*)", re.M)
QUOTED = re.compile(r"""'[^'\n]*'|"[^"\n]*\"""")


def name_of(page):
    return str(page.relative_to(CHECKOUT))


def broken_links(page):
    for token in inline_tokens(page):
        link = urlsplit(token.attrs.get("href") or token.attrs.get("src") or "")
        if link.scheme or not (link.path or link.fragment):
            continue
        target = page.parent / link.path if link.path else page
        if not target.exists() or (link.fragment and link.fragment not in anchors_of(target)):
            yield f"{name_of(page)}: {link.geturl()}"


def test_every_link_and_anchor_resolves():
    assert [link for page in PAGES for link in broken_links(page)] == []


def printed_commands(page):
    """The words after each `tollport`, in blocks and in running text."""
    code = [each.text for each in blocks_of(page) if each.language in ("sh", "console", "yaml")]
    code += [token.content for token in inline_tokens(page) if token.type == "code_inline"]
    for text in code:
        text = re.sub(r"^\s*- ", "", text.replace("\\\n", " "), flags=re.M)
        # Quotes can hold anything, but a command in `"$(…)"` still counts.
        text = QUOTED.sub(lambda quoted: quoted[0] if "$(" in quoted[0] else "ARGUMENT", text)
        for found in COMMAND.findall(re.sub(r"exec tollport (?=tollport)", "&& ", text)):
            yield re.sub(r"[\[\]]", " ", found).split()


def unknown_word(command, words):
    """The first word that is no command or option of `tollport`, if there is one."""
    words = list(words)
    while hasattr(command, "commands") and words and re.fullmatch(r"[a-z][a-z-]*", words[0]):
        if (name := words.pop(0)) not in command.commands:
            return name
        command = command.commands[name]
    known = {"--help"} | {
        name for each in command.params for name in each.opts + each.secondary_opts
    }
    options = (word.partition("=")[0] for word in words if word.startswith("--"))
    return next((option for option in options if option not in known), None)


@pytest.fixture(scope="module")
def tollport():
    return typer.main.get_command(with_every_command())


def test_every_command_and_option_exists(tollport):
    printed = [(page, words) for page in PAGES for words in printed_commands(page)]
    wrong = [
        f"{name_of(page)}: {word} in tollport {' '.join(words)}"
        for page, words in printed
        if (word := unknown_word(tollport, words))
    ]

    assert wrong == []
    assert len(printed) > 100
