"""Check requests against Stripe's specification, with one stripe-mock for this process."""

import atexit
import functools
import http.client
import subprocess
from concurrent.futures import ThreadPoolExecutor

from tests.support.programs import free_port, is_listening, program, wait_until
from tests.support.stripe.errors import KEY


@functools.cache
def shared_mock():
    """Without the program, the test is skipped."""
    return StripeMock(program("stripe-mock"))


class StripeMock:
    """Works in a thread of its own, so that no answer waits for it and it outlives each loop."""

    def __init__(self, path):
        self._path = path
        self._thread = ThreadPoolExecutor(1, "stripe-mock")
        self._connection = None
        self._checks = {}

    def check(self, method, target, content_type, body):
        """A future of the complaint, or of None. A request that was seen before is not sent."""
        request = method, target, content_type, body
        if request not in self._checks:
            self._checks[request] = self._thread.submit(self._ask, *request)
        return self._checks[request]

    def _ask(self, method, target, content_type, body):
        self._connection = self._connection or self._start()
        headers = {"Authorization": f"Bearer {KEY}", "Content-Type": content_type}
        self._connection.request(method, target, body or None, headers)
        answer = self._connection.getresponse()
        text = answer.read().decode()
        if answer.status == 200:
            return None
        return f"stripe-mock rejects {method} {target} {body.decode()} with {answer.status}: {text}"

    def _start(self):
        port = free_port()
        # Without an address for HTTPS, it would listen on every interface.
        addresses = ["-http-addr", f"127.0.0.1:{port}", "-https-addr", "127.0.0.1:0"]
        process = subprocess.Popen(
            [self._path, *addresses], env={}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        atexit.register(_stop, process)
        wait_until(lambda: is_listening(port) or process.poll() is not None, "stripe-mock")
        assert process.poll() is None, f"stripe-mock exited with {process.returncode}"
        return http.client.HTTPConnection("127.0.0.1", port, timeout=60)


def _stop(process):
    process.kill()
    process.wait()
