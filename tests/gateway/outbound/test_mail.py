"""Mail, and `doctor`'s check of it, against aiosmtpd on loopback."""

import ssl
import subprocess
import threading
from datetime import UTC, datetime
from urllib.parse import quote

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from admin.operator.doctor.mail import check_mail
from gateway.outbound import smtp
from gateway.outbound.mail import Mail
from gateway.settings import Settings, StartupError, load_settings
from gateway.smtp_url import parse_smtp_url
from tests.support.mail import mail_server
from tests.support.nginx import self_signed_certificate
from tests.support.operating import operate
from tests.support.programs import free_port, program
from tests.support.variables import in_files

PASSWORD = "hunter2#/?@[]:%zé"
NEEDED = {"mail_from": "hello@example.com", "public_url": "http://127.0.0.1"}
HELLO = Mail("bob@example.com", "Hello", ["http://get.example.com/welcome"])
BOTH_KINDS_OF_TLS = pytest.mark.parametrize("implicit_tls", [False, True])


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    return self_signed_certificate(tmp_path_factory.mktemp("mail"))


def signed_in(mailbox, password=PASSWORD, **others):
    url = mailbox.settings["smtp_url"].replace("://", f"://ann:{password}@")
    return Settings(**mailbox.settings | {"smtp_url": url} | others)


async def finding_for(settings):
    [finding] = [each async for each in check_mail(settings)]
    assert "hunter2" not in repr(finding)
    return finding


@pytest.mark.parametrize(
    ("url", "parts"),
    [
        ("smtp://localhost", ("localhost", 25, None, "")),
        ("smtp://ann:pw@localhost/\n", ("localhost", 587, "ann", "pw")),
        ("smtps://ann@example.com:a/b+c@[::1]", ("::1", 465, "ann@example.com", "a/b+c")),
        ("smtp://ann%40example.com:1%25@localhost:26", ("localhost", 26, "ann@example.com", "1%")),
    ],
)
def test_the_parts_of_a_url(url, parts):
    server = parse_smtp_url(url)

    assert (server.host, server.port, server.user, server.password) == parts


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.text("#/?@[]:%z1 ", min_size=1, max_size=6))
@example("%11")
def test_a_password_is_read_as_written_or_refused_with_the_way_to_write_it(password):
    def read(written):
        server = parse_smtp_url(f"smtp://ann:{written}@localhost:2525")
        return server.host, server.port, server.password

    try:
        outcome = read(password)
    except ValueError as error:
        outcome = str(error)

    assert outcome == ("localhost", 2525, password) or "%25 %2F %3F %23 %40" in outcome
    assert read(quote(password, safe="")) == ("localhost", 2525, password)


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("http://ann:hunter2@localhost", "must look like"),
        ("smtp://ann:hunter2", "must look like"),
        ("smtp://ann:hunter2@", "must look like"),
        ("smtp://ann:hunter2@localhost/path", "must look like"),
        ("smtp://ann:hunter2@localhost:65536", "1 to 65535"),
        ("smtp://ann:12#hunter2@localhost", "%23"),
        ("smtp://ann:hunter2@localhost?from=ann@example.com", "two ways"),
        ("smtp://ann:hunter2%ab@localhost", "%25"),
    ],
)
def test_a_bad_url_stops_start_up_and_is_not_quoted(monkeypatch, url, cause):
    monkeypatch.setenv("TOLLPORT_SMTP_URL", url)

    with pytest.raises(StartupError, match=f"^TOLLPORT_SMTP_URL: .*{cause}") as caught:
        load_settings(**NEEDED)

    assert "hunter2" not in str(caught.value)


@BOTH_KINDS_OF_TLS
async def test_mail_arrives_with_a_private_certificate_that_is_loaded_off_the_loop(
    certificate, implicit_tls, monkeypatch
):
    threads, load = [], ssl.SSLContext.load_default_certs

    def watched(*arguments):
        threads.append(threading.current_thread())
        load(*arguments)

    with mail_server(certificate, implicit_tls=implicit_tls, password=PASSWORD) as mailbox:
        monkeypatch.setattr(ssl.SSLContext, "load_default_certs", watched)
        trusting = signed_in(mailbox, smtp_ca_file=certificate)
        await smtp.deliver(trusting, HELLO, "1", datetime.now(UTC))

        assert await mailbox.path_sent_to("bob@example.com") == "/welcome"
    assert threads
    assert threading.current_thread() not in threads


async def test_a_refused_password_is_never_quoted(certificate):
    with mail_server(certificate, password="another") as mailbox:
        wrong = signed_in(mailbox, smtp_ca_file=certificate)
        with pytest.raises(smtp.MailFailed) as caught:
            await smtp.deliver(wrong, HELLO, "1", datetime.now(UTC))

    assert caught.value.cause == "signing in failed: the server answered 535 5.7.8"


@BOTH_KINDS_OF_TLS
async def test_a_private_certificate_needs_one_of_two_variables(
    certificate, implicit_tls, monkeypatch
):
    with mail_server(certificate, implicit_tls=implicit_tls, password=PASSWORD) as mailbox:
        finding = await finding_for(signed_in(mailbox))
        assert (finding.level, mailbox.passwords_tried) == ("failed", [])
        assert "TOLLPORT_SMTP_CA_FILE" in finding.fix

        monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
        assert (await finding_for(signed_in(mailbox))).fact.endswith("over TLS, signed in")


async def test_the_file_may_hold_the_authority_or_only_what_it_issued(certificate, tmp_path):
    issued = tmp_path / "issued.pem"
    command = [program("openssl"), "req", "-x509", "-noenc", "-days", "1", "-subj", "/CN=mail"]
    command += ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"]
    command += ["-addext", "subjectAltName=IP:127.0.0.1"]
    command += ["-CA", certificate, "-CAkey", certificate.with_suffix(".key")]
    command += ["-out", issued, "-keyout", issued.with_suffix(".key")]
    subprocess.run(command, check=True, capture_output=True)

    with mail_server(issued) as mailbox:
        for trusted in (certificate, issued):
            finding = await finding_for(Settings(**mailbox.settings, smtp_ca_file=trusted))
            assert finding.fact.endswith("over TLS, with no sign-in")


async def test_each_failure_has_its_own_fix(certificate):
    with mail_server(certificate, password=PASSWORD) as mailbox:
        by_name = mailbox.settings["smtp_url"].replace("127.0.0.1", "localhost")
        for changes, fact, fix in [
            ({"smtp_url": f"smtp://127.0.0.1:{free_port()}"}, "cannot connect", "host and port"),
            ({"smtp_url": f"smtps://{mailbox.address}"}, "cannot connect", "587 need smtp://"),
            ({"smtp_url": by_name}, "Hostname mismatch", "name that is on the certificate"),
            ({"password": "hunter2"}, "535 5.7.8", "user name and password"),
            ({"smtp_url": f"smtp://{mailbox.address}"}, "530 5.7.0", "wants a sign-in"),
            ({"mail_from": "a@example.org"}, "Not your address", "TOLLPORT_MAIL_FROM"),
            ({"mail_from": "Acme <a@>"}, "not an address", "TOLLPORT_MAIL_FROM"),
        ]:
            finding = await finding_for(signed_in(mailbox, smtp_ca_file=certificate, **changes))

            assert finding.level == "failed"
            assert fact in finding.fact
            assert fix in finding.fix


async def test_a_port_that_waits_for_tls_is_explained(certificate, monkeypatch):
    monkeypatch.setattr(smtp, "_TIMEOUT_SECONDS", 0.2)
    with mail_server(certificate, implicit_tls=True) as mailbox:
        finding = await finding_for(Settings(**NEEDED, smtp_url=f"smtp://{mailbox.address}"))

    assert "needs smtps://" in finding.fix


async def test_a_password_is_never_sent_in_the_clear():
    with mail_server(password=PASSWORD) as mailbox:
        finding = await finding_for(signed_in(mailbox))

    assert "offers STARTTLS" in finding.fix
    assert mailbox.passwords_tried == []


async def test_doctor_tries_the_server_and_sends_nothing(mailbox, tmp_path):
    given = in_files(tmp_path, smtp_url=f"smtp://{mailbox.address}?tls=true") | {
        "data_dir": tmp_path,
        "mail_from": "Acme, Inc. <hello@example.com>",
        "public_url": f"http://127.0.0.1:{free_port()}",
    }

    report = await operate(given, "doctor", exits=1)

    assert "accepts the sender hello@example.com, without TLS, with no sign-in" in report
    assert "Fix: Check TOLLPORT_SMTP_URL_FILE, and remove that" in report
    assert mailbox.messages == []
