"""The demo serves, and the commands that it prints do what it says."""

import json
import os
import re
import signal
import socket

import pytest

from tests.clients.support.client import Client, docker_config
from tests.clients.support.engines import private_dockerd
from tests.support.demo import STOP_SECONDS, running_demo, started_demo
from tests.support.local import client_session
from tests.support.programs import is_listening, program, wait_until
from tests.support.site import Site
from tests.support.visitor import Visitor

# A signal that comes just before a blocking call does not interrupt it. Nor does this one, which
# comes when standard input ends.
WITH_A_SIGNAL_THAT_INTERRUPTS_NOTHING = """
import _thread, runpy, signal, sys
_thread.start_new_thread(lambda: sys.stdin.read() or _thread.interrupt_main(signal.SIGTERM), ())
runpy.run_module("examples.demo", run_name="__main__")
"""


def answer(output):
    body, _, status = output.rpartition("\nHTTP ")
    return int(status), body


def test_the_curl_commands_show_a_pull_a_refusal_its_reason_and_its_fix(tmp_path):
    program("curl")
    shell = Client("sh", tmp_path)
    with running_demo(tmp_path) as demo:
        answers = [answer(shell("-c", line)) for line in demo.commands if line.startswith("curl")]

    assert [status for status, _ in answers] == [200, 200, 200, 404, 200, 201, 200]
    image, file, open_file, refusal, reason, grant, fixed = (body for _, body in answers)
    assert json.loads(image)["schemaVersion"] == 2
    assert "enterprise edition" in file
    assert "community edition" in open_file
    assert json.loads(refusal)["errors"][0]["code"] == "NAME_UNKNOWN"
    assert json.loads(reason)["reason"] == "not_entitled"
    assert json.loads(grant)["target"] == "enterprise"
    assert fixed == image


async def test_the_links_sign_in_to_the_console_and_the_portal(tmp_path):
    with running_demo(tmp_path) as demo:
        async with client_session() as session:
            site, pages = Site(session, f"http://127.0.0.1:{demo.port}", ""), []
            for path in re.findall(r"/welcome/\S+", demo.tour):
                visitor = Visitor(site)
                await visitor.open(path)
                pages.append((await visitor.submit(path)).expect(200))

    assert [page.path for page in pages] == ["/admin", "/"]
    assert "Enterprise edition" in pages[1].text


def test_the_docker_commands_pull_are_refused_and_pull_again(tmp_path):
    program("curl")
    with private_dockerd() as dockerd, running_demo(tmp_path) as demo:
        shell = Client("sh", tmp_path, DOCKER_HOST=dockerd, **docker_config(tmp_path))
        runs = [(line, shell.run("-c", line)) for line in demo.commands]

    allowed, refused, fixed = (done for line, done in runs if line.startswith("docker pull"))
    assert "Pull complete" in allowed.stdout
    assert "not available to you" in refused.stderr
    assert "Image is up to date" in fixed.stdout
    assert [done for _, done in runs if done.returncode != 0] == [refused]


@pytest.mark.parametrize(
    ("send", "number"),
    [(os.killpg, signal.SIGINT), (os.killpg, signal.SIGHUP), (os.kill, signal.SIGTERM)],
    ids=["ctrl-c", "closed-terminal", "sigterm"],
)
def test_stopping_ends_the_server_and_removes_the_data(tmp_path, send, number):
    with running_demo(tmp_path) as demo:
        assert list(tmp_path.glob("*/tollport.db"))
        send(demo.process.pid, number)
        assert demo.process.wait(STOP_SECONDS) == 0

    assert not is_listening(demo.port)
    assert list(tmp_path.iterdir()) == []


def test_a_signal_that_interrupts_no_call_still_stops_it(tmp_path):
    with running_demo(tmp_path, launch=("-c", WITH_A_SIGNAL_THAT_INTERRUPTS_NOTHING)) as demo:
        demo.process.stdin.close()
        assert demo.process.wait(STOP_SECONDS) == 0

    assert not is_listening(demo.port)


def test_ctrl_c_during_the_start_is_quiet_and_leaves_nothing(tmp_path, capfd):
    with started_demo(tmp_path) as process:
        wait_until(lambda: list(tmp_path.glob("*/tollport.db")), "the demo's database")
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(STOP_SECONDS) == 0

    assert "Traceback" not in capfd.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_the_port_and_the_settings_of_a_real_instance_are_left_alone(tmp_path):
    real = tmp_path / "real.db"
    with socket.create_server(("127.0.0.1", 0)) as other:
        taken = other.getsockname()[1]
        with running_demo(tmp_path, taken, TOLLPORT_DATABASE_URL=f"sqlite:///{real}") as demo:
            assert demo.port != taken
            assert is_listening(demo.port)
            assert not real.exists()
