"""Deciding which column holds which field. None that could limit access is dropped unnoticed."""

from collections import defaultdict
from dataclasses import dataclass, field

from admin.sheets.errors import BadOption, SheetError, UnknownColumns
from admin.sheets.headings import FIELDS, IDENTITY, KNOWN, PLAIN, STANDING, key_of
from admin.sheets.options import Options
from admin.sheets.shops import STRIPE, Shop, shop_named, shop_of
from admin.sheets.standing import field_that_limits
from admin.sheets.tables import Table
from gateway.web.errors import quoted

_WITH_STRIPE = {"stripe_customer_id", "role", "notes", *IDENTITY}
_LISTED = ", ".join(FIELDS)


@dataclass
class Columns:
    shop: Shop | None
    fields: dict[int, str] = field(default_factory=dict)
    """By the column's position."""
    ignored: list[int] = field(default_factory=list)
    """Those that are left out by name."""
    others: list[int] = field(default_factory=list)
    is_plain: bool = False
    """Whether every column is either left out by name, or has a heading of the plain form."""


def choose_columns(table: Table, options: Options) -> Columns:
    """A column that is named beats a shop's or a plain heading, and those beat a common one."""
    columns = Columns(shop_named(options.shop) if options.shop else None)
    said, ignored = _said(table, options), set(map(key_of, options.ignored))
    claims: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
    for position, heading in enumerate(table.header.cells):
        key = key_of(heading)
        if key in said:
            claims[said[key]].append((0, position))
        elif heading and key in ignored:
            columns.ignored.append(position)
        elif claim := _claim(columns.shop, key, position):
            claims[claim[0]].append((claim[1], position))
        elif heading:
            columns.others.append(position)
    for name, claimed in claims.items():
        best = min(claimed)[0]
        for rank, position in claimed:
            if rank == best or name in STANDING:
                columns.fields[position] = name
            else:
                columns.others.append(position)
    read = (key_of(table.header.cells[position]) for position in columns.fields)
    columns.is_plain = not columns.others and all(key in PLAIN for key in read)
    return columns


def _said(table: Table, options: Options) -> dict[str, str]:
    """The fields that `--column` gives, by heading."""
    said, present = {}, set(map(key_of, table.header.cells))
    for heading, name in options.columns:
        if key_of(name) not in KNOWN:
            raise BadOption(f"--column: {quoted(name)} is no field. Known: {_LISTED}")
        if key_of(heading) not in present:
            headings = ", ".join(quoted(each) for each in table.header.cells if each)
            raise SheetError(f"--column: no column is {quoted(heading)}. The header: {headings}")
        said[key_of(heading)] = KNOWN[key_of(name)]
    return said


def _claim(shop: Shop | None, key: str, position: int) -> tuple[str, int] | None:
    """The field that a heading stands for, and its rank among the headings of that field."""
    if shop is None:
        return (KNOWN[key], 1 if key in PLAIN else 2) if key in KNOWN else None
    for name, headings in shop.columns.items():
        for rank, heading in enumerate(headings, 1):
            if key_of(heading) == key:
                # A shop's own column comes before a custom field of the same name.
                return name, rank * 10_000 + position
    return None


def check_columns(table: Table, columns: Columns, options: Options) -> list[str]:
    """Raise unless the table can be read by these columns. Returns the warnings."""
    names, where = list(columns.fields.values()), f"row {table.header.number}"
    if columns.shop:
        _require_of_shop(columns.shop, {*names, *options.defaults})
        warnings = []
    else:
        warnings = _name_the_shop(table, columns, options)
        _require_all_known(table, columns, options)
    if twice := [name for name in FIELDS if names.count(name) > 1 and name not in STANDING]:
        raise SheetError(
            f"{where}: more than one column is {', '.join(twice)}. Choose one with --column"
        )
    for position in columns.ignored if columns.shop is not STRIPE else ():
        if name := limit_in(table, position, columns, options):
            heading = table.header.cells[position]
            warnings.append(
                f"The column {quoted(heading)} is not read, though it seems to say whose access "
                f'has ended. To keep those out, give --column "{heading}={name}" instead.'
            )
    return warnings


def _name_the_shop(table: Table, columns: Columns, options: Options) -> list[str]:
    """Stop at a known export, unless its columns have been named or left out one by one."""
    shop = shop_of(table.header.cells, table.body[0].cells if table.body else [])
    if shop is None:
        return []
    advice = f"looks like an export of {shop.title}: import it with --from {shop.name}"
    if not (options.columns or (columns.is_plain and not options.make_orders)):
        raise SheetError(f"this {advice}")
    return [f"This {advice}, or customers who have cancelled may get access."]


def _require_of_shop(shop: Shop, names: set[str]) -> None:
    needed = ["stripe_customer_id"] if shop is STRIPE else ["email", "products"]
    for name in needed:
        if name not in names and not (name == "products" and "plan" in names):
            way = "--product" if name == "products" else f'--column "Their heading={name}"'
            raise SheetError(
                f"an export of {shop.title} has the column {quoted(shop.columns[name][0])}, and "
                f"this file has not. Export it too, or give {way}"
            )
    if shop is STRIPE and (extra := sorted(names - _WITH_STRIPE)):
        raise BadOption(
            f"--from stripe takes no {', '.join(extra)}: a customer gets what its subscriptions "
            "give, by the mappings of their prices"
        )


def _require_all_known(table: Table, columns: Columns, options: Options) -> None:
    """An unknown column is refused: a misspelt expiry would grant for ever."""
    where, headings = f"row {table.header.number}", table.header.cells
    if not set(columns.fields.values()) & set(IDENTITY):
        message = (
            "no header names the column email, tenant or company. Say which it is with "
            f'--column "Their heading=email". Known: {_LISTED}'
        )
        raise UnknownColumns(message, [])
    found = {headings[each]: limit_in(table, each, columns, options) for each in columns.others}
    if limits := {heading: name for heading, name in found.items() if name}:
        flags = " ".join(f'--column "{heading}={name}"' for heading, name in limits.items())
        message = (
            f"{where}: unknown column {', '.join(map(quoted, limits))}, which seems to say whether "
            f"or when access ends. Without it, a customer who has left could get in. Give {flags}"
        )
        raise UnknownColumns(message, list(limits))
    if found and not options.ignore_others:
        message = (
            f"{where}: unknown column {', '.join(map(quoted, found))}. Say what each holds with "
            '--column "Their heading=field". Leave out those that do not bear on access with '
            f"--ignore-column or --ignore-others. Known: {_LISTED}"
        )
        raise UnknownColumns(message, list(found))


def limit_in(table: Table, position: int, columns: Columns, options: Options) -> str | None:
    """The field that an unread column seems to hold, if access would be wider without it."""
    name = field_that_limits(table.header.cells[position], table.values(position))
    has_an_end = {"expires_at", "updates_until"} & {*columns.fields.values(), *options.defaults}
    return None if name == "expires_at" and has_an_end else name
