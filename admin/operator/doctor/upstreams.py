"""How each upstream's last sync went. None is asked."""

from collections.abc import AsyncIterator

from admin.operator.doctor.findings import Finding, failure, ok, warning
from gateway.clock import to_the_minute
from gateway.storage.database import AnyRow, Reader
from registry.mirror.upstreams import UPSTREAMS, undated_in


async def check_upstreams(db: Reader) -> AsyncIterator[Finding]:
    for upstream in await db.rows(UPSTREAMS.query.order_by("product", UPSTREAMS.table.c.name)):
        subject = f"the upstream {upstream.name} of {upstream.product}"
        page = f"/admin/products/{upstream.product}/upstreams/{upstream.name}"
        yield _last_sync(upstream, subject, page)
        if left := [each["name"] for each in upstream.problems if not each["failures"]]:
            yield warning(f"{subject} has tags that are not copied: {_some(left)}", f"See {page}.")
        if undated := await db.scalars(undated_in(upstream.product_id, upstream.id)):
            yield warning(
                f"{subject} brought releases with no date: {_some(undated)}",
                f"Set their dates, or customers whose updates have ended lack them. See {page}.",
            )


def _last_sync(upstream: AnyRow, subject: str, page: str) -> Finding:
    command = f"`tollport mirror {upstream.product} --name {upstream.name}`"
    if upstream.paused_until:
        return warning(f"{subject}: {upstream.last_error}", "Wait: the sync goes on by itself.")
    if upstream.last_error:
        return failure(f"{subject}: {upstream.last_error}", f"Correct that at {page}, and sync.")
    if upstream.synced_at is None:
        return warning(f"{subject} has not finished a sync", f"Run {command}.")
    return ok(f"{subject} was up to date at {to_the_minute(upstream.synced_at)}")


def _some(names: list[str]) -> str:
    return ", ".join(names[:5]) + (" and more" if names[5:] else "")
