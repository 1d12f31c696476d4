"""`tollport stripe reconcile`."""

import sys
from typing import Annotated

import typer

from admin.cli.terminal import print_table, progress_bar
from gateway.billing.reconcile import Reconciliation, Report, reconcile
from gateway.billing.status import Status, status
from gateway.commands import run_on_instance
from gateway.runtime.context import Context

commands = typer.Typer(name="stripe", help="Work with Stripe.", no_args_is_help=True)


@commands.command("reconcile")
def reconcile_command(
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only list the drift.")] = False,
    confirm: Annotated[bool, typer.Option("--confirm", help="Repair a run that was held.")] = False,
) -> None:
    """Compare Stripe's subscriptions and payments with the grants, and repair the drift."""
    asked = Reconciliation(dry_run=dry_run, confirm=confirm)
    with progress_bar("Reconciling", None) as bar:

        async def run(context: Context) -> tuple[Report, Status]:
            report = await reconcile(context, asked, bar.reach)
            return report, await status(context, asks_stripe=False)

        report, state = run_on_instance(run)
    if report.drift:
        rows = [(each.tenant, each.customer, each.gains, each.loses) for each in report.drift]
        print_table(["Tenant", "Customer", "Gains", "Loses"], rows)
    print(f"Tenants that drifted: {len(report.drift)}. Repaired: {report.repaired}.")
    if state.unfulfilled or state.unconfirmed_fallbacks:
        print(
            f"Payments that gave nothing: {len(state.unfulfilled)}. Fallbacks to confirm: "
            f"{len(state.unconfirmed_fallbacks)}. See the console's Stripe page."
        )
    if report.held:
        sys.exit("Held: too many would be cut off. Check the API key, then add --confirm.")
    if report.failed:
        sys.exit(f"These failed, and a job will retry them: {', '.join(report.failed)}")
