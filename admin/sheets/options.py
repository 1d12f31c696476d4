"""What somebody who imports can say about a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from admin.sheets.dates import Calendar
from admin.sheets.errors import BadOption
from gateway.web.errors import quoted

Pairs = Sequence[tuple[str, str]]


@dataclass(frozen=True, kw_only=True)
class Options:
    shop: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    calendar: Calendar = field(default_factory=Calendar)
    columns: Pairs = ()
    """A heading, and the field that it holds."""
    ignored: Sequence[str] = ()
    ignore_others: bool = False
    defaults: Mapping[str, str] = field(default_factory=dict)
    """By field, the text for a row that has none."""
    product_names: Pairs = ()
    """A name in the file, and the slugs that it stands for."""
    statuses: Pairs = ()
    """A status in the file, and either "active" or "ended"."""
    invite: bool = False

    @property
    def make_orders(self) -> bool:
        """Whether these options alone take a file out of the plain form."""
        said = (self.shop, self.columns, self.ignore_others, self.defaults, self.product_names)
        return any(said)


def pairs_in(texts: Sequence[str], option: str) -> Pairs:
    """Split each text at its last "=", since a heading or a name may hold one."""
    for text in texts:
        if "=" not in text:
            raise BadOption(f'{option}: {quoted(text)} must look like "Theirs=ours"')
    parts = (text.rpartition("=") for text in texts)
    return [(theirs.strip(), ours.strip()) for theirs, _, ours in parts]


def zone_named(name: str) -> tzinfo:
    try:
        return UTC if name == "UTC" else ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise BadOption(f"--timezone: {name!r} is no zone like Europe/Berlin") from None
