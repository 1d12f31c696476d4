"""Running the real upgrade on a temporary copy, and comparing its answers with those of 0.1.0."""

from contextlib import aclosing
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import select

from admin.cli.terminal import progress_bar
from admin.operator.preview.copying import OLD_SCHEMAS, copy_if_old
from admin.operator.preview.customers import customers_by_product
from admin.operator.preview.losses import find_losses
from admin.operator.preview.old_product import OldProduct, read_rows
from admin.operator.preview.report import Report
from admin.operator.preview.rereadings import find_rereadings
from admin.operator.preview.source import Unusable, read_snapshot
from downloads.upgrading import record_stored_releases
from gateway.access.definitions import declared_definitions
from gateway.clock import system_clock
from gateway.core import CORE
from gateway.runtime.context import system_context
from gateway.runtime.instance import Instance
from gateway.runtime.policy import Policies
from gateway.settings import Settings, StartupError, one_line
from gateway.storage.migrate import ForeignDatabase, migrate
from gateway.storage.tables import products


async def try_upgrade(settings: Settings) -> Report:
    # Only its owner can open such a folder.
    with TemporaryDirectory(prefix="tollport-preview-") as folder:
        path = Path(folder) / "tollport.db"
        schema = await _copy(settings, path)
        if schema not in OLD_SCHEMAS:
            return Report(found_schema=schema, already_upgraded=True)
        async with aclosing(_instance_on(settings, path)) as instance:
            return await _upgrade_and_compare(instance, Report(found_schema=schema))


async def _copy(settings: Settings, path: Path) -> str:
    """Return the database's schema, having copied the database if that is an old one."""
    setting = "TOLLPORT_DATABASE_URL" if settings.database_url else "TOLLPORT_DATA_DIR"
    try:
        return await read_snapshot(settings.database, partial(copy_if_old, path))
    except StartupError:
        raise
    except (Unusable, ForeignDatabase) as error:
        raise StartupError(f"{error}: check {setting}") from None
    except Exception as error:
        cause = f"cannot copy the database: {one_line(error)}"
        raise StartupError(f"{cause}: check {setting}, and the room in TMPDIR") from error


def _instance_on(settings: Settings, path: Path) -> Instance:
    """An instance with no plugins and no listeners, so that nothing outside hears of the trial."""
    elsewhere = {"database_url": f"sqlite:///{path}", "data_dir": path.parent, "storage_url": None}
    return Instance(
        settings.model_copy(update=elsewhere),
        system_clock,
        policies=Policies(CORE.policies),
        declared=declared_definitions((), settings.modules),
        listeners=(),
        migrations={},
    )


async def _upgrade_and_compare(instance: Instance, report: Report) -> Report:
    db = instance.db
    product_ids = await db.scalars(select(products.c.id).order_by(products.c.slug))
    old_rows = {product_id: await read_rows(db, product_id) for product_id in product_ids}
    with progress_bar("Upgrading a copy", None):
        await migrate(db, "the temporary copy")
        context = await system_context(instance, "cli")
        await record_stored_releases(context)
    await context.refresh()
    customers = await customers_by_product(context)
    with progress_bar("Comparing", len(product_ids)) as bar:
        for product_id in product_ids:
            product, old = context.products.by_id[product_id], OldProduct(old_rows.pop(product_id))
            report.read_differently += await find_rereadings(db, product, old)
            report.losses += await find_losses(context, product, old, customers[product_id])
            bar.advance(1)
    return report
