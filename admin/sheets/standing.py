"""Whether a sale still stands. A word that is not known is an error, and never a yes."""

import re
from collections.abc import Iterable

from admin.sheets.cells import answer_in
from admin.sheets.errors import BadOption, GivesNothing
from admin.sheets.headings import key_of
from admin.sheets.options import Pairs
from gateway.web.errors import quoted

_TRIALS = {"trial", "trialing", "trialling", "ontrial"}
_ACTIVE = {
    *("active", "valid", "current", "enabled", "live", "ok", "lifetime", "renewed"),
    *("paid", "complete", "completed", "succeeded", "partiallyrefunded", *_TRIALS),
}
_TAKEN_BACK = {
    *("cancelled", "canceled", "refunded", "fullyrefunded", "disputed", "chargeback"),
    *("chargedback", "revoked", "disabled", "expired", "inactive", "deactivated", "suspended"),
    *("churned", "terminated", "lapsed", "unpaid", "ended"),
}
_NOT_PAID = {
    *("pending", "failed", "void", "voided", "abandoned", "draft", "deleted", "paused"),
    *("incomplete", "incompleteexpired", "fraudulent"),
}
_NOTHING = re.compile(r"[-\N{EN DASH}\N{EM DASH}]|n/?a|none|null", re.IGNORECASE)
_DATE = re.compile(r"\d{1,4}[-/. ]+\w+[-/., ]+\d{1,4}|[^\W\d]{3,9}\.? \d\d?\w*,? \d{4}|\d{9,10}$")
_ENDING = re.compile(r"refund|cancel|dispute(?!won)|chargeback|revok|disabled|suspend|churn|ended")
_STANDING = re.compile(r"^(is)?(active|valid|enabled|paid)$|licen[cs]e.*(active|valid|enabled)")
_EXPIRY = re.compile(r"expir|until|valid|renew|end(s|date|at|utc|$)")


class Statuses:
    def __init__(self, said: Pairs) -> None:
        self._gives = dict.fromkeys(_ACTIVE, True) | dict.fromkeys(_TAKEN_BACK | _NOT_PAID, False)
        for word, meaning in said:
            if meaning not in ("active", "ended"):
                raise BadOption(f"--status: {quoted(meaning)} must be active or ended")
            self._gives[key_of(word)] = meaning == "active"

    def require_active(self, heading: str, cell: str) -> None:
        gives = self._gives.get(key_of(cell), answer_in(cell))
        if gives is None:
            raise ValueError(
                f"{heading}: {quoted(cell)} is no known status. Say what it means with "
                f'--status "{cell[:60]}=ended", or =active if such a customer has paid'
            )
        if not gives:
            raise GivesNothing(f"{heading} is {quoted(cell)}")


def require_not_ended(heading: str, cell: str) -> None:
    """For a column such as "Refunded?" or "Cancelled on", in which a yes or a date ends it."""
    if answer_in(cell) or _DATE.match(cell) or is_taken_back(cell):
        raise GivesNothing(f"{heading} is {quoted(cell)}")
    if _says_something(cell):
        raise ValueError(
            f"{heading}: {quoted(cell)} is neither yes, no nor a date. Read the column with "
            f'--column "{heading}=status", and say what each of its words means with --status'
        )


def is_trial(cell: str) -> bool:
    return key_of(cell) in _TRIALS


def is_taken_back(cell: str) -> bool:
    return key_of(cell) in _TAKEN_BACK


def field_that_limits(heading: str, cells: Iterable[str]) -> str | None:
    """The field that an unread column seems to hold, if leaving it out could give too much."""
    key, found = key_of(heading), set(cells)
    if "status" in key and any(key_of(each) not in _ACTIVE for each in found):
        return "status"
    if _ENDING.search(key) and any(answer_in(each) or _DATE.match(each) for each in found):
        return "ended"
    if _STANDING.search(key) and any(answer_in(each) is False for each in found):
        return "status"
    if any(is_taken_back(each) for each in found if len(each) < 20):
        return "status"
    if _EXPIRY.search(key) and any(_DATE.match(each) for each in found):
        return "expires_at"
    return None


def _says_something(cell: str) -> bool:
    return bool(cell) and answer_in(cell) is not False and not _NOTHING.fullmatch(cell)
