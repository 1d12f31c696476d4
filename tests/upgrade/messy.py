"""A history with all that makes an upgrade hard. Some customers' updates end on 1 June."""

from datetime import UTC, datetime

from tests.support.site import Image

JUNE = datetime(2025, 6, 1, tzinfo=UTC)
GUESSED = {
    "1.0.0-SNAPSHOT": "dev",
    "3.15.0a2": "alpha",
    "1.8.0_up0.9.1-rc.2": "stable",
}


def day(month, number=1):
    return datetime(2025, month, number, tzinfo=UTC)


def image(name):
    return Image.of(name.encode())


INDEX = Image.index(image("amd64"), image("arm64"))
SIGNATURE = Image.of(b"signature", subject=image("3.15.0a2").descriptor)


async def play(shop):
    await shop.product("pro")
    await shop.product("free", restricted=False)
    for step in (_customers, _channels, _spring, _summer):
        await step(shop)
    return shop


async def _customers(shop):
    await shop.customer("full")
    await shop.customer("stable", channels=["stable"])
    await shop.customer("lapsed", updates_until=JUNE)
    await shop.customer("lapsed-later", updates_until=day(6, 20))
    await shop.customer("ranged", versions=">=2,<3")
    await shop.customer("limited", membership={"channels": ["stable"]})
    await shop.customer("mixed-full", tenant="mixed")
    await shop.customer("mixed-stable", tenant="mixed", channels=["stable"])
    await shop.customer("expired", channels=["stable"], expires_at=day(2))


async def _channels(shop):
    shop.on(day(2))
    for name in (*GUESSED, "edge", "1.1.0-rc1", "1.2.0-SNAPSHOT", "1.3.0"):
        await shop.push("pro", image(name), name)
    await shop.push("pro", SIGNATURE)
    await shop.upload("pro", "1.0.0-SNAPSHOT", "app.zip", b"snapshot")
    await shop.edit("pro", "1.0.0-SNAPSHOT", notes="Only *notes* were changed.")
    await shop.edit("pro", "1.1.0-rc1", channel="stable")
    await shop.edit("pro", "1.2.0-SNAPSHOT", channel="beta")
    await shop.edit("pro", "1.2.0-SNAPSHOT", channel="stable")
    await shop.edit("pro", "1.3.0", channel="beta")
    await shop.push("pro", image("1.4.0-M1"), "1.4.0-M1")
    await shop.delete_tag("pro", "1.4.0-M1")
    await shop.push("free", image("free 1.0.0"), "1.0.0", "latest")
    await shop.push("free", image("free 2.0.0b1"), "2.0.0b1", "latest")


async def _spring(shop):
    shop.on(day(3))
    await shop.push("pro", image("2.0.0"), "2.0.0", "latest")
    await shop.push("pro/agent", image("agent"), "2.0.0")
    await shop.upload("pro", "2.0.0", "app.zip", b"spring")
    for name in ("2.0.1", "2.0.2", "2.0.3", "2.0.4", "2.0.5-beta"):
        await shop.push("pro", image(name), name)
    await shop.push("pro", image("amd64"))
    await shop.push("pro", image("arm64"))
    await shop.push("pro", INDEX, "2.0.6")
    await shop.push("pro", image("amd64"), "latest-amd64")
    await shop.push("pro", image("25.8.29.50"), "25.8.29.50", "25.8.29")


async def _summer(shop):
    shop.on(day(7))
    # The sidecar goes first, so the release is stored with its date.
    await shop.push("pro/agent", image("agent"), "2.1.0")
    await shop.push("pro", image("2.1.0"), "2.1.0", "latest")
    await shop.push("pro", image("2.0.0 again"), "2.0.0")
    await shop.upload("pro", "2.0.0", "app.zip", b"summer")
    await shop.push("pro", image("2.0.1 again"), "2.0.1")
    await shop.delete_manifest("pro", image("2.0.1"))
    await shop.delete_manifest("pro", image("2.0.2"))
    await shop.push("pro", image("2.0.2 again"), "2.0.2")
    await shop.delete_tag("pro", "2.0.3")
    await shop.delete_tag("pro", "2.0.5-beta")
    await shop.push("pro", image("0.9.0"), "0.9.0")
    await shop.edit("pro", "0.9.0", published_at=day(1, 15), notes="Imported")
    await shop.yank("pro", "2.0.6")
    await shop.push("pro", image("25.8.29.51"), "25.8.29.51", "25.8.29")
    await shop.yank("pro", "25.8.29.51")
    await _deleted_release(shop)
    await shop.damage("pro", image("2.0.4"))


async def _deleted_release(shop):
    """Its first tag is on an old sidecar, and has moved on."""
    await shop.push("pro/agent", image("agent"), "2.2.0")
    await shop.push("pro/agent", image("new agent"), "2.2.0")
    await shop.push("pro", image("2.2.0"), "2.2.0")
    await shop.delete_release("pro", "2.2.0")
