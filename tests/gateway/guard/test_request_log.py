"""The line that `TOLLPORT_LOG_LEVEL=debug` adds for each request, and a log with no room."""

import subprocess
from pathlib import Path

from structlog.testing import capture_logs

from tests.support.local import admin_secret, client_session
from tests.support.marks import only_on
from tests.support.processes import TOLLPORT, environment
from tests.support.programs import free_port, is_listening, wait_until
from tests.support.site import Site

pytestmark = only_on("sqlite")


async def test_it_names_the_route_and_never_the_path(start):
    site = await start(log_level="debug")

    with capture_logs() as lines:
        answer = await site.anonymous.get("/v1/links/hunter2/app.zip?also=hunter2")

    [line] = [line for line in lines if line["event"] == "request.answered"]
    assert line["request_id"] == answer.headers["X-Request-Id"]
    assert line["route"] == "/v1/links/{token}/{file}"
    assert (line["method"], line["status"]) == ("GET", answer.status)
    assert "hunter2" not in str(lines)


async def test_it_is_off_by_default(site):
    with capture_logs() as lines:
        (await site.admin.get("/v2/")).expect(200)

    assert lines == []


async def test_a_log_that_cannot_be_written_changes_no_answer(backend):
    secret, port = await admin_secret(backend), free_port()
    with Path("/dev/full").open("w") as full:
        server = subprocess.Popen(
            [TOLLPORT, "serve", "--port", str(port)], env=environment(backend), stderr=full
        )
    try:
        wait_until(lambda: is_listening(port) or server.poll() is not None, "tollport to listen")
        async with client_session() as session:
            site = Site(session, f"http://127.0.0.1:{port}", secret)
            customer = await site.member()

            (await customer.get("/v2/missing/tags/list")).expect(404)
    finally:
        server.terminate()
        server.wait()
