"""Keyset paging: a cursor holds the sort key of the last item given."""

import base64
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from pydantic import BaseModel, ConfigDict, Field

from gateway.names import is_plain
from gateway.web.errors import ApiError, Fault
from gateway.web.models import Input

MAX_PAGE = 1000
_SEPARATOR = "/"

Item = TypeVar("Item")


class Page(BaseModel, Generic[Item]):
    model_config = ConfigDict(defer_build=True)

    items: list[Item]
    next: str | None = Field(description="Pass as `cursor` for the next page.")


class PageQuery(Input):
    limit: int = Field(default=100, ge=1, le=MAX_PAGE)
    cursor: str | None = Field(default=None, max_length=4096)

    def after(self, parts: int = 1) -> list[str] | None:
        """The sort key that the page starts after."""
        if not self.cursor:
            return None
        try:
            text = base64.urlsafe_b64decode(self.cursor + "===").decode()
        except ValueError:
            text = ""
        mark, *key = text.split(_SEPARATOR, parts)
        if mark != "after" or len(key) != parts or not is_plain(text):
            raise ApiError(Fault.INVALID, "cursor: must be the `next` of an earlier page")
        return key

    def cut(
        self, found: Sequence[Item], key: Callable[[Item], Sequence[str]]
    ) -> tuple[list[Item], str | None]:
        """One page of what was found, which must be over `limit` if there is more."""
        items = list(found[: self.limit])
        if len(found) <= self.limit:
            return items, None
        text = _SEPARATOR.join(["after", *key(items[-1])])
        return items, base64.urlsafe_b64encode(text.encode()).decode().rstrip("=")
