"""Starting and previewing syncs. It is here since only this package sees every kind of upstream."""

from types import MappingProxyType

from pydantic import Field

from downloads.mirror.surveying import survey_forge
from gateway.runtime.context import Context
from gateway.runtime.policy import UPDATE, Record
from gateway.runtime.records import Records
from registry.mirror.editing import UpstreamSettings, request_sync, set_upstream
from registry.mirror.leases import due_upstreams
from registry.mirror.locations import Kind
from registry.mirror.oci.surveying import survey_registry
from registry.mirror.previews import Coming, preview
from registry.mirror.runner import Runner
from registry.mirror.upstreams import (
    UPSTREAMS,
    Problem,
    UpstreamReport,
    get_upstream,
    report_of,
)


class Syncs(Runner):
    surveyors = MappingProxyType(
        {Kind.OCI: survey_registry, Kind.GITHUB: survey_forge, Kind.FORGEJO: survey_forge}
    )


class Outcome(UpstreamReport):
    """The upstream and, after a dry run, what a sync would do."""

    dry_run: bool
    would_copy: list[Coming] = Field(default=[], description="In the order of copying.")
    would_leave: list[Problem] = Field(default=[])


async def save_upstream(context: Context, slug: str, name: str, given: UpstreamSettings) -> Outcome:
    """Set an upstream. A dry run tries the settings, and keeps nothing."""
    upstream = await set_upstream(context, slug, name, given)
    return await _outcome(context, upstream, dry_run=given.dry_run)


async def sync_now(context: Context, slug: str, name: str, *, dry_run: bool) -> Outcome:
    """Start a sync and leave it running, or say what one would copy."""
    if not dry_run:
        await request_sync(context, slug, name)
        await start_due(context)
    records = Records(context, UPSTREAMS)
    upstream = await get_upstream(records, slug, name)
    records.require(UPDATE, upstream)
    return await _outcome(context, upstream, dry_run=dry_run)


async def start_due(context: Context) -> None:
    """The job."""
    if due := await due_upstreams(context):
        await context.instance.service(Syncs).start(due)


async def _outcome(context: Context, upstream: Record, *, dry_run: bool) -> Outcome:
    more = {}
    if dry_run:
        more = dict(await preview(context, upstream, Syncs.surveyors[Kind(upstream["kind"])]))
    return await report_of(context, upstream, Outcome, dry_run=dry_run, **more)
