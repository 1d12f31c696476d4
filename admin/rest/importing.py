"""Importing customers."""

from gateway.entitlements.import_rows import MAX_BYTES, Import
from gateway.entitlements.importing import running
from gateway.entitlements.importing.checking import Imported
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import CREATE

routes = Routes("admin", "/v1/admin/import")


@routes.add("POST", "", Staff("users", CREATE), max_body=MAX_BYTES)
async def import_customers(call: Call, body: Import) -> Imported:
    """Create tenants, users and grants: all of them, or none.

    A row has the columns that `tollport import` reads. A 422 lists the rows that cannot be
    imported in `meta.rows`.
    """
    return await running.import_customers(call, body)
