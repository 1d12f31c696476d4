"""Markdown, as release notes and install guides are written."""

from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore

# A keyboard can scroll it only if it can take the focus.
_TABLE_FRAME = '<div class="prose-table" role="group" aria-label="Table" tabindex="0">'


def render_markdown(text: str) -> str:
    """Raw HTML stays text and `javascript:` is no link. An image would call on another site."""
    html: str = _parser().render(text)
    return html


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    parser.core.ruler.push("align_by_class", _align_by_class)
    parser.add_render_rule("table_open", lambda *_: f"{_TABLE_FRAME}<table>\n")
    parser.add_render_rule("table_close", lambda *_: "</table></div>\n")
    return parser


def _align_by_class(state: StateCore) -> None:
    """The content security policy allows no `style`, which is how a column would be aligned."""
    for token in state.tokens:
        if style := token.attrs.pop("style", None):
            token.attrs["class"] = str(style).removeprefix("text-align:")
