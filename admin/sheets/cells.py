"""From the text of a cell to the value of a field. Errors are worded to follow the text."""

import re
from datetime import UTC, datetime

from admin.sheets.dates import Calendar
from admin.sheets.headings import key_of

_ANSWERS = dict.fromkeys(["yes", "y", "true", "t", "1", "ja", "oui", "sí", "si"], True)
_ANSWERS |= dict.fromkeys(["no", "n", "false", "f", "0", "nein", "nee", "non"], False)
_NO_END = ("never", "lifetime", "perpetual", "unlimited", "forever")
# Midnight with no zone is how a spreadsheet writes a day in a column of times.
_PADDING = re.compile(r"[ T](0?0:00(:00(\.0+)?)?|12:00(:00)? ?AM)$", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"(\d{1,12}|[1-9]\d{0,2}(?:[., ]\d{3}){1,3})(?:[.,]00?)?")
# From 1973 to 2286. With fewer digits it could be a date such as 20300131.
_UNIX_SECONDS = range(10**8, 10**10)
# Stricter than the server, which would take "<ann@example.com>" or a list's trailing comma.
_EMAIL = re.compile(r'[^\s@<>(),;:"]+@[\w-]+(\.[\w-]+)*')
# What people type where they have no company. As a name, it would put strangers in one tenant.
_NO_COMPANY = {
    *("na", "none", "no", "nil", "null", "nan", "unknown", "notapplicable", "nocompany", "tbd"),
    *("private", "privat", "personal", "individual", "home", "student", "me", "myself"),
    *("self", "selfemployed", "freelance", "freelancer", "independent"),
}


def value_of(field: str, cell: str, calendar: Calendar) -> object:
    match field:
        case "email":
            return _email(cell)
        case "membership":
            return yes_or_no(cell)
        case "channels":
            return words_in(cell)
        case "role" | "holder":
            return re.sub(r"[\s-]+", "_", cell.lower())
        case "tenant_name":
            return re.sub(r"\s*[\t\r\n]\s*", " ", cell)
        case "tenant" | "plan":
            return cell.lower()
        case "expires_at" | "updates_until":
            return end_in(cell, calendar)
        case "stripe_customer_id":
            return _stripe_customer(cell)
        case "seats":
            return _count(cell)
    return cell


def words_in(cell: str) -> list[str]:
    return re.findall(r"[^\s,;|]+", cell.lower())


def end_in(cell: str, calendar: Calendar) -> datetime | None:
    if re.fullmatch(r"\d{5}([.,]\d+)?", cell):
        # Workbooks count from 1900 or from 1904, and a CSV file does not say which.
        raise ValueError("is a spreadsheet's number of a day: format the column as dates")
    if (seconds := _whole_number(cell)) and seconds in _UNIX_SECONDS:
        return datetime.fromtimestamp(seconds, UTC)
    return None if cell.lower() in _NO_END else calendar.read(_PADDING.sub("", cell))


def answer_in(cell: str) -> bool | None:
    """Yes or no, or None if the cell says neither."""
    return _ANSWERS.get(re.sub(r"[.,]0+$", "", cell.lower()))


def yes_or_no(cell: str) -> bool:
    if (answer := answer_in(cell)) is None:
        raise ValueError("is neither yes nor no")
    return answer


def is_no_company(cell: str) -> bool:
    return key_of(cell) in _NO_COMPANY or not any(map(str.isalnum, cell))


def _email(cell: str) -> str:
    if not _EMAIL.fullmatch(cell):
        raise ValueError("is not one email address")
    return cell


def _count(cell: str) -> int:
    if (number := _whole_number(cell)) is None:
        raise ValueError("is not a whole number")
    return number


def _whole_number(cell: str) -> int | None:
    """Also as a spreadsheet formats one: 1200, 1,200 or 1200.00."""
    found = _WHOLE_NUMBER.fullmatch(cell)
    return int(re.sub(r"\D", "", found[1])) if found else None


def _stripe_customer(cell: str) -> str:
    if not cell.startswith("cus_"):
        raise ValueError("is not a Stripe customer's id, which starts cus_")
    return cell
