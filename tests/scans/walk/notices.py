"""Choosing notices, and one of each that is sent."""

from tests.support.notices import push, queue_after, send, unsubscribe_path, yank


async def change_everything(world):
    site, staff, boss = world.site, world.staff, world.boss
    await staff.do("PATCH", "/v1/admin/notices", {"new_release": False})
    await staff.form("/admin/notices", new_release="true")
    await boss.do("PATCH", "/v1/notices", {"access_ending": False})
    await boss.form("/notices", access_ending="true")
    await boss.do("PUT", "/v1/products/pro/follow", {})
    await boss.do("DELETE", "/v1/products/pro/follow")
    await boss.form("/notices/follows/pro", channels="stable")

    await site.stocked("noticed", restricted=True)
    await site.order("noticed", products=["noticed"], expires_at=site.clock.after(days=7, hours=1))
    await site.order(boss.tenant, products=["noticed"])
    await site.user("tenant_admin", "noticed")
    await boss.do("PUT", "/v1/products/noticed/follow", {})
    await boss.do("GET", "/v2/noticed/manifests/1.0.0")
    await yank(site, slug="noticed")
    await push(site, "2.0.0", slug="noticed")
    await _age_a_credential(site, boss)
    await queue_after(site)
    await queue_after(site, minutes=61)
    for _ in range(3):
        await send(site)

    notices = [message for _, message in world.mailbox.messages if message["List-Unsubscribe"]]
    subjects = " ".join(message["Subject"] for message in notices)
    for words in ("access at", "credential expires", "is out", "withdrawn"):
        assert words in subjects
    for message in notices:
        await boss.do("GET", unsubscribe_path(message))
        await boss.do("POST", unsubscribe_path(message))
    world.mailbox.take()


async def _age_a_credential(site, user):
    """Make one that has been in use for a month, and is about to expire."""
    end = site.clock.after(days=7, hours=1)
    site.clock.advance(days=-30)
    old = await site.credential(user, expires_at=end)
    site.clock.advance(days=30)
    await old.session()
    await site.instance.flush_counters()
