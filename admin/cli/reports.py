"""What a command has to say, to a script and to a person."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from admin.cli.api import Json
from admin.cli.exits import Exit
from admin.cli.terminal import plain, print_fields, print_note, print_table

_EMPTY: tuple[object, ...] = (None, "", [])


@dataclass(frozen=True)
class Report:
    document: Json | list[Json]
    """What `--json` prints."""
    show: Callable[[], None]
    status: Exit = Exit.DONE
    notes: Sequence[str] = ()
    """Lines for standard error, which `--json` leaves out."""


def sentence(document: Json, text: str, status: Exit = Exit.DONE) -> Report:
    return Report(document, lambda: print(plain(text)), status)


def noted(report: Report, notes: Iterable[str]) -> Report:
    return replace(report, notes=(*report.notes, *notes))


def warned(report: Report, warnings: Iterable[str]) -> Report:
    """The same report, with the server's warnings among its notes."""
    return noted(report, (f"Warning: {warning}" for warning in warnings))


def listing(
    items: list[Json], columns: Sequence[str], shown: Callable[[Json], Json] = dict
) -> Report:
    """`shown` makes the row that a person sees of an item."""

    def show() -> None:
        if items:
            show_table([shown(item) for item in items], columns)
        else:
            print_note("None found.")

    return Report(items, show)


def show_table(items: list[Json], columns: Sequence[str]) -> None:
    """Without the columns that are empty throughout, so that the rest fit a terminal."""
    used = [name for name in columns if any(item.get(name) not in _EMPTY for item in items)]
    rows = ([_readable(name, item.get(name)) for name in used] for item in items)
    print_table([_heading(name) for name in used], rows)


def show_section(title: str, items: list[Json], columns: Sequence[str]) -> None:
    """A table under a title, or nothing if there are no items."""
    if items:
        print(f"\n{title}:")
        show_table(items, columns)


def show_impact(tenants: list[Json] | None) -> None:
    """Who would gain and lose. Only a dry run has that list."""
    if tenants == []:
        print("\nNo tenant would gain or lose.")
    show_section("Tenants", tenants or [], ["tenant", "gains", "loses", "changes"])


def show_record(document: Json) -> None:
    filled = {name: value for name, value in document.items() if value not in _EMPTY}
    print_fields({_heading(name): _readable(name, value) for name, value in filled.items()})


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _heading(field: str) -> str:
    return field.removesuffix("_at").removeprefix("is_").replace("_", " ").capitalize()


def _readable(field: str, value: object) -> object:
    """A time to the second, and a day's end as that day. The server's are all in UTC."""
    if field.rpartition("_")[2] not in ("at", "until", "since") or not isinstance(value, str):
        return value
    return value[:10] if value.endswith("T23:59:59.999999Z") else f"{value[:19]}Z"
