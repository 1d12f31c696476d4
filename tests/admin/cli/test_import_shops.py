"""Importing what Stripe, Gumroad and Easy Digital Downloads export."""

import csv
import io
from datetime import timedelta

import pytest

from gateway.billing.sync import FIRST_RETRY, sync_due
from gateway.names import add_months
from gateway.runtime.context import system_context
from tests.support.importing import bring, everything, orders_of, outcome_of, reach, stock
from tests.support.marks import only_on

PRO = {"pro", "free"}
STRIPE = (
    "id,Email,Name,Created (UTC),Plan,Status\ncus_1,ann@x.example,Ann,2024-05-02,price_1,canceled\n"
)
GUMROAD = "Item Name,Purchase Email,Fully Refunded?\nWidget Pro,ann@x.example,1\n"
EDD = "Customer Email,Product Name,License Status,Expiration Date\nann@x.example,pro,disabled,0\n"


@pytest.fixture
async def shop(site):
    return await stock(site)


def sales(*rows):
    """A Gumroad export. Each row is a buyer's name, and the cells that differ from a plain sale."""
    flags = ["Refunded?", "Fully Refunded?", "Disputed?", "Dispute Won?", "Access Revoked?"]
    plain = {"Item Name": "Widget Pro", "UTM Medium": "email", **dict.fromkeys(flags, 0)}
    lines = [
        {"Purchase ID": f"p{n}==", "Purchase Email": f"{name}@x.example", **plain, **cells}
        for n, (name, cells) in enumerate(rows)
    ]
    lines.append({"Purchase ID": "Totals", "Net Total ($)": "123.40"})
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for line in lines for name in line)))
    writer.writeheader()
    writer.writerows(lines)
    return text.getvalue()


async def test_a_gumroad_sale_gives_access_only_while_it_stands(shop):
    standing = {
        "plain": {},
        "partly": {"Refunded?": 1, "Partial Refund ($)": "5.0"},
        "won": {"Disputed?": 1, "Dispute Won?": 1},
        "twice": {},
    }
    ended = {
        "refunded": {"Refunded?": 1, "Fully Refunded?": 1, "Item Name": "A poster"},
        "disputed": {"Disputed?": 1},
        "revoked": {"Access Revoked?": 1},
        "keyless": {"License Key Enabled?": 0},
        "early": {"Pre-order authorization?": 1},
        "giver": {"Giftee Email": "friend@x.example"},
    }
    also = [("twice", {"Item Name": "Maps & Charts", "Fully Refunded?": 1}), ("admin", {})]
    text = sales(*standing.items(), *ended.items(), *also).replace(
        "admin@x.example", "admin@example.com"
    )

    done = await bring(shop, text, "--from", "gumroad")

    assert done.stdout == (
        "Read 13 rows. Created 5 tenants, 5 users, 5 orders and 10 grants. Left out 8 rows.\n"
    )
    for name in [*standing, "friend"]:
        assert await reach(shop, f"{name}@x.example") == PRO, name
    for name in ended:
        assert await reach(shop, f"{name}@x.example") == set(), name
    [order] = await orders_of(shop, "plain@x.example")
    assert (order["reference"], order["expires_at"]) == ("p0==", None)


async def test_a_gumroad_subscription_lasts_as_far_as_it_is_paid(shop, clock):
    def charge(days_ago, recurrence="monthly", **cells):
        day = (clock() - timedelta(days=days_ago)).date()
        return {"Recurrence": recurrence, "Purchase Date": day, **cells}

    text = sales(
        ("live", charge(40)),
        ("live", charge(10)),
        ("quit", charge(10, **{"Cancellation Date": "2020-01-01 10:00:00 UTC"})),
        ("failed", charge(10, **{"Subscription End Date": clock.after(days=-2)[:10]})),
        ("trying", charge(40, "yearly", **{"Free trial purchase?": 1})),
    )

    done = await outcome_of(shop, text, "--from", "gumroad")

    assert done["outcomes"][0]["note"] == "row 3 is a later payment for the same"
    [order] = await orders_of(shop, "live@x.example")
    assert order["expires_at"][:10] == str(add_months(clock() - timedelta(days=10), 1).date())
    assert await reach(shop, "live@x.example") == PRO
    for name in ("quit", "failed", "trying"):
        assert await reach(shop, f"{name}@x.example") == set(), name
    undated = await bring(
        shop, sales(("a", {"Recurrence": "yearly"})), "--from", "gumroad", exits=1
    )
    assert "row 2: this is a subscription" in undated.stderr


@only_on("sqlite")
async def test_an_export_may_lack_columns(shop):
    text = "Refunded?,Purchase Email,Fees ($),Purchase ID\n"
    text += "1,back@x.example,1.5,a\n0,kept@x.example,1.5,b\n,,3.0,Totals\n"
    refused = await bring(shop, text, "--from", "gumroad", exits=1)
    assert "'Item Name'" in refused.stderr

    done = await bring(shop, text, "--from", "gumroad", "--product", "Widget Pro")

    assert "The export lacks 'Fully Refunded?', 'Disputed?'" in done.stderr
    assert (await reach(shop, "kept@x.example"), await reach(shop, "back@x.example")) == (
        PRO,
        set(),
    )


async def test_an_edd_licence_follows_its_status_and_its_expiry(shop, clock):
    soon, past = (int(clock().timestamp()) + days * 86400 for days in (30, -30))
    text = f"""\
Expiration Date,License Key,License Status,Customer Email,Product Name,License ID
0,k1,active,life@x.example,Widget Pro,1
{soon}.0,k2,inactive,unused@x.example,Maps &amp; Charts,2
{past},k3,active,stale@x.example,Widget Pro,3
{soon},k4,expired,expired@x.example,Widget Pro,4
0,k5,disabled,disabled@x.example,Widget Pro,5
"""

    await bring(shop, text, "--from", "edd")

    assert await reach(shop, "unused@x.example") == {"addon", "free"}
    for name in ("stale", "expired", "disabled"):
        assert await reach(shop, f"{name}@x.example") == set(), name
    clock.advance(days=31)
    assert await reach(shop, "unused@x.example") == set()
    assert await reach(shop, "life@x.example") == PRO


async def test_a_stripe_customer_gets_what_its_subscriptions_give(seller, stripe):
    live, second, gone, nameless = (stripe.customer() for _ in range(4))
    stripe.subscribe(live, "price_one")
    stripe.subscribe(second, "price_two")
    text = f"""\
id,Customer ID,Customer Email,Plan,Status
sub_1,{live},ann@x.example,price_one,active
sub_2,{second},ann@x.example,price_two,active
sub_3,{gone},bob@x.example,price_one,canceled
sub_4,{nameless},,price_one,canceled
sub_5,{live},ann@x.example,price_one,canceled
ch_6,,guest@x.example,,
"""

    done = await outcome_of(seller, text, "--from", "stripe")

    assert [done[name] for name in ("tenants", "users", "linked", "grants")] == [3, 2, 4, 0]
    seller.clock.now += FIRST_RETRY
    await sync_due(await system_context(seller.instance, "stripe"))
    grants = await seller.admin.items("/v1/admin/grants")
    [ann] = await seller.admin.items("/v1/admin/users", email="ann@x.example")
    assert {(each["tenant"], each["source"]) for each in grants} == {(ann["tenant"], "stripe")}
    assert {each["target"] for each in grants} == {None, "one", "two"}
    before = await everything(seller)
    await bring(seller, text, "--from", "stripe")
    assert await everything(seller) == before


@only_on("sqlite")
async def test_a_known_export_names_its_flag_whatever_else_is_tried(shop):
    for name, text in {"stripe": STRIPE, "gumroad": GUMROAD, "edd": EDD}.items():
        for options in ([], ["--ignore-others"], ["--ignore-others", "--product", "pro"]):
            refused = await bring(shop, text, *options, exits=1)
            assert f"--from {name}" in refused.stderr
            assert "--ignore" not in refused.stderr
        await bring(shop, text, "--from", name)
        assert await reach(shop, "ann@x.example") == set()


@only_on("sqlite")
async def test_what_a_shop_cannot_do_is_refused(shop):
    for options, cause in [
        (["--from", "paddle"], "Paddle's export are not known"),
        (["--from", "lemonsqueezy"], "Lemon Squeezy's export are not known"),
        (["--from", "etsy"], "none of stripe, gumroad, edd"),
        (["--from", "stripe", "--product", "pro"], "takes no products"),
    ]:
        assert cause in (await bring(shop, STRIPE, *options, exits=2)).stderr
    assert "Stripe is not set up" in (await bring(shop, STRIPE, "--from", "stripe")).stderr
