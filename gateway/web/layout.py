"""Templates. A name such as `admin.console/users.html` is in that package's `templates` folder."""

from datetime import date, datetime
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from gateway.clock import to_the_day

if TYPE_CHECKING:
    from jinja2 import Environment


def render_template(name: str, values: dict[str, Any]) -> str:
    """It may read and compile files, so call it in a thread."""
    return _environment().get_template(name).render(values)


@cache
def _environment() -> "Environment":
    # Imported on first use, so that a worker which serves no page does not carry them.
    import jinja2
    from markupsafe import Markup

    from gateway.web.markdown import render_markdown

    class KeysFirst(jinja2.Environment):
        def getattr(self, obj: Any, attribute: str) -> Any:
            """Otherwise `actions.update` would be the dict's method, which is always true."""
            if isinstance(obj, dict) and attribute in obj:
                return obj[attribute]
            return super().getattr(obj, attribute)

    environment = KeysFirst(
        loader=jinja2.FunctionLoader(_source),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "markdown": lambda text: Markup(render_markdown(text)),  # noqa: S704 - HTML is off
        "segment": lambda text: quote(text, safe=""),
        "day": _day,
        "minute": _minute,
        "size": _size,
        "as_options": lambda names: [(name, name.replace("_", " ")) for name in names],
        "words": lambda name: name.replace("_", " "),
    }
    environment.tests["short"] = _is_short
    return environment


def _source(name: str) -> str:
    package, _, file = name.partition("/")
    if not file:
        raise LookupError(f"name the template {name} with its package, as in my_plugin/{name}")
    # By its file, so that a plugin of one module can have templates beside it too.
    folder = Path(import_module(package).__file__ or "").with_name("templates")
    return (folder / file).read_text(encoding="utf-8")


def _is_short(text: str) -> bool:
    """Whether it fits about one screen of a phone, and so need not be folded."""
    return len(text) <= 500 and text.count("\n") <= 12


def _day(moment: date | None) -> str:
    return to_the_day(moment) if moment else ""


def _minute(moment: datetime | None) -> str:
    return f"{_day(moment)}, {moment:%H:%M}\u00a0UTC" if moment else ""


def _size(size: float) -> str:
    if size == 1:
        return "1\u00a0byte"
    for unit in ("bytes", "kB", "MB", "GB"):
        if size < 1000:
            return f"{size:.{0 if unit == 'bytes' else 1}f}\u00a0{unit}"
        size /= 1000
    return f"{size:.1f}\u00a0TB"
