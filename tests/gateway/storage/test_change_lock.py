"""Requests give way to a queue of changes, and to nothing else."""

import asyncio

from gateway.storage.change_lock import ChangeLock


async def test_requests_give_way_only_while_changes_queue():
    lock, was_clear = ChangeLock(), []

    async def change():
        async with lock.hold():
            was_clear.append(lock.admits_requests.is_set())
            await asyncio.sleep(0)

    await asyncio.gather(change(), change(), change())

    # The first found no queue, and the last had nobody behind it.
    assert was_clear == [True, False, True]
    assert lock.admits_requests.is_set()


async def test_a_long_change_with_a_queue_behind_it_does_not_stop_pulls(site):
    image = await site.stocked("app")
    customer = await site.member()
    begun, may_end = asyncio.Event(), asyncio.Event()

    async def change(*, is_long=False):
        async with site.instance.db.change():
            if is_long:
                begun.set()
                await may_end.wait()

    changes = asyncio.gather(change(), change(is_long=True), change())
    await begun.wait()
    assert not site.instance.db.change_lock.admits_requests.is_set()
    try:
        await asyncio.wait_for(customer.pull("app", "1.0.0", image), 20)
    finally:
        may_end.set()
        await changes
