"""Importing customers."""

from admin import importing
from admin.importing import MAX_BYTES, Import, Imported
from gateway.access.guarding.call import Call
from gateway.access.guarding.routes import Routes
from gateway.access.guarding.rules import Staff
from gateway.access.policies.policy import CREATE
from gateway.web.models import parse_json

routes = Routes("admin", "/v1/admin/import")


@routes.post("", Staff("users", CREATE), status=200)
async def import_customers(call: Call) -> Imported:
    """Create tenants, users and grants: all of them, or none.

    The body is `{rows, dry_run?}`, and a row has the columns that `tollport import` reads. A 422
    lists the rows that cannot be imported in `meta.rows`.
    """
    # Read here, since a declared body is held to the usual limit.
    return await importing.import_customers(call, parse_json(Import, await call.read(MAX_BYTES)))
