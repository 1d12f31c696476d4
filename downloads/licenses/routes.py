"""A customer's licence, and the public keys that check it."""

from aiohttp import web

from downloads.licenses.files import as_download
from downloads.licenses.issuing import issue_own
from gateway.entitlements.licenses.keys import KeySet, published_keys
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import ProductAccess, Unguarded

routes = Routes("license")


@routes.get("/v1/products/{slug}/license", ProductAccess(cookie="also"))
async def download_license(call: Call) -> web.Response:
    """Download the caller's licence, newly signed. It is a 404 while the product has none."""
    return as_download(await issue_own(call, call.product))


@routes.get("/.well-known/tollport-license-keys.json", Unguarded())
async def license_keys_as_jwks(call: Call) -> KeySet:
    """List the public keys that check licences as a JWKS, with the one that signs first."""
    return await published_keys(call)


@routes.get("/.well-known/tollport-license-keys.pem", Unguarded())
async def license_keys_as_pem(call: Call) -> web.Response:
    """List the public keys that check licences in PEM, with the one that signs first."""
    keys = await published_keys(call)
    return web.Response(text=keys.as_pem(), headers={"Cache-Control": "no-store"})
