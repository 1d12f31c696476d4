"""nginx on loopback, with the very configuration that docs/deploying.md recommends."""

import re
import subprocess
from contextlib import contextmanager
from pathlib import Path

from tests.clients.support.daemon import daemon
from tests.support.programs import free_port, is_listening, program

# nginx connects from here and clients from 127.0.0.1, so Tollport can tell the two apart.
PROXY_ADDRESS = "127.0.0.2"
# A header of each answer, with the `host:port` that nginx chose.
UPSTREAM = "X-Upstream"

_GUIDE = Path(__file__).parents[2] / "docs/deploying.md"

# One process, so that the round robin has one counter. Paths are relative to the test's folder.
_FRAME = """
daemon off;
master_process off;
pid nginx.pid;
events {{}}
http {{
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    scgi_temp_path scgi;
    uwsgi_temp_path uwsgi;
    {http}
}}
"""
_AROUND_THE_SITE = """
access_log off;
send_timeout 60s;
proxy_bind {address};
add_header {header} $upstream_addr always;
{site}
"""


def nginx_command(folder, http):
    """Writes a configuration with this in its `http` block, and returns the command to run it."""
    configuration = folder / "nginx.conf"
    configuration.write_text(_FRAME.format(http=http))
    return [program("nginx"), "-p", folder, "-c", configuration, "-e", "stderr"]


@contextmanager
def nginx(folder, hosts, *, certificate=None, minute=60):
    """Take turns between these `host:port`s, and yield the URL at which to do so.

    `minute` is how many seconds each minute of `send_timeout` lasts. One is nginx's default.
    """
    port = free_port()
    site = _recommended_site(port, hosts, certificate)
    text = _AROUND_THE_SITE.format(address=PROXY_ADDRESS, header=UPSTREAM, site=site)

    def scaled(timeout):
        return f"send_timeout {int(int(timeout[1]) / 60 * minute * 1000)}ms"

    command = nginx_command(folder, re.sub(r"\bsend_timeout (\d+)s", scaled, text))
    with daemon(command, folder / "nginx.log", lambda: is_listening(port)):
        yield f"{'https' if certificate else 'http'}://127.0.0.1:{port}"


def self_signed_certificate(folder):
    """For 127.0.0.1. Its key is beside it."""
    certificate = folder / "site.pem"
    command = [program("openssl"), "req", "-x509", "-noenc", "-days", "1"]
    command += ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256"]
    command += ["-subj", "/CN=tollport", "-addext", "subjectAltName=IP:127.0.0.1"]
    command += ["-out", certificate, "-keyout", certificate.with_suffix(".key")]
    subprocess.run(command, check=True, capture_output=True)
    return certificate


def _recommended_site(port, hosts, certificate):
    """The guide's example, with only its addresses and its certificate changed."""
    [site] = re.findall(r"```nginx\n(.*?)```", _GUIDE.read_text(), re.DOTALL)
    hosts = list(hosts)

    def for_each_host(line):
        return "".join(f"{line[1]}{host}{line[2]}" for host in hosts)

    listen = f"listen 127.0.0.1:{port};"
    if certificate:
        listen = (
            f"listen 127.0.0.1:{port} ssl; ssl_certificate {certificate};"
            f" ssl_certificate_key {certificate.with_suffix('.key')};"
        )
    for pattern, replacement in [
        # Both replicas' lines must have the same options, which each of the hosts then gets.
        (r"( +server )10\.0\.0\.1:5080([^\n]*\n)(?:\1)10\.0\.0\.2:5080\2", for_each_host),
        (r"listen 443 ssl;\s+ssl_certificate .*?;\s+ssl_certificate_key .*?;", listen),
    ]:
        site, count = re.subn(pattern, replacement, site, flags=re.DOTALL)
        assert count, f"{_GUIDE.name} no longer has {pattern}"
    assert set(re.findall(r"\bserver ([^ ;{]+)", site)) == set(hosts)
    return site
