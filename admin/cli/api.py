"""A client of `/v1/admin`, whose every error is a `Failure`."""

import json
from collections.abc import AsyncIterable, AsyncIterator, Mapping
from contextlib import aclosing, asynccontextmanager
from datetime import datetime
from importlib.metadata import version
from typing import Any
from urllib.parse import quote, urlencode

from admin.cli.exits import Exit, Failure
from admin.cli.transport import Answer, Transport
from gateway.prefixes import is_service_account

Json = dict[str, Any]

# The longest page that a server of any release gives.
MAX_PAGE = 1000
_EXITS = {
    401: Exit.NOT_PERMITTED,
    403: Exit.NOT_PERMITTED,
    404: Exit.NOT_FOUND,
    429: Exit.UNAVAILABLE,
}


def address(*names: str) -> str:
    """A path whose parts stay parts, whatever was typed."""
    for name in names:
        # Such as an unset variable of a script. It would leave the path of some other route.
        if name in ("", ".", ".."):
            raise Failure(f"{name!r} is not a name", Exit.USAGE)
    return "/".join(quote(name, safe="", errors="surrogateescape") for name in names)


def account_address(name: str) -> str:
    """The path of a person or of a service account."""
    return address("service-accounts" if is_service_account(name) else "users", name)


class Api:
    """A field or a filter that is None is not sent."""

    def __init__(self, transport: Transport) -> None:
        self._transport = transport

    async def get(self, path: str, **query: object) -> Json:
        return await self.request("GET", path, query)

    async def send(self, method: str, path: str, **fields: object) -> Json:
        """A field that is None is left out."""
        return await self.send_exactly(method, path, only_given(fields))

    async def send_exactly(self, method: str, path: str, fields: Json) -> Json:
        """A field that is None is sent as null."""
        return await self.request(method, path, {}, fields)

    async def items(self, path: str, most: int | None = None, **query: object) -> list[Json]:
        """Every page of a list, or its first `most` items."""
        found: list[Json] = []
        async for page in self.pages(path, {"limit": min(most or MAX_PAGE, MAX_PAGE), **query}):
            found += page["items"]
            if most and len(found) >= most:
                break
        return found[:most]

    async def pages(self, path: str, query: Mapping[str, object]) -> AsyncIterator[Json]:
        page = await self.request("GET", path, query)
        yield page
        while page.get("next"):
            page = await self.request("GET", path, {**query, "cursor": page["next"]})
            yield page

    async def request(
        self, method: str, path: str, query: Mapping[str, object], fields: Json | None = None
    ) -> Json:
        body = None if fields is None else json.dumps(_encodable(fields))
        return self._read(await self._transport.request(method, _target(path, query), body))

    async def upload(
        self,
        method: str,
        path: str,
        query: Mapping[str, object],
        blocks: AsyncIterable[bytes],
        size: int,
    ) -> Json:
        return self._read(await self._transport.upload(method, _target(path, query), blocks, size))

    def _read(self, answer: Answer) -> Json:
        if answer.status == 204:
            return {}
        if answer.status < 300 and answer.content_type == "application/json":
            document: Json = json.loads(answer.body, object_hook=_without_permissions)
            return document
        raise self._failure(answer)

    def _failure(self, answer: Answer) -> Failure:
        if answer.status < 300:
            said = f"answered with {answer.content_type}, and not with JSON"
            return Failure(f"{self._transport.origin} {said}: check the address", Exit.UNAVAILABLE)
        problem = _problem_in(answer.body)
        if problem is None:
            moved = f" to {answer.location}" if answer.location else ""
            said = f"{answer.status} {answer.reason}{moved}"
            message = f"{self._transport.origin} answered {said}, not as Tollport does: check --url"
            return Failure(message, Exit.UNAVAILABLE)
        usual = Exit.UNAVAILABLE if answer.status >= 500 else Exit.REJECTED
        rows = [
            (each["row"], each["detail"]) for each in (problem.get("meta") or {}).get("rows", ())
        ]
        return Failure(
            f"{problem['detail']} ({problem['code']})",
            _EXITS.get(answer.status, usual),
            rows,
            problem["code"],
        )


@asynccontextmanager
async def connect(origin: str, credential: str) -> AsyncIterator[Api]:
    headers = {
        "Authorization": f"Bearer {credential}",
        "User-Agent": f"tollport/{version('tollport')}",
    }
    async with aclosing(Transport(origin, headers)) as transport:
        yield Api(transport)


def _target(path: str, query: Mapping[str, object]) -> str:
    """A path is under `/v1/admin/`, unless it starts with a slash."""
    route = path if path.startswith("/") else f"/v1/admin/{path}"
    return f"{route}?{urlencode(_encodable(only_given(query)), doseq=True)}".removesuffix("?")


def _problem_in(body: bytes) -> Json | None:
    """The RFC 9457 document that the body is, or None if it is not one of Tollport's."""
    try:
        document: Json = json.loads(body)
    except ValueError:
        return None
    match document:
        case {"title": str(), "status": int(), "code": str(), "detail": str()}:
            return document
    return None


def only_given(values: Mapping[str, object]) -> Json:
    """Leave out the values that are None, as an option is that was not given."""
    return {name: value for name, value in values.items() if value is not None}


def _encodable(values: Mapping[str, object]) -> Json:
    for name, value in values.items():
        try:
            json.dumps(value, default=str, ensure_ascii=False).encode()
        except UnicodeEncodeError:
            raise Failure(f"{name}: must be UTF-8 text", Exit.USAGE) from None
    return {
        name: value.isoformat() if isinstance(value, datetime) else value
        for name, value in values.items()
    }


def _without_permissions(record: Json) -> Json:
    """Those are for drawing controls, and are most of a record's size."""
    permissions = record.get("permissions")
    if isinstance(permissions, dict) and "field_access" in permissions:
        del record["permissions"]
    return record
