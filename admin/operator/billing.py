"""`tollport stripe reconcile`."""

import sys
from functools import partial
from typing import Annotated

import typer

from admin.cli.terminal import print_table, progress_bar
from gateway.billing.reconcile import Reconciliation, reconcile
from gateway.commands import run_on_instance

commands = typer.Typer(name="stripe", help="Work with Stripe.", no_args_is_help=True)


@commands.command("reconcile")
def reconcile_command(
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only list the drift.")] = False,
    confirm: Annotated[bool, typer.Option("--confirm", help="Repair a run that was held.")] = False,
) -> None:
    """Compare Stripe's subscriptions and payments with the grants, and repair the drift."""
    asked = Reconciliation(dry_run=dry_run, confirm=confirm)
    with progress_bar("Reconciling", None) as bar:
        report = run_on_instance(partial(reconcile, asked=asked, progress=bar.reach))
    if report.drift:
        rows = [(each.tenant, each.customer, each.gains, each.loses) for each in report.drift]
        print_table(["Tenant", "Customer", "Gains", "Loses"], rows)
    print(f"Tenants that drifted: {len(report.drift)}. Repaired: {report.repaired}.")
    if report.held:
        sys.exit("Held: too many would be cut off. Check the API key, then add --confirm.")
    if report.failed:
        sys.exit(f"These failed, and a job will retry them: {', '.join(report.failed)}")
