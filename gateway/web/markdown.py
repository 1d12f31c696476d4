"""Markdown, as release notes and install guides are written."""

from functools import cache
from typing import Any

from linkify_it import LinkifyIt  # type: ignore[import-untyped]
from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline

# A keyboard can scroll it only if it can take the focus.
_TABLE_FRAME = '<div class="prose-table" role="group" aria-label="Table" tabindex="0">'


def render_markdown(text: str) -> str:
    """Raw HTML stays text and `javascript:` is no link. An image would call on another site."""
    html: str = _parser().render(text)
    return html


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "linkify": True})
    parser.enable(["table", "linkify", "strikethrough"]).disable("image")
    # An address needs a scheme or `www.`. Otherwise `install.sh` and `README.md` would be links.
    www = {"validate": _length_after_www, "normalize": _add_https}
    parser.linkify = LinkifyIt({"//": None, "www.": www}, {"fuzzy_link": False})
    parser.inline.ruler.push("skip_comment", _skip_comment)
    parser.core.ruler.push("align_by_class", _align_by_class)
    parser.add_render_rule("table_open", lambda *_: f"{_TABLE_FRAME}<table>\n")
    parser.add_render_rule("table_close", lambda *_: "</table></div>\n")
    return parser


def _length_after_www(linkify: LinkifyIt, text: str, start: int) -> int:
    """The length of the address that goes on from `start`, or 0 if none does."""
    with_slashes: int = linkify.test_schema_at("//" + text[start:], "https:", 0)
    return max(with_slashes - len("//"), 0)


def _add_https(_linkify: LinkifyIt, match: Any) -> None:
    match.url = f"https://{match.url}"


def _skip_comment(state: StateInline, _silent: bool) -> bool:
    """Pass over an HTML comment within a paragraph. Its writer meant no reader to see it."""
    if not state.src.startswith("<!--", state.pos):
        return False
    end = state.src.find("-->", state.pos, state.posMax)
    if end >= 0:
        state.pos = end + len("-->")
    return end >= 0


def _align_by_class(state: StateCore) -> None:
    """The content security policy allows no `style`, which is how a column would be aligned."""
    for token in state.tokens:
        if style := token.attrs.pop("style", None):
            token.attrs["class"] = str(style).removeprefix("text-align:")
