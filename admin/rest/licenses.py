"""Tenants' licences, and the keys that sign them."""

from downloads.licenses.issuing import IssuedLicense, NewLicense, issue_for_tenant
from gateway.entitlements.licenses import keys
from gateway.entitlements.licenses.keys import LicenseKeyView
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import CREATE, UPDATE
from gateway.runtime.records import Listing
from gateway.web.paging import PageQuery

routes = Routes("admin", "/v1/admin")


@routes.post("/tenants/{tenant}/licenses", Staff("licenses", CREATE))
async def issue_license(call: Call, body: NewLicense) -> IssuedLicense:
    """Issue a licence for what the tenant itself holds. It cannot be revoked."""
    return await issue_for_tenant(call, call.params["tenant"], body)


@routes.get("/license-keys", Staff("license_keys"))
async def list_license_keys(call: Call, query: PageQuery) -> Listing[LicenseKeyView]:
    """List the public keys of licences, and which one signs."""
    return await keys.list_keys(call, query)


@routes.post("/license-keys", Staff("license_keys", CREATE))
async def add_license_key(call: Call) -> LicenseKeyView:
    """Make and publish a key. It signs nothing until it is activated, unless it is the first."""
    return await keys.add_key(call)


@routes.post("/license-keys/{id}/activate", Staff("license_keys", UPDATE), status=200)
async def activate_license_key(call: Call) -> LicenseKeyView:
    """Sign new licences with this key. A program that lacks it will refuse them."""
    return await keys.activate_key(call, call.params["id"])
