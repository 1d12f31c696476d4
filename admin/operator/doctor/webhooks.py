"""Which webhooks are in trouble. None is called."""

from collections.abc import AsyncIterator

from admin.operator.doctor.findings import Finding, warning
from gateway.outbound.webhooks.endpoints import in_trouble
from gateway.storage.database import Reader


async def check_webhooks(db: Reader) -> AsyncIterator[Finding]:
    for webhook in await in_trouble(db):
        fix = f"Its deliveries say why: see /admin/webhooks/{webhook.id}."
        yield warning(f"the webhook to {webhook.host} is {webhook.trouble}", fix)
