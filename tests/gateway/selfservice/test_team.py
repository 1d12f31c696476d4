"""Self-service never leaves a tenant without an admin."""

import asyncio

from tests.support.visitor import signed_in


async def test_the_last_tenant_admin_cannot_step_down(site):
    boss = await site.manager()
    absent = await site.manager(tenant=boss.tenant)
    await site.change(f"users/{absent.id}", disabled=True)
    await site.manager()
    visitor, path = await signed_in(site, boss), f"/users/{boss.id}"

    answers = [
        await boss.patch(f"/v1/tenant{path}", {"role": "member"}),
        await boss.patch(f"/v1/tenant{path}", {"disabled": True}),
        await boss.delete(f"/v1/tenant{path}"),
        await visitor.submit(f"/team{path}", role="member"),
        await visitor.submit(f"/team{path}/delete"),
    ]

    assert [(each.status, b"last admin" in each.body) for each in answers] == [(409, True)] * 5
    assert (await boss.get(f"/v1/tenant{path}")).json["role"] == "tenant_admin"
    assert (await site.change(f"users/{boss.id}", role="member"))["role"] == "member"


async def test_of_two_who_step_down_at_once_one_stays(site):
    first = await site.manager()
    both = [first, await site.manager(tenant=first.tenant)]

    answers = await asyncio.gather(
        *(each.patch(f"/v1/tenant/users/{each.id}", {"role": "member"}) for each in both)
    )

    assert sorted(answer.status for answer in answers) == [200, 409]
