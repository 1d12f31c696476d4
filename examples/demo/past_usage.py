"""Two months of pulls. No request can be dated in the past, so they go straight to the database."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path

from sqlalchemy import URL, create_engine, insert, select

from examples.demo.history import PRODUCT
from gateway.storage.tables import products, usage, users

_DAYS = 60
_BYTES_A_PULL = 48_000_000


def add_past_usage(data_dir: Path, upgrades: Mapping[str, Sequence[str]]) -> None:
    """Each address pulls its old version every few days, and from some day on its new one."""
    engine = create_engine(URL.create("sqlite", database=str(data_dir / "tollport.db")))
    with engine.connect() as db:
        product_id = db.scalar(select(products.c.id).filter_by(slug=PRODUCT))
        people = db.execute(select(users).where(users.c.email.in_(upgrades))).all()
    rows = []
    for number, user in enumerate(people):
        old, new = upgrades[user.email]
        for back in range(1 + number % 3, _DAYS, 3):
            at, pulls = datetime.now(UTC) - timedelta(days=back), 1 + number % 5
            rows.append(
                {"day": at.date(), "last_at": at, "user_id": user.id, "tenant_id": user.tenant_id}
                | {"product_id": product_id, "version": old if back > number % 40 else new}
                | {"pulls": pulls, "downloads": 0, "bytes": pulls * _BYTES_A_PULL}
            )
    with engine.begin() as db:
        db.execute(insert(usage), rows)
    engine.dispose()
