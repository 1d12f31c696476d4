"""What 0.1.0 could not store: the vendor's use of it, the questions about it, and its checks.

It has a product and tenants of its own, so the answers about the rest are the same in each release.
"""

from tests.support.receiver import Receiver
from tests.support.shop import sell_once
from tests.support.site import Caller, Image, basic
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import FakeRegistry, built

_DRAFT, _REFERENCE = "3.0.0", "PO-7"

QUESTIONS = [
    *(
        ("admin", f"/v1/admin/{path}")
        for path in (
            *("orders", "service-accounts", "invitations", "license-keys", "webhooks", "notices"),
            *("products/suite", "products/suite/releases", "products/suite/upstreams"),
            "tenants?q=ØSTFOLD",
        )
    ),
    ("buyer", "/v1/tenant/billing"),
    ("buyer", "/v1/notices"),
    ("buyer", "/v1/notices/follows"),
    ("anonymous", "/.well-known/tollport-license-keys.json"),
    *(
        (who, f"/v2/suite/{path}")
        for who in ("buyer", "machine", "pipeline")
        for path in ("tags/list", "manifests/latest", f"manifests/{_DRAFT}", "mirrored/tags/list")
    ),
]


async def fill(site, stripe):
    """Returns the callers that it adds, and the secrets that the checks need."""
    async with Receiver().running() as receiver:
        await receiver.subscribe(site, events=["order.created"])
    # Disabled, so that its deliveries wait.
    await site.change(f"webhooks/{receiver.id}", enabled=False)
    pipeline = await _publish(site)

    terms = {"products": ["suite"], "versions": "<2", "seats": 3, "reference": _REFERENCE}
    order = await site.order(
        "ostfold", tenant_name="Østfold", admin_email="kari@example.com", **terms
    )
    machine = await site.machine("ostfold")
    await site.order("trying", products=["suite"], trial=True, expires_at=site.clock.after(days=9))
    callers = {"pipeline": pipeline, "machine": machine, "buyer": await _buy_once(site, stripe)}
    return callers, {"webhook": receiver.secret, "invitation": order["invitation"]["token"]}


async def _publish(site):
    """A variant, a prefixed name, a draft and a mirrored image. Licences have had two keys."""
    await site.product("suite", restricted=True)
    await site.change(
        "products/suite", naming={"prefixes": ["ee-"]}, license={}, install_guide="Run *it*."
    )
    key = (await site.admin.post("/v1/admin/license-keys")).expect(201).json
    (await site.admin.post(f"/v1/admin/license-keys/{key['id']}/activate")).expect(200)
    pipeline = await site.machine()
    await site.create("grants", user=pipeline.id, kind="product", target="suite")
    await site.create("products/suite/releases", version=_DRAFT, draft=True)
    for tags in (["1.0.0", "latest"], ["1.0.0-alpine"], ["ee-2.0.0", "latest"], [_DRAFT]):
        for tag in tags:
            await pipeline.push("suite", tag, Image.of(tags[0].encode()))
    async with FakeRegistry().running() as registry:
        registry.push(built("mirrored"), "1.0.0")
        mirror = Mirror(site, product="suite")
        await mirror.set(**registry.settings, repository="suite/mirrored", every_minutes=None)
        await mirror.sync()
    return pipeline


async def _buy_once(site, stripe):
    """A year of updates, by somebody who follows the product and has turned a notice off."""
    site.stripe, customer = stripe, stripe.customer()
    await sell_once(site, products=["suite"], updates_months=12)
    await site.create("tenants", slug="buyer", name="Buyer", stripe_customer_id=customer)
    await stripe.tell(site, stripe.buy("price_once", customer=customer))
    user = await site.create(
        "users", email="buyer@example.com", role="tenant_admin", tenant="buyer"
    )
    buyer = await site.credential(Caller(site, **user), actions=["pull", "manage"])
    (await buyer.put("/v1/products/suite/follow", {})).expect(200)
    (await buyer.patch("/v1/notices", {"access_ending": False})).expect(200)
    return buyer


async def check(site, record):
    """What no answer shows: the sealed secrets open, and what was pending can be finished."""
    secrets, callers = record["secrets"], record["callers"]
    machine = Caller(site, callers["machine"]["Authorization"])
    (await machine.get("/v1/products/suite/license")).expect(200)

    joined = await site.anonymous.post("/v1/invitations/accept", {"token": secrets["invitation"]})
    kari = Caller(site, basic(joined.expect(201).json["secret"]))
    (await kari.get("/v2/suite/manifests/1.0.0")).expect(200)

    buyer = Caller(site, callers["buyer"]["Authorization"])
    await site.change(f"products/suite/releases/{_DRAFT}", draft=False)
    (await buyer.get(f"/v2/suite/manifests/{_DRAFT}")).expect(200)

    [webhook] = await site.admin.items("/v1/admin/webhooks")
    async with Receiver().running() as receiver:
        receiver.site, receiver.secret = site, secrets["webhook"]
        await site.change(f"webhooks/{webhook['id']}", url=receiver.url, enabled=True)
        assert _REFERENCE in [data["reference"] for _, data in await receiver.take()]
