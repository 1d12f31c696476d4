"""Serving HTTPS with no proxy."""

import os
import signal
import socket
import ssl
import subprocess
import sys
from pathlib import Path

import aiohttp
import pytest
from structlog.testing import capture_logs

from gateway.settings import Settings, StartupError
from gateway.web.tls import Certificate, server_context
from tests.support.nginx import self_signed_certificate
from tests.support.processes import Server, environment, served_site
from tests.support.programs import program, wait_until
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


def test_the_client_chooses_among_the_ciphers(tmp_path):
    certificate = self_signed_certificate(tmp_path)
    tls = {"tls_cert": certificate, "tls_key": certificate.with_suffix(".key")}
    offered = "TLS_AES_128_GCM_SHA256:TLS_AES_256_GCM_SHA384"

    with Server({"data_dir": tmp_path / "data", **tls}) as server:
        address = server.url.removeprefix("https://")
        command = [program("openssl"), "s_client", "-connect", address, "-ciphersuites", offered]
        said = subprocess.run(command, input="", capture_output=True, text=True).stdout

    assert "Cipher is TLS_AES_128_GCM_SHA256" in said


def issue(folder):
    folder.mkdir()
    return self_signed_certificate(folder)


def der(certificate):
    return ssl.PEM_cert_to_DER_cert(certificate.read_text())


def files_in(folder):
    return {"tls_cert": folder / "site.pem", "tls_key": folder / "site.key"}


def relink(link, target):
    """In one step, as Kubernetes does."""
    link.with_suffix(".new").symlink_to(target)
    link.with_suffix(".new").replace(link)


def unverifying():
    context = ssl.create_default_context()
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    return context


def shown_by(certificate, name=None):
    """What a client that asks for this name is shown, in a handshake in memory."""
    there, back = ssl.MemoryBIO(), ssl.MemoryBIO()
    client = unverifying().wrap_bio(back, there, server_hostname=name)
    server = certificate.context.wrap_bio(there, back, server_side=True)
    for side in (client, server):
        with pytest.raises(ssl.SSLWantReadError):
            side.do_handshake()
    client.do_handshake()
    return client.getpeercert(binary_form=True)


def looked_at(certificate, times=3):
    with capture_logs() as logs:
        for _ in range(times):
            certificate.look()
    return logs


@pytest.mark.parametrize("name", [None, "get.example.com"])
def test_a_renewal_is_shown_whether_or_not_the_client_names_a_server(tmp_path, name):
    old, new = issue(tmp_path / "old"), issue(tmp_path / "new")
    relink(tmp_path / "live", old.parent)
    certificate = Certificate(Settings(**files_in(tmp_path / "live")))
    assert (looked_at(certificate), shown_by(certificate, name)) == ([], der(old))

    relink(tmp_path / "live", new.parent)

    assert [line["event"] for line in looked_at(certificate)] == ["tls.renewed"]
    assert shown_by(certificate, name) == der(new)


@pytest.mark.parametrize(
    ("damage", "blamed"),
    [
        (lambda path, new: path.write_text(new), "TOLLPORT_TLS_KEY: must be"),
        (lambda path, new: path.write_text(new[:200]), "TOLLPORT_TLS_CERT: must be"),
        (lambda path, new: path.write_text(path.read_text() + new[:200]), "TOLLPORT_TLS_CERT"),
        (lambda path, new: path.unlink(), "TOLLPORT_TLS_CERT: cannot read"),
    ],
    ids=["another key's", "half written", "half a chain", "missing"],
)
def test_a_bad_renewal_keeps_the_old_certificate_until_it_is_mended(tmp_path, damage, blamed):
    live, new = issue(tmp_path / "live"), issue(tmp_path / "new")
    certificate, old = Certificate(Settings(**files_in(live.parent))), der(live)

    damage(live, new.read_text())

    # A renewal that is between its two writes is no cause for complaint.
    assert looked_at(certificate, times=1) == []
    [complaint] = looked_at(certificate)
    assert (complaint["event"], shown_by(certificate)) == ("tls.not_renewed", old)
    assert complaint["cause"].startswith(blamed)

    for name in ("site.pem", "site.key"):
        (live.parent / name).write_text((new.parent / name).read_text())
    looked_at(certificate)
    assert shown_by(certificate) == der(new)


def test_every_worker_serves_a_renewal_and_outlives_sighup(tmp_path):
    old, new = issue(tmp_path / "old"), issue(tmp_path / "new")
    relink(tmp_path / "live", old.parent)
    settings = {"data_dir": tmp_path / "data", **files_in(tmp_path / "live")}

    def shown():
        """Each connection may reach either worker."""
        seen = set()
        for _ in range(20):
            with unverifying().wrap_socket(socket.create_connection(address, 60)) as client:
                seen.add(client.getpeercert(binary_form=True))
        return seen

    with Server(settings, "--workers", "2") as server:
        address = "127.0.0.1", int(server.url.rpartition(":")[2])
        assert shown() == {der(old)}
        workers = server.workers

        relink(tmp_path / "live", new.parent)
        for pid in (server.process.pid, *workers):
            os.kill(pid, signal.SIGHUP)
        wait_until(lambda: server.log.count("tls.renewed") == 2, "both workers to notice")
        assert (shown(), server.workers) == ({der(new)}, workers)

        # Its replacement comes from the supervisor, which loaded the old certificate.
        os.kill(workers[0], signal.SIGKILL)
        wait_until(lambda: "worker.died" in server.log, "the worker to die")
        assert shown() == {der(new)}

        # The image's health check, but for the port.
        check = (Path(__file__).parents[3] / "docker/healthcheck.py").read_text()
        command = [sys.executable, "-c", check.replace(":5080", f":{address[1]}")]
        for name in ("tls_cert", "tls_cert_file"):
            subprocess.run(command, env=environment({name: "set"}), check=True)
