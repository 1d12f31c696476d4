"""How the commands reach a server: over TLS, and when it is silent or hangs up."""

import asyncio
import signal
import socket
import subprocess

import pytest

from admin.cli.transport import Transport
from tests.support.nginx import self_signed_certificate
from tests.support.processes import TOLLPORT, environment, served_site, tollport


async def test_a_certificate_must_be_trusted(tmp_path):
    certificate = self_signed_certificate(tmp_path)
    tls = {"tls_cert": certificate, "tls_key": certificate.with_suffix(".key")}
    async with served_site({"data_dir": tmp_path / "data", **tls}) as site:
        settings = {"url": site.url, "credential": site.admin.secret}

        refused = tollport(settings, "user", "list")
        trusted = tollport(settings | {"SSL_CERT_FILE": certificate}, "user", "list")

    assert (refused.returncode, trusted.returncode) == (6, 0)
    assert "certificate verify failed" in refused.stderr
    assert "admin@example.com" in trusted.stdout


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(60)
        yield listener


def url_of(listener):
    return f"http://127.0.0.1:{listener.getsockname()[1]}"


def test_ctrl_c_does_not_wait_for_a_silent_server(listener):
    variables = environment({"url": url_of(listener), "credential": "tpk_any"})
    with (
        subprocess.Popen([TOLLPORT, "user", "list"], env=variables) as command,
        listener.accept()[0] as connection,
    ):
        connection.recv(1)
        command.send_signal(signal.SIGINT)

        assert command.wait(30) == 130


async def test_a_refusal_is_read_though_the_body_was_cut_off(listener):
    def refuse():
        with listener.accept()[0] as connection:
            connection.recv(1)
            connection.sendall(b"HTTP/1.1 413 Too Large\r\nContent-Length: 0\r\n\r\n")

    asking = Transport(url_of(listener), {}).request("POST", "/", " " * 2**25)
    answer, _ = await asyncio.gather(asking, asyncio.to_thread(refuse))

    assert answer.status == 413
