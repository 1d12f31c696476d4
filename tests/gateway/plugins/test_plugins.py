"""The hook by which routes, policies and jobs arrive."""

import asyncio
from datetime import timedelta

import pytest
from aiohttp import web

from gateway.app import create_app
from gateway.guard.routes import Routes
from gateway.guard.rules import ProductAccess, Public
from gateway.jobs import Job, run_forever, run_if_due
from gateway.plugins import Plugin, installed_plugins
from gateway.settings import Settings, StartupError


async def name_the_product(call):
    return web.Response(text=call.product.name)


def plugin_with(path, rule):
    routes = Routes("vendor")
    routes.get(path, rule)(name_the_product)
    return Plugin(name="vendor", routes=[routes])


async def test_a_plugins_route_stands_behind_the_same_guard(start):
    site = await start([*installed_plugins(), plugin_with("/manual", ProductAccess(slug="pro"))])
    await site.product("pro", restricted=True)

    refused = await (await site.member()).get("/manual")

    assert (await (await site.member("pro")).get("/manual")).body == b"Pro"
    [row] = await site.audit_of(refused.expect(404))
    assert (row["surface"], row["product"]) == ("vendor", "pro")


@pytest.mark.parametrize(
    ("path", "rule", "complaint"),
    [
        ("/manual", ProductAccess(), "has no {slug}"),
        ("/manual", None, "GET /manual declares no rule"),
        ("/healthz", Public(), "declared twice"),
    ],
)
def test_a_faulty_route_stops_start_up(tmp_path, path, rule, complaint):
    with pytest.raises(StartupError, match=complaint):
        create_app(Settings(data_dir=tmp_path), plugins=[plugin_with(path, rule)])


async def test_each_turn_of_a_job_goes_to_one_replica(start, clock):
    one, other = await start(), await start()
    runs = []

    async def run(context):
        runs.append(context.now())

    job = Job("count", timedelta(hours=1), run)
    for _ in range(2):
        await run_if_due(one.instance, job)
        await run_if_due(other.instance, job)
        clock.advance(hours=1)

    assert [moment.hour for moment in runs] == [12, 13]


async def test_shutdown_ends_a_job_whose_clean_up_fails(site):
    running = asyncio.Event()

    async def run(context):
        try:
            if not running.is_set():
                running.set()
                await asyncio.Future()
        finally:
            raise OSError("cannot clean up")

    task = asyncio.create_task(run_forever(site.instance, Job("x", timedelta(milliseconds=1), run)))
    await running.wait()
    task.cancel()

    done, _ = await asyncio.wait([task], timeout=10)
    task.cancel()
    assert done


async def test_a_job_whose_task_group_fails_has_its_next_turn(site):
    turns = asyncio.Queue()

    async def fail():
        raise OSError("cannot do it")

    async def run(context):
        turns.put_nowait(context.now())
        site.clock.advance(seconds=1)
        async with asyncio.TaskGroup() as group:
            group.create_task(fail())

    task = asyncio.create_task(run_forever(site.instance, Job("x", timedelta(milliseconds=1), run)))
    try:
        async with asyncio.timeout(10):
            first, second = await turns.get(), await turns.get()
    finally:
        task.cancel()
        await asyncio.wait([task])

    assert second > first
