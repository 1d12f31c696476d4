"""`/v2/<name>/manifests/<reference>`."""

from aiohttp import web

from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.storage.digests import algorithm_of, digest_of
from gateway.web.content import serve_bytes
from gateway.web.errors import ApiError, Fault, wrong_digest
from registry.content import manifests
from registry.content.documents import Manifest, parse_manifest
from registry.content.names import checked_digest, checked_tag, is_tag
from registry.content.pulls import note_fetch
from registry.content.repositories import Repository
from registry.content.windows import resolve_for_caller
from registry.routes.rules import MAY_DELETE, MAY_PULL, MAY_PUSH

_MAX_TAGS_A_PUSH = 100

routes = Routes("registry", "/v2/{name...}/manifests/{reference}")


@routes.get("", MAY_PULL)
async def get_manifest(call: Call) -> web.Response:
    repository, reference = Repository.of(call), _existing(call)
    resolved = await resolve_for_caller(call, repository, reference)
    manifest = await manifests.find_manifest(call, repository, resolved)
    headers = {"Content-Type": manifest.media_type, "Docker-Content-Digest": manifest.digest}
    response = serve_bytes(call.request, manifest.content, manifest.digest, headers)
    if call.request.method == "GET" and response.status == 200:
        note_fetch(call, manifest.digest, len(manifest.content), reference)
    return response


@routes.put("", MAY_PUSH)
async def put_manifest(call: Call) -> web.Response:
    repository, reference = Repository.of(call), call.params["reference"]
    claimed = checked_digest(reference) if ":" in reference else None
    names = _tags(call.request.query.getall("tag", []) if claimed else [reference])
    content = await call.read(call.instance.settings.max_manifest_bytes)
    digest = digest_of(content, algorithm_of(claimed or "sha256"))
    if claimed not in (None, digest):
        raise wrong_digest(digest)
    document, media_type = parse_manifest(content, call.request.headers.get("Content-Type", ""))
    manifest = Manifest(digest, media_type, content)
    await manifests.store_manifest(call, repository, manifest, document, names)
    headers = {
        "Location": f"/v2/{repository.name}/manifests/{digest}",
        "Docker-Content-Digest": digest,
    }
    if document.subject:
        headers["OCI-Subject"] = document.subject.digest
    if claimed and names:
        headers["OCI-Tag"] = ", ".join(names)
    return web.Response(status=201, headers=headers)


@routes.delete("", MAY_DELETE, status=202)
async def delete_manifest(call: Call) -> None:
    await manifests.delete_manifest(call, Repository.of(call), _existing(call))


def _existing(call: Call) -> str:
    reference = call.params["reference"]
    if is_tag(reference):
        return reference
    if ":" in reference:
        return checked_digest(reference)
    raise ApiError(Fault.MANIFEST_UNKNOWN)


def _tags(names: list[str]) -> list[str]:
    if len(names) > _MAX_TAGS_A_PUSH:
        raise ApiError(Fault.MALFORMED, f"One push sets at most {_MAX_TAGS_A_PUSH} tags.")
    return [checked_tag(name) for name in dict.fromkeys(names)]
