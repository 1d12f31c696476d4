"""What the demo sells, and to whom."""

from dataclasses import dataclass

from examples.demo.api import Api
from examples.demo.image import image_of

ADMIN_EMAIL = "admin@example.com"
OPEN = "community"
RESTRICTED = "enterprise"
VERSION = "1.0.0"
FILE = "notes.txt"

_DESCRIPTIONS = {
    OPEN: "The server and its command line, for every member.",
    RESTRICTED: "Adds clustering, single sign-on and long-term support.",
}
_RELEASE_NOTES = """The first stable release.

- Starts **twice as fast** as the last preview.
- Reads its settings from `config.toml`.
"""


@dataclass(frozen=True)
class Customer:
    tenant: str
    email: str
    secret: str


@dataclass(frozen=True)
class Customers:
    """Both are members."""

    entitled: Customer
    unentitled: Customer


def open_shop(admin: Api) -> Customers:
    _publish(admin, OPEN, restricted=False)
    _publish(admin, RESTRICTED, restricted=True)
    admin.create("plans", id="gold", name="Gold")
    admin.create("plans/gold/grant-sets", capabilities={"tenant.audit": True})
    return Customers(
        entitled=enrol(admin, "acme", products=[RESTRICTED], plan="gold", seats=5),
        unentitled=enrol(admin, "globex"),
    )


def _publish(admin: Api, slug: str, *, restricted: bool) -> None:
    notes = f"This is the {slug} edition, version {VERSION}.\n".encode()
    about = {"name": f"{slug.title()} edition", "description": _DESCRIPTIONS[slug]}
    admin.create("products", slug=slug, restricted=restricted, **about)
    admin.upload(slug, VERSION, FILE, notes)
    admin.push(slug, VERSION, image_of(FILE, notes))
    admin.change(f"products/{slug}/releases/{VERSION}", notes=_RELEASE_NOTES)


def enrol(admin: Api, tenant: str, name: str = "", **sold: object) -> Customer:
    """Sell to a new tenant, and give it an admin with a credential."""
    email = f"ops@{tenant}.example"
    admin.create("orders", tenant=tenant, tenant_name=name or tenant.title(), **sold)
    user = admin.create("users", email=email, tenant=tenant, role="tenant_admin")
    credential = admin.create(f"users/{user['id']}/credentials", name="demo")
    return Customer(tenant, email, credential["secret"])
