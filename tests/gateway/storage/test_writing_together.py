"""Writes that share a round trip or a commit, and writes that are sent twice."""

import asyncio
from datetime import UTC, datetime

import pytest
from sqlalchemy import bindparam, delete, insert, select
from sqlalchemy.exc import DBAPIError, IntegrityError

from gateway.api import ApiError, BlobEvent, Fault, Listener, Plugin
from gateway.plugins import installed_plugins
from gateway.runtime.grouped_changes import GroupedChanges
from gateway.storage.drivers import Write
from gateway.storage.tables import loose_objects, revision
from tests.support.local import stored_files
from tests.support.round_trips import push_in_a_patch
from tests.support.site import digest
from tests.support.wire import eventually

TEXTS = ["it's", "\\'; SELECT 1; --", "$1 \\1 \\g<0> %s", "\\", "é\n😀", ""]


async def test_any_text_arrives_as_it_is(site):
    db, instant = site.instance.db, datetime(2031, 2, 3, 4, 5, 6, 7, UTC)
    remove = delete(loose_objects).filter_by(key=bindparam("key"))

    for key in TEXTS:
        row = {"key": key, "keep_until": instant}
        assert await db.write(db.inserting(loose_objects, row)) == 1
        assert [each._asdict() for each in await db.rows(select(loose_objects))] == [row]
        assert await db.write(Write(remove, {"key": key})) == 1


async def test_a_write_that_fails_keeps_nothing_and_fails_no_other(site):
    db, add = site.instance.db, insert(loose_objects)

    def write(*keys):
        return db.write(*(Write(add, {"key": key}) for key in keys))

    first, second, third = await asyncio.gather(
        write("a"), write("b", "b"), write("c"), return_exceptions=True
    )

    assert (first, type(second), third) == (1, IntegrityError, 1)
    assert sorted(await db.scalars(select(loose_objects.c.key))) == ["a", "c"]


async def test_a_plugin_can_undo_its_writes_through_the_connection(site):
    db = site.instance.db

    async with db.change() as change:
        await change.insert(loose_objects, {"key": "undone"})
        await change.connection.rollback()
    async with db.change() as change:
        await change.insert(loose_objects, {"key": "kept"})
        async with change.connection.begin_nested() as savepoint:
            await change.insert(loose_objects, {"key": "undone too"})
            await savepoint.rollback()

    assert await db.scalars(select(loose_objects.c.key)) == ["kept"]


async def test_a_layer_survives_writes_that_arrive_twice(site, clock, monkeypatch):
    """Each first attempt seems to fail. It arrives at once, or when the push is long over."""
    await site.product("app")
    db, write, late = site.instance.db, site.instance.db.write, []
    attempts = 0

    async def unreliable(*writes):
        nonlocal attempts
        attempts += 1
        if attempts % 2 == 0:
            return await write(*writes)
        late.append(writes)
        await write(*writes)
        raise DBAPIError(None, None, ConnectionResetError(), connection_invalidated=True)

    monkeypatch.setattr(db, "write", unreliable)
    await push_in_a_patch(site.admin, "app", b"layer")
    for writes in late:
        await write(*writes)

    [kept] = stored_files(site)
    assert kept.name not in "".join(await db.scalars(select(loose_objects.c.key)))
    assert (await site.admin.get(f"/v2/app/blobs/{digest(b'layer')}")).body == b"layer"


@pytest.mark.parametrize("mishap", ["a listener refuses it", "a statement fails"])
async def test_layers_share_a_commit_and_one_that_fails_undoes_only_itself(start, mishap):
    heard = {}

    async def listen(context, change, event):
        [item] = event.items
        if item.digest != digest(b"bad"):
            heard[item.digest] = context.actor_id
        elif mishap == "a statement fails":
            await change.insert(loose_objects, {"key": "twice"}, {"key": "twice"})
        else:
            await change.insert(loose_objects, {"key": "twice"})
            raise ApiError(Fault.CONFLICT)

    plugin = Plugin(name="vendor", listeners=[Listener(BlobEvent, listen)])
    site = await start([*installed_plugins(), plugin])
    await site.product("app")
    one, other, removed = [await site.user(role="admin") for _ in range(3)]
    db, waiting = site.instance.db, site.instance.service(GroupedChanges)._waiting
    layers = [(one, b"first"), (one, b"a"), (one, b"bad"), (removed, b"no"), (other, b"b")]
    layers.append((other, b"a"))

    pushes, user = [], f"/v1/admin/users/{removed.id}"
    async with db.change_lock.hold():
        removal = asyncio.create_task(site.admin.patch(user, {"disabled": True}))
        await eventually(lambda: db.change_lock._present == 2, "the removal to queue")
        for caller, layer in layers:
            path = f"/v2/app/blobs/uploads/?digest={digest(layer)}"
            pushes.append(asyncio.create_task(caller.post(path, data=layer)))
            await eventually(
                lambda: waiting._runner and len(waiting._items) == len(pushes) - 1, "it to queue"
            )
        before = await db.scalar(select(revision.c.value))
    (await removal).expect(200)
    answers = await asyncio.gather(*pushes)

    assert [answer.status for answer in answers] == [201, 201, 409, 401, 201, 201]
    # The removal, the first layer, and all those that waited behind it.
    assert await db.scalar(select(revision.c.value)) == before + 3
    assert heard == {digest(b"first"): one.id, digest(b"a"): other.id, digest(b"b"): other.id}
    for layer in (b"bad", b"no"):
        (await one.get(f"/v2/app/blobs/{digest(layer)}")).expect(404)
    for layer in (b"a", b"b"):
        assert (await one.get(f"/v2/app/blobs/{digest(layer)}")).body == layer
    assert len(stored_files(site)) == 3
    assert await db.rows(select(loose_objects)) == []
