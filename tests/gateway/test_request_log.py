"""The line that `TOLLPORT_LOG_LEVEL=debug` adds for each request."""

from structlog.testing import capture_logs

from tests.clients.support.sites import only_on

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
