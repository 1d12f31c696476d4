"""The page of the one search."""

from aiohttp import web

from admin.search.everything import search_everything
from admin.search.hits import Hits, SearchQuery
from admin.search.pasted import meant_by
from admin.search.records import is_request_id
from gateway.guard.call import Call
from gateway.guard.rules import Staff
from gateway.pages.rendering import FAILURE, Failure, render
from gateway.pages.routing import Form, Pages, query_of
from gateway.web.errors import ApiError

routes = Pages("console", "/admin")


@routes.get("/search", Staff("console"))
async def search_page(call: Call) -> web.Response:
    """Text that cannot be searched for, such as a whole pasted log, stays in the box."""
    try:
        query = query_of(call, SearchQuery)
    except ApiError as error:
        call.request[FAILURE] = Failure(error, Form())
        query, hits = SearchQuery(), Hits(items=[], next=None, more=[], note=None)
    else:
        hits = await search_everything(call, query)
    text = meant_by(query.q)
    return await render(
        call,
        "admin.console/search.html",
        is_search=True,
        text=text,
        hits=hits,
        limit=query.limit,
        is_request_id=is_request_id(text),
    )
