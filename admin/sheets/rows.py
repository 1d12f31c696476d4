"""From one row of a table to one row of an import."""

import re
from functools import partial
from typing import NamedTuple

from admin.sheets.cells import is_no_company, value_of
from admin.sheets.columns import Columns
from admin.sheets.errors import BadOption, GivesNothing
from admin.sheets.headings import STANDING, key_of
from admin.sheets.options import Options
from admin.sheets.products import ProductNames
from admin.sheets.shops import STRIPE, Sale
from admin.sheets.standing import Statuses, is_taken_back, is_trial, require_not_ended
from admin.sheets.text import UNCOMPUTED, Row
from gateway.names import NAME_COMPONENT, recordable
from gateway.web.errors import quoted

_TOTALS = re.compile(r"(grand |sub ?)?(totals?|sum|summe|gesamt)(\W*|\W+\d.*)", re.IGNORECASE)
_SLUG = re.compile(NAME_COMPONENT)
_LETTER = re.compile(r"[^\W\d]")
_NO_RESULT = {UNCOMPUTED, "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}


class ReadRow(NamedTuple):
    values: dict[str, object]
    is_charge: bool
    """Whether it is one of a subscription's payments."""


class RowReader:
    def __init__(
        self,
        header: Row,
        columns: Columns,
        options: Options,
        products: ProductNames,
        *,
        plain: bool,
    ) -> None:
        self._header = header
        self._columns = columns
        self._options = options
        self._products = products
        self._is_plain = plain
        shop = columns.shop
        self._statuses = Statuses([*(shop.statuses if shop else ()), *options.statuses])
        self._positions: dict[str, int | None] = {}
        self._names_products = bool({"products", "plan"} & set(columns.fields.values()))
        for name, text in options.defaults.items():
            try:
                self._value(name, text)
            except ValueError as error:
                raise BadOption(f"the default for {error}") from None
            except GivesNothing:
                raise BadOption(f"the default for {name}: it names nothing") from None

    def read(self, row: Row) -> ReadRow:
        """Raises `GivesNothing` for a row to pass over, and ValueError for a faulty one."""
        fields = self._columns.fields
        texts = {name: row.cell(at) for at, name in fields.items() if name not in STANDING}
        texts = {name: text for name, text in texts.items() if text}
        self._pass_over_if_no_customer(row, texts)
        self._require_headings(row)
        self._settle_company(texts)
        texts = self._with_defaults(texts)
        self._require_standing(row, texts)
        sale = Sale(texts, partial(self._cell, row), self._options.calendar)
        if shop := self._columns.shop:
            shop.refine(sale)
            if shop is not STRIPE and not texts.keys() & {"products", "plan"}:
                raise ValueError("products: the row names none. Give one with --product")
        values = {name: self._value(name, text) for name, text in texts.items() if text}
        if self._options.invite and sale.may_invite and "email" in values:
            values["invite"] = True
        return ReadRow(values | {"row": row.number}, sale.is_charge)

    def address_in(self, row: Row) -> str | None:
        """The row's email address as it is written, to show beside a row that gives nothing."""
        cells = (row.cell(at) for at, name in self._columns.fields.items() if name == "email")
        return next((recordable(cell) for cell in cells if "@" in cell), None)

    def reference_in(self, row: Row) -> str | None:
        """The row's reference, if an order could have it."""
        cells = (row.cell(at) for at, name in self._columns.fields.items() if name == "source_ref")
        return next((cell for cell in cells if cell and cell == recordable(cell)), None)

    def buys_nothing(self, values: dict[str, object]) -> bool:
        """Whether a row is a colleague's or a contact's: it has no product where others do."""
        return self._names_products and not any(
            values.get(name) for name in ("products", "plan", "expires_at", "seats")
        )

    def _pass_over_if_no_customer(self, row: Row, texts: dict[str, str]) -> None:
        # In the plain form, "total" and even "tenant" are slugs like any other.
        if any("@" in cell for cell in row.cells) or (self._is_plain and "tenant" in texts):
            return
        if row.cells == self._header.cells:
            raise GivesNothing("it repeats the header")
        # Under these columns, a row of totals has its label or a count at most.
        sold = (texts.get(name, "") for name in ("products", "plan", "stripe_customer_id"))
        is_a_sale = any(_LETTER.search(each) and not _TOTALS.fullmatch(each) for each in sold)
        has_totals = not is_a_sale and any(map(_TOTALS.fullmatch, row.cells))
        if has_totals or not (texts or self._is_plain):
            raise GivesNothing("it is a row of totals, or names no customer")

    def _require_headings(self, row: Row) -> None:
        for position, cell in enumerate(row.cells):
            if not cell or self._header.cell(position):
                continue
            # Past the header's end, the row's cells have probably slipped.
            is_within = position < len(self._header.cells)
            if not (self._options.ignore_others and is_within) or is_taken_back(cell):
                advice = "quote a cell with a separator"
                raise ValueError(f"{quoted(cell)} is under no heading; {advice}")

    def _settle_company(self, texts: dict[str, str]) -> None:
        """Take a tenant that is no slug for a company's name, and drop a name that is none."""
        tenant = texts.get("tenant", "").lower()
        if tenant and not (self._is_plain or "tenant_name" in texts or _SLUG.fullmatch(tenant)):
            texts["tenant_name"] = texts.pop("tenant")
        if "tenant" not in texts and is_no_company(texts.get("tenant_name", "")):
            texts.pop("tenant_name", None)

    def _with_defaults(self, texts: dict[str, str]) -> dict[str, str]:
        """A row that buys nothing gets no terms, and one with no user gets no role."""
        defaults = dict(self._options.defaults)
        if self._names_products and not {"products", "plan"} & {*texts, *defaults}:
            defaults = {name: text for name, text in defaults.items() if name == "role"}
        if "email" not in texts:
            defaults.pop("role", None)
        return defaults | texts

    def _require_standing(self, row: Row, texts: dict[str, str]) -> None:
        """Any column can end a sale, so an unknown word in another is then no error."""
        faults = []
        for position, name in self._columns.fields.items():
            heading, cell = self._header.cells[position], row.cell(position)
            try:
                if name == "ended":
                    require_not_ended(heading, cell)
                elif name == "status" and (cell or not self.buys_nothing(dict(texts))):
                    self._statuses.require_active(heading, cell)
                    if is_trial(cell) and "expires_at" not in texts:
                        raise ValueError("expires_at: a trial needs an end")
            except ValueError as error:
                faults.append(error)
        if faults:
            raise faults[0]

    def _value(self, name: str, text: str) -> object:
        try:
            if text in _NO_RESULT and not self._is_plain:
                raise ValueError("is a formula with no result: compute the sheet, and save it")
            if name == "products":
                return self._products.slugs_in(text, names_first=not self._is_plain)
            return value_of(name, text, self._options.calendar)
        except ValueError as error:
            raise ValueError(f"{name}: {quoted(text)} {error}") from None

    def _cell(self, row: Row, heading: str) -> str | None:
        if heading not in self._positions:
            keys = list(map(key_of, self._header.cells))
            found = keys.index(key_of(heading)) if key_of(heading) in keys else None
            self._positions[heading] = found
        position = self._positions[heading]
        return None if position is None else row.cell(position)
