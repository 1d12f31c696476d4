"""Upstreams: where a product's releases are copied from."""

from downloads.mirror import syncs
from downloads.mirror.syncs import Outcome
from gateway.guard.call import Call
from gateway.guard.routes import Routes
from gateway.guard.rules import Staff
from gateway.runtime.policy import DELETE, UPDATE
from gateway.runtime.records import Listing
from gateway.web.models import DryRun
from gateway.web.paging import PageQuery
from registry.mirror import editing, upstreams
from registry.mirror.editing import UpstreamSettings
from registry.mirror.upstreams import UpstreamReport, UpstreamView

routes = Routes("admin", "/v1/admin/products/{slug}/upstreams")


@routes.get("", Staff("upstreams"))
async def list_upstreams(call: Call, query: PageQuery) -> Listing[UpstreamView]:
    """List a product's upstreams, each with its progress and last error."""
    return await upstreams.list_upstreams(call, call.params["slug"], query)


@routes.get("/{name}", Staff("upstreams"))
async def read_upstream(call: Call) -> UpstreamReport:
    """Read an upstream, with what it could not copy and the releases that came with no date."""
    return await upstreams.read_upstream(call, call.params["slug"], call.params["name"])


@routes.put("/{name}", Staff("upstreams", UPDATE))
async def set_upstream(call: Call, body: UpstreamSettings, query: DryRun) -> Outcome:
    """Add an upstream, or replace its settings. A dry run tries them, and says what would come."""
    slug, name = call.params["slug"], call.params["name"]
    return await syncs.save_upstream(call, slug, name, query.applied_to(body))


@routes.delete("/{name}", Staff("upstreams", DELETE))
async def remove_upstream(call: Call) -> None:
    """Stop mirroring. What was copied stays."""
    await editing.remove_upstream(call, call.params["slug"], call.params["name"])


@routes.post("/{name}/sync", Staff("upstreams", UPDATE), status=202)
async def sync_upstream(call: Call, query: DryRun) -> Outcome:
    """Start a sync, and answer at once.

    With `dry_run`, in the query or in a JSON body, the answer is a 200 that says what would come.
    """
    dry_run = query.dry_run or (await call.options(query)).dry_run
    call.status = 200 if dry_run else 202
    return await syncs.sync_now(call, call.params["slug"], call.params["name"], dry_run=dry_run)
