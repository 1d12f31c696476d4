"""`tollport webhook`."""

from typing import Annotated, Literal

import typer

from admin.cli.api import Api, address
from admin.cli.changes import delete_record
from admin.cli.options import DryRun, Limit
from admin.cli.remote import remote
from admin.cli.reports import Report, listing, noted, sentence

Webhook = Annotated[str, typer.Argument(help="An id from `webhook list`.")]

commands = typer.Typer(
    name="webhook", help="Have events sent to your own systems.", no_args_is_help=True
)


@commands.command("list")
@remote
async def list_webhooks(api: Api) -> Report:
    """List webhooks, each with whether it is failing."""
    columns = ["id", "url", "events", "enabled", "disabled_because", "failing_since", "description"]
    found = await api.items("webhooks")
    return listing(found, columns, lambda each: each | {"events": each["events"] or "all"})


@commands.command()
@remote
async def create(
    api: Api,
    endpoint: Annotated[str, typer.Argument(help="The URL that is sent the events.")],
    event: Annotated[
        list[str] | None,
        typer.Option(metavar="TYPE", help="Only this, such as order.created. Repeatable."),
    ] = None,
    description: Annotated[str | None, typer.Option(help="What it is for.")] = None,
) -> Report:
    """Add a webhook, and print its signing secret alone. It is shown this once."""
    made = await api.send(
        "POST", "webhooks", url=endpoint, events=event or None, description=description
    )
    return noted(sentence(made, made["secret"]), [f"Created {made['id']}."])


@commands.command()
@remote
async def test(api: Api, webhook: Webhook) -> Report:
    """Send the event webhook.test. `webhook deliveries` then says how it went."""
    delivery = await api.send("POST", address("webhooks", webhook, "test"))
    return sentence(delivery, f"Queued {delivery['id']}.")


@commands.command()
@remote
async def deliveries(
    api: Api,
    webhook: Webhook,
    state: Annotated[
        Literal["pending", "delivered", "failed"] | None, typer.Option(help="Only these.")
    ] = None,
    limit: Limit = None,
) -> Report:
    """List the last 30 days' deliveries, newest first."""
    found = await api.items(address("webhooks", webhook, "deliveries"), limit, state=state)
    return listing(found, ["id", "type", "state", "attempts", "tried_at", "status", "error"])


@commands.command()
@remote
async def delete(api: Api, webhook: Webhook, dry_run: DryRun = False) -> Report:
    """Delete a webhook. The events that wait for it are never sent."""
    return await delete_record(api, address("webhooks", webhook), webhook, dry_run=dry_run)
