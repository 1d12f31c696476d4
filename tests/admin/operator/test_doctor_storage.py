"""What `tollport doctor` finds out about a bucket."""

import pytest
from aiohttp import web

from admin.operator.doctor.storage import check_storage
from gateway.settings import Settings
from tests.support.s3_proxy import DENIED


async def findings(url, **settings):
    return [each async for each in check_storage(Settings(storage_url=url, **settings))]


async def quote_the_request(request, forward):
    return web.Response(status=400, text=f"<Code>Malformed</Code>{request.raw_path}" * 100)


async def speak_no_http(request, forward):
    request.transport.write(b"nonsense\r\n\r\n")
    request.transport.close()
    return web.Response()


async def show_a_page(request, forward):
    return web.Response(text="Sign in")


async def test_a_signed_url_of_the_probe_is_fetched(s3_proxy):
    found = await findings(s3_proxy.url, storage_redirect=True)

    assert [each.level for each in found] == ["ok", "ok"]
    assert found[1].fact == f"a signed URL at {s3_proxy.endpoint} gave the probe"
    [request] = s3_proxy.seen["signed"]
    assert "Authorization" not in request


@pytest.mark.parametrize(
    ("fault", "redirects", "level", "fact"),
    [
        (DENIED, True, "failed", "answers 403 AccessDenied"),
        (DENIED, False, "warning", "answers 403 AccessDenied"),
        (quote_the_request, True, "failed", "answers 400 Malformed"),
        (speak_no_http, True, "failed", "does not answer"),
        (show_a_page, True, "failed", "other bytes"),
    ],
)
async def test_a_signed_url_that_does_not_work_is_reported_without_its_signature(
    s3_proxy, fault, redirects, level, fact
):
    s3_proxy.spoil("signed", fault)

    probe, signed = await findings(s3_proxy.url, storage_redirect=redirects)

    assert (probe.level, signed.level) == ("ok", level)
    assert fact in signed.fact
    assert "X-Amz" not in signed.fact
    assert s3_proxy.server.keys(s3_proxy.bucket) == []


async def test_an_error_that_quotes_the_url_loses_its_signature(s3_proxy):
    async def send_too_many_headers(request, forward):
        return web.Response(headers={f"H{number}": "x" for number in range(1000)})

    s3_proxy.spoil("signed", send_too_many_headers)

    _, signed = await findings(s3_proxy.url)

    assert "/doctor-" in signed.fact
    assert "X-Amz" not in signed.fact


async def test_a_bucket_with_object_lock_passes_with_a_warning_about_gc(versitygw, monkeypatch):
    found = await findings(f"s3://{versitygw.use(monkeypatch, locked=True)}")

    assert [each.level for each in found] == ["ok", "ok", "warning"]
    assert "frees no space" in found[2].fact
    assert "lifecycle rule" in found[2].fix
