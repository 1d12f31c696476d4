"""Reading the manual: its pages, their headings and their blocks of code."""

import re
from pathlib import Path
from typing import NamedTuple

from markdown_it import MarkdownIt

CHECKOUT = Path(__file__).parents[2]
PAGES = [
    CHECKOUT / "README.md",
    CHECKOUT / "CONTRIBUTING.md",
    *sorted((CHECKOUT / "docs").rglob("*.md")),
]


class Block(NamedTuple):
    heading: str
    language: str
    text: str


def tokens_of(page):
    return MarkdownIt("commonmark").enable("table").parse((CHECKOUT / page).read_text())


def inline_tokens(page):
    return [child for token in tokens_of(page) for child in token.children or ()]


def blocks_of(page):
    """Each fenced block, with the heading that it is under."""
    found, heading, tokens = [], "", tokens_of(page)
    for number, token in enumerate(tokens):
        if token.type == "heading_open":
            heading = tokens[number + 1].content
        elif token.type == "fence":
            found.append(Block(heading, token.info, token.content))
    return found


def anchors_of(page):
    """The anchors that GitHub gives the headings."""
    tokens = tokens_of(page)
    headings = [
        tokens[n + 1].content for n, each in enumerate(tokens) if each.type == "heading_open"
    ]
    return [re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings]
