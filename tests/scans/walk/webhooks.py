"""A webhook that takes every event of the rest of the walk, and all that staff do to one."""

from functools import partial

from tests.support.receiver import Receiver, send_due

_PAGES = "/admin/webhooks"


async def change_everything(world):
    site, staff = world.site, world.staff
    async with Receiver().running() as receiver:
        hook = await receiver.subscribe(site)
        receiver.answer, page = 500, f"{_PAGES}/{hook.id}"
        for root, send in ((hook.path, partial(staff.do, "POST")), (page, staff.form)):
            await send(f"{root}/test")
            await send_due(site)
            delivery = await staff.newest(f"{hook.path}/deliveries", state="pending")
            for step in ("replay", f"deliveries/{delivery}/replay", "rotate"):
                await send(f"{root}/{step}")
        for path in ("/v1/admin/webhooks", hook.path, _PAGES, page):
            await staff.do("GET", path)
        await staff.do("PATCH", hook.path, {"description": "CRM"})
        await staff.form(page, url=receiver.url)
        receiver.answer = 410
        await staff.do("POST", f"{hook.path}/test")
        await send_due(site)

        await staff.form(_PAGES, url=receiver.url)
        await staff.form(f"{_PAGES}/{await staff.newest('/v1/admin/webhooks')}/delete")
        await site.remove(f"webhooks/{(await site.create('webhooks', url=receiver.url))['id']}")
    await world.lapsed.get("/v2/pro/manifests/latest")
