"""Serving HTTPS with no proxy."""

import os
import ssl
import subprocess

import aiohttp
import pytest

from gateway.settings import Settings, StartupError
from gateway.web.tls import server_context
from tests.support.nginx import self_signed_certificate
from tests.support.processes import served_site
from tests.support.programs import program
from tests.support.site import Image


async def test_a_large_image_is_pushed_and_pulled_over_tls(tmp_path):
    certificate = self_signed_certificate(tmp_path)
    tls = {"tls_cert": certificate, "tls_key": certificate.with_suffix(".key")}
    trusting = aiohttp.TCPConnector(ssl=ssl.create_default_context(cafile=certificate))

    async with (
        served_site({"data_dir": tmp_path / "data", **tls}, "--workers", "2") as site,
        aiohttp.ClientSession(connector=trusting) as site.session,
    ):
        await site.product("free")
        image = await site.admin.push("free", "1.0.0", Image.of(os.urandom(6 * 2**20)))
        await site.admin.pull("free", "1.0.0", image)
        challenge = (await site.anonymous.get("/v2/")).headers["WWW-Authenticate"]

    assert site.url.startswith("https://")
    assert f'realm="{site.url}/auth/token"' in challenge


@pytest.mark.parametrize(
    ("certificate", "key", "complaint"),
    [
        ("site.pem", None, "TOLLPORT_TLS_CERT: needs TOLLPORT_TLS_KEY"),
        (None, "site.key", "TOLLPORT_TLS_KEY: needs TOLLPORT_TLS_CERT"),
        ("absent", "site.key", "TOLLPORT_TLS_CERT: cannot read"),
        ("site.key", "site.pem", "TOLLPORT_TLS_CERT: must be"),
        ("site.pem", "absent", "TOLLPORT_TLS_KEY: cannot read"),
        ("site.pem", "other/site.key", "TOLLPORT_TLS_KEY: must be"),
        ("site.pem", "locked.key", "TOLLPORT_TLS_KEY: must be"),
    ],
)
def test_a_bad_file_is_blamed_on_its_setting(tmp_path, monkeypatch, certificate, key, complaint):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "other").mkdir()
    self_signed_certificate(tmp_path)
    self_signed_certificate(tmp_path / "other")
    lock = ["pkey", "-in", "site.key", "-out", "locked.key", "-aes256", "-passout", "pass:hunter2"]
    subprocess.run([program("openssl"), *lock], check=True)

    with pytest.raises(StartupError, match=complaint):
        server_context(Settings(tls_cert=certificate, tls_key=key))
