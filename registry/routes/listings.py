"""`/v2/`, the catalog, tag lists and referrers."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from aiohttp import web

from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.names import is_plain
from gateway.web.errors import ApiError, Fault
from gateway.web.paging import MAX_PAGE
from registry.content import listings
from registry.content.documents import OCI_INDEX
from registry.content.names import checked_digest
from registry.content.repositories import Repository
from registry.routes.rules import MAY_PULL, CatalogAccess, RegistryAccess

routes = Routes("registry", "/v2")


@routes.get("/", RegistryAccess())
@routes.get("", RegistryAccess())
async def check_version(call: Call) -> web.Response:
    return _json({}, {"Docker-Distribution-API-Version": "registry/2.0"})


@routes.get("/_catalog", CatalogAccess())
async def list_repositories(call: Call) -> web.Response:
    size = _page_size(call)
    names = await listings.repository_names(call, _text(call, "last"), size + 1)
    return _json({"repositories": names[:size]}, _link(call, names, size))


@routes.get("/{name...}/tags/list", MAY_PULL)
async def list_tags(call: Call) -> web.Response:
    repository, size = Repository.of(call), _page_size(call)
    names = await listings.tag_names(call, repository, _text(call, "last"), size + 1)
    return _json({"name": repository.name, "tags": names[:size]}, _link(call, names, size))


@routes.get("/{name...}/referrers/{digest}", MAY_PULL)
async def list_referrers(call: Call) -> web.Response:
    subject, size = checked_digest(call.params["digest"]), _page_size(call)
    # No media type has a space; it is a '+' that the client did not escape.
    kind = _text(call, "artifactType").replace(" ", "+") or None
    found = await listings.referrers(
        call, Repository.of(call), subject, kind, _text(call, "last"), size + 1
    )
    headers = _link(call, [each["digest"] for each in found], size) | {"Content-Type": OCI_INDEX}
    if kind:
        headers["OCI-Filters-Applied"] = "artifactType"
    return _json({"schemaVersion": 2, "mediaType": OCI_INDEX, "manifests": found[:size]}, headers)


def _text(call: Call, name: str) -> str:
    text = call.request.query.get(name, "")
    if not is_plain(text):
        raise ApiError(Fault.MALFORMED, f"{name} must not hold control characters.")
    return text


def _page_size(call: Call) -> int:
    text = call.request.query.get("n") or str(MAX_PAGE)
    if not (text.isascii() and text.isdigit() and len(text) < 20):
        raise ApiError(Fault.MALFORMED, "n must be a whole number.")
    return min(int(text), MAX_PAGE)


def _link(call: Call, keys: Sequence[str], size: int) -> dict[str, str]:
    if not 0 < size < len(keys):
        return {}
    following = call.request.rel_url.update_query(n=size, last=keys[size - 1])
    return {"Link": f'<{following}>; rel="next"'}


def _json(body: Mapping[str, Any], headers: Mapping[str, str]) -> web.Response:
    """A JSON answer with no charset: given one, oras and crane miss the referrers API."""
    usual = {"Content-Type": "application/json", "Cache-Control": "private, no-transform"}
    return web.Response(body=json.dumps(body).encode(), headers={**usual, **headers})
