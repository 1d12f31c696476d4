"""A shop of real size: a long history, and customers in every state that support meets."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import product
from pathlib import Path

from examples.demo import history
from examples.demo.api import Api
from examples.demo.history import LATEST_STABLE, PRODUCT
from examples.demo.past_usage import add_past_usage
from examples.demo.shop import Customer, enrol

_DESCRIPTION = "Maps and routing for fleets: a server, an agent and desktop tools."
_GUIDE = """1. Unpack the archive for your system, or install the chart.
2. Run `atlas init`, and answer its questions.

| Port | Used for |
|---|---|
| 8443 | The web interface |
| 9443 | Agents |
"""
_PUBLISHERS = 4
_PLACES = ("North", "Harbour", "Alpine", "Delta", "Prairie", "Summit", "Coastal")
_TRADES = ("Freight", "Energy", "Clinics", "Bank", "Robotics", "Water", "Media", "Rail")
# What a customer ran two months ago, and runs now.
_UPGRADES = (
    ("1.7.2", "1.7.2"),
    ("1.7.2", "2.7.2"),
    ("2.4.1", "2.7.2"),
    ("2.7.2", LATEST_STABLE),
    ("3.2.2", LATEST_STABLE),
)


@dataclass(frozen=True)
class Cast:
    current: Customer
    updates_ended: Customer
    lapsed: Customer


def open_big_shop(admin: Api, data_dir: Path) -> Cast:
    about = {"name": "Atlas", "description": _DESCRIPTION, "install_guide": _GUIDE}
    admin.create("products", slug=PRODUCT, restricted=True, **about)
    with ThreadPoolExecutor(_PUBLISHERS) as publishers:
        list(publishers.map(partial(history.publish, admin), history.releases()))
    admin.tag(PRODUCT, LATEST_STABLE, "latest")

    upgrades = {}
    for number, (place, trade) in enumerate(product(_PLACES, _TRADES)):
        slug = f"{place}-{trade}".lower()
        customer = _sell(admin, slug, f"{place} {trade}", expires_at=_in_days(5 + 7 * number))
        upgrades[customer.email] = _UPGRADES[number % len(_UPGRADES)]
        _use(admin, customer, upgrades[customer.email][1])
    add_past_usage(data_dir, upgrades)
    cast = Cast(
        current=_sell(admin, "ostfold", "Østfold Kraft", reference="PO-2041", seats=25),
        updates_ended=_sell(admin, "mueller", "Müller & Söhne", updates_until=_in_days(-400)),
        lapsed=_sell(admin, "sakura", "さくら物流", expires_at=_in_days(-9)),
    )
    _sell(admin, "vostok", "Восток Карты", trial=True, expires_at=_in_days(12))
    _meet_refusals(admin, cast)
    return cast


def _sell(admin: Api, tenant: str, name: str, **terms: object) -> Customer:
    return enrol(admin, tenant, name, products=[PRODUCT], **terms)


def _use(admin: Api, customer: Customer, version: str) -> None:
    theirs = Api(admin.url, customer.secret)
    theirs.try_to_get(f"/v2/{PRODUCT}/manifests/{version}")
    name, _ = next(history.files_of(version))
    theirs.try_to_get(f"/v1/products/{PRODUCT}/downloads/{version}/{name}")


def _meet_refusals(admin: Api, cast: Cast) -> None:
    """A mistyped tag, a deleted credential, a release after the updates, and a lapsed pull."""
    for version in (LATEST_STABLE, "3.32"):
        _use(admin, cast.current, version)
    old = admin.create(f"users/{cast.current.email}/credentials", name="old build server")
    admin.delete(f"credentials/{old['id']}")
    Api(admin.url, old["secret"]).try_to_get(f"/v2/{PRODUCT}/manifests/latest")
    for version in ("2.4.1", LATEST_STABLE):
        _use(admin, cast.updates_ended, version)
    Api(admin.url, cast.lapsed.secret).try_to_get(f"/v2/{PRODUCT}/manifests/latest")


def _in_days(days: int) -> str:
    return (datetime.now(UTC) + timedelta(days=days)).isoformat()
