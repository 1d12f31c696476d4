"""`tollport publish` and the console get a file past a proxy whose limits they do not know."""

import asyncio
import itertools
import random
import re
from contextlib import asynccontextmanager, contextmanager
from copy import copy

import pytest
from aiohttp import web
from playwright.async_api import expect

from admin.cli import sending
from tests.clients.support.daemon import daemon
from tests.support.browser import fill, headless_chromium
from tests.support.commands import run
from tests.support.local import stored_files
from tests.support.marks import only_on
from tests.support.nginx import nginx_command
from tests.support.pieces import HeldJoin
from tests.support.processes import tollport
from tests.support.programs import free_port, is_listening
from tests.support.releases import FILES
from tests.support.wire import eventually

pytestmark = only_on("sqlite")

MIB = 2**20
CONTENT = random.Random(0).randbytes(3 * MIB + 1)
_NGINX = """
log_format short '$request_method $status $uri';
access_log access.log short;
upstream replicas {{ {servers} }}
server {{
    listen 127.0.0.1:{port};
    client_max_body_size 1m;
    proxy_set_header Host $http_host;
    location / {{ proxy_pass http://replicas; }}
    location ~ /finish$ {{ proxy_pass http://replicas; proxy_read_timeout 200ms; }}
}}
"""


@contextmanager
def strict_nginx(folder, *sites):
    """It takes turns between the sites. Yields its URL, and a function that counts log lines."""
    port = free_port()
    servers = " ".join(f"server {site.host} max_fails=0;" for site in sites)
    command = nginx_command(folder, _NGINX.format(port=port, servers=servers))
    with daemon(command, folder / "nginx.log", lambda: is_listening(port)):
        yield (
            f"http://127.0.0.1:{port}",
            lambda text: (folder / "access.log").read_text().count(text),
        )


@asynccontextmanager
async def faulty_proxy(site, fault_for):
    """`fault_for(request)` gives None, "cut", "lose" (the answer) or a response of its own."""

    async def relay(request):
        fault = fault_for(request)
        if asyncio.iscoroutine(fault):
            fault = await fault
        if isinstance(fault, web.Response):
            return fault
        if request.headers.get("Expect"):
            await request.writer.write(b"HTTP/1.1 100 Continue\r\n\r\n")
        if fault != "cut":
            headers = {"Authorization": request.headers["Authorization"]}
            path, body = request.raw_path, await request.content.read()
            answer = await site.anonymous.request(request.method, path, data=body, headers=headers)
        if fault in ("cut", "lose"):
            request.transport.abort()
            return web.Response()
        kind = {"Content-Type": answer.headers.get("Content-Type", "text/plain")}
        return web.Response(status=answer.status, body=answer.body, headers=kind)

    runner = web.ServerRunner(web.Server(relay, access_log=None), shutdown_timeout=0.1)
    await runner.setup()
    try:
        await web.TCPSite(runner, "127.0.0.1", 0).start()
        yield f"http://127.0.0.1:{runner.addresses[0][1]}"
    finally:
        await runner.cleanup()


def problem(status, code):
    return web.json_response(
        {"title": "", "status": status, "code": code, "detail": "No."}, status=status
    )


@pytest.fixture
async def file(site, tmp_path):
    await site.product("pro")
    (tmp_path / "app").write_bytes(CONTENT)
    return tmp_path / "app"


@pytest.fixture
def publish(site, file, monkeypatch):
    """Publishes through a faulty proxy, with short pauses and only two of them."""
    monkeypatch.setattr(sending, "PAUSE_SECONDS", (0.01, 0.01))

    async def publish(fault_for, exits=0):
        async with faulty_proxy(site, fault_for) as url:
            return await run(site, "publish", "pro", "1.0.0", file, "--url", url, exits=exits)

    return publish


async def is_published_once(site):
    stored = await site.admin.get(f"{FILES}/1.0.0/app")
    return stored.body == CONTENT and len(await site.audit(action="file.published")) == 1


async def test_the_real_command_passes_nginx_to_two_replicas_and_outwaits_its_timeout(
    start, site, file, tmp_path, monkeypatch
):
    join = HeldJoin(monkeypatch)
    with strict_nginx(tmp_path, site, await start()) as (url, logged):
        assert (await site.session.put(f"{url}/v1/admin", data=bytes(MIB + 1))).status == 413
        settings = {"url": url, "credential": site.admin.secret}
        command = asyncio.to_thread(tollport, settings, "publish", "pro", "1.0.0", file)
        running = asyncio.create_task(command)
        await asyncio.wait_for(join.begun.wait(), 120)
        await eventually(lambda: logged("POST 504") >= 2, "the finish to time out twice")
        join.resume.set()
        done = await running

        assert (done.returncode, done.stderr) == (0, "")
        assert "1.0.0 is published" in done.stdout
        assert (logged("PATCH 413"), join.count) == (1, 1)
    assert await is_published_once(site)


async def test_the_console_passes_nginx_a_lost_answer_and_a_timeout(
    site, file, tmp_path, monkeypatch
):
    join, outside = HeldJoin(monkeypatch), copy(site)

    async def lose_answer(route):
        await route.fetch(post_data=CONTENT[MIB : 2 * MIB])
        await route.abort()

    with strict_nginx(tmp_path, site) as (outside.url, logged):
        async with headless_chromium() as chromium:
            page = await chromium.page(outside, site.admin)
            await page.route(f"**/*?offset={MIB}", lose_answer, times=1)
            await page.goto("/admin/products/pro")
            await fill(page, version="1.0.0")
            await page.locator("[type=file]").set_input_files(file)

            await page.get_by_role("button", name="Upload").click()

            await expect(page.get_by_role("status")).to_contain_text("100%")
            await eventually(lambda: logged("POST 504") >= 2, "the finish to time out twice")
            join.resume.set()
            await expect(page.get_by_role("row", name="app")).to_be_visible()
            assert (logged("PATCH 413"), logged("PATCH 200"), logged("PATCH 416")) == (1, 4, 0)

            await page.goto("/admin/products/pro")
            await fill(page, version="2.0.0")
            await page.locator("[type=file]").set_input_files(file)
            await page.context.clear_cookies()
            await page.get_by_role("button", name="Upload").click()
            await expect(page.get_by_role("alert")).to_have_text("Sign in again.")
    assert [each for each in chromium.errors if not re.search("413|504|net::", each)] == []
    assert await is_published_once(site)


async def test_cuts_shrink_the_piece_and_success_grows_it_again(site, publish, monkeypatch):
    monkeypatch.setattr(sending, "GROW_AFTER", 2)
    sizes = []

    def cut_two(request):
        if "offset" in request.query:
            sizes.append(request.content_length)
            return "cut" if len(sizes) <= 2 else None
        return None

    await publish(cut_two)

    assert sizes == [len(CONTENT), MIB, MIB // 4, MIB // 4, MIB, MIB, MIB // 2 + 1]
    assert await is_published_once(site)


async def test_lost_answers_and_outages_cost_no_byte_twice(site, publish):
    faults = {
        "start": ["lose"],
        "piece": [problem(503, "E_STORAGE_FAILED"), "lose"],
        "progress": [web.Response(status=502)],
        "finish": [problem(503, "E_UNAVAILABLE"), "lose"],
    }
    sizes = []

    def next_fault(request):
        if "offset" in request.query:
            sizes.append(request.content_length)
            step = "piece"
        elif request.method == "GET":
            step = "progress"
        else:
            step = request.path.rpartition("/")[2].replace("uploads", "start")
        return faults[step].pop(0) if faults.get(step) else None

    await publish(next_fault)

    assert (sizes, any(faults.values())) == ([len(CONTENT)] * 2, False)
    assert await is_published_once(site)


async def test_a_finish_is_tried_for_as_long_as_the_server_is_at_work(site, publish, monkeypatch):
    join, first, tries = HeldJoin(monkeypatch), [], itertools.count()

    async def time_out(request):
        if not first:
            first.append(asyncio.create_task(site.admin.post(request.raw_path)))
        await join.begun.wait()
        if next(tries) == 5:
            join.resume.set()
        return web.Response(status=504)

    def hold_finish(request):
        is_held = request.path.endswith("/finish") and not join.resume.is_set()
        return time_out(request) if is_held else None

    monkeypatch.setattr(sending, "PIECE_BYTES", [2 * MIB])
    await publish(hold_finish)

    assert await is_published_once(site)


async def test_it_gives_up_with_the_cause_and_leaves_no_pieces(site, publish, file):
    def after_one_piece(fault):
        def fault_for(request):
            if request.content_length and request.content_length > MIB:
                return "cut"
            return fault() if request.query.get("offset", "0") != "0" else None

        return fault_for

    def truncate():
        file.write_bytes(b"")

    for fault, status, cause in [
        (lambda: web.Response(status=413), 6, "answered 413"),
        (lambda: problem(507, "E_STORAGE_FULL"), 6, "E_STORAGE_FULL"),
        (truncate, 1, "its size changed"),
    ]:
        assert cause in (await publish(after_one_piece(fault), exits=status)).stderr
        await eventually(lambda: stored_files(site) == [], "the pieces to go")


async def test_an_older_server_gets_the_file_whole(site, publish):
    def older(put):
        def fault_for(request):
            if "/uploads" in request.path:
                return problem(404, "E_NOT_FOUND")
            return put if request.method == "PUT" else None

        return fault_for

    assert "too old" in (await publish(older(web.Response(status=413)), exits=6)).stderr
    await publish(older(None))

    assert await is_published_once(site)
