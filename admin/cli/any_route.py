"""`tollport api`, for the routes that have no command of their own."""

import json
import re
from typing import Annotated, Literal
from urllib.parse import parse_qsl, quote

import typer

from admin.cli.api import Api, Json
from admin.cli.exits import Exit, Failure
from admin.cli.remote import remote
from admin.cli.reports import Report
from admin.cli.text_files import read_json

_URL = re.compile(r"\w+://|//")

commands = typer.Typer()


@commands.command("api")
@remote
async def call_route(
    api: Api,
    method: Annotated[
        Literal["GET", "POST", "PUT", "PATCH", "DELETE"],
        typer.Argument(case_sensitive=False, help="The HTTP method."),
    ],
    path: Annotated[
        str,
        typer.Argument(help="Under /v1/admin/, such as stripe/status, unless it starts with /."),
    ],
    data: Annotated[
        str | None,
        typer.Option(metavar="JSON", help="The body. @FILE reads a file, and @- standard input."),
    ] = None,
    all_pages: Annotated[
        bool, typer.Option("--all", help="Print the items of every page, as one array.")
    ] = False,
) -> Report:
    """Call any route of REST that answers with JSON, and print the answer."""
    route, query = _split(path)
    if all_pages and (method != "GET" or data is not None):
        raise Failure("--all needs GET, and no --data", Exit.USAGE)
    answer: Json | list[Json]
    if all_pages:
        answer = [item async for page in api.pages(route, query) for item in _items(page)]
    else:
        answer = await api.request(method, route, query, None if data is None else _body(data))
    return Report(answer, lambda: print(json.dumps(answer, indent=2)) if answer != {} else None)


def _split(path: str) -> tuple[str, dict[str, list[str]]]:
    """The route, quoted where it is not yet, and the query. In both, a `+` stands for itself."""
    if _URL.match(path):
        raise Failure("give a path, such as stripe/status: --url names the server", Exit.USAGE)
    route, _, text = path.partition("?")
    query: dict[str, list[str]] = {}
    for name, value in parse_qsl(text.replace("+", "%2B"), keep_blank_values=True):
        query.setdefault(name, []).append(value)
    return quote(route, safe="/%", errors="surrogateescape"), query


def _body(data: str) -> Json:
    try:
        body = read_json(data[1:]) if data.startswith("@") else json.loads(data)
    except (ValueError, RecursionError) as error:
        raise Failure(f"--data: is not JSON: {error}", Exit.USAGE) from None
    if not isinstance(body, dict):
        raise Failure('--data: must be an object, such as {"name": "Pro"}', Exit.USAGE)
    return body


def _items(page: Json) -> list[Json]:
    if "items" not in page:
        raise Failure("--all needs a route that answers with a list", Exit.USAGE)
    items: list[Json] = page["items"]
    return items
