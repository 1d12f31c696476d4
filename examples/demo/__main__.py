"""Serve, stock the shop, print the tour, and leave nothing behind."""

import signal
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from examples.demo.api import Api
from examples.demo.big_shop import open_big_shop
from examples.demo.instance import bootstrap, port_or_any, serving
from examples.demo.shop import ADMIN_EMAIL, open_shop
from examples.demo.tour import big_tour, tour

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class _Stop:
    """Only notes the signal: an exception could get lost in a finaliser, or cut the clean-up."""

    def __init__(self) -> None:
        self.is_asked = False
        for number in _STOP_SIGNALS:
            signal.signal(number, self._note)

    def _note(self, _number: int, _frame: object) -> None:
        self.is_asked = True


def main(
    port: Annotated[int, typer.Option(min=0, max=65535, help="If taken, a free one.")] = 5080,
    big: Annotated[
        bool, typer.Option("--big", help="Add a hundred releases and sixty customers.")
    ] = False,
) -> None:
    """Serve a throwaway Tollport on loopback until Ctrl-C."""
    stop = _Stop()
    try:
        _demonstrate(port, stop, is_big=big)
    except (Exception, SystemExit):
        # Ctrl-C reaches the server too, and so fails whatever was being asked of it.
        if not stop.is_asked:
            raise


def _demonstrate(port: int, stop: _Stop, *, is_big: bool) -> None:
    with TemporaryDirectory(prefix="tollport-demo-") as folder:
        data_dir = Path(folder)
        admin_secret = bootstrap(data_dir, ADMIN_EMAIL)
        with serving(data_dir, port_or_any(port)) as server:
            admin = Api(server.url, admin_secret)
            customers = open_shop(admin)
            more = ""
            if is_big:
                print("Publishing 2,000 files and 300 images and charts…", file=sys.stderr)
                more = big_tour(admin, open_big_shop(admin, data_dir))
            print(tour(admin, customers, more), flush=True)
            for line in server.log:
                if stop.is_asked:
                    return
                sys.stderr.write(line)
    sys.exit("The server stopped.")


if __name__ == "__main__":
    typer.run(main)
