"""Serve, stock the shop, print the tour, and leave nothing behind."""

import signal
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from examples.demo.api import Api
from examples.demo.instance import bootstrap, port_or_any, serving
from examples.demo.shop import ADMIN_EMAIL, open_shop
from examples.demo.tour import tour

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def main(
    port: Annotated[int, typer.Option(min=0, max=65535, help="If taken, a free one.")] = 5080,
) -> None:
    """Serve a throwaway Tollport on loopback until Ctrl-C."""
    for number in _STOP_SIGNALS:
        signal.signal(number, _stop)
    with TemporaryDirectory(prefix="tollport-demo-") as folder:
        data_dir = Path(folder)
        admin_secret = bootstrap(data_dir, ADMIN_EMAIL)
        with serving(data_dir, port_or_any(port)) as server:
            admin = Api(server.url, admin_secret)
            print(tour(admin, open_shop(admin)), flush=True)
            sys.stderr.writelines(server.log)
            sys.exit("The server stopped.")


def _stop(_number: int, _frame: object) -> None:
    # A second Ctrl-C must not cut the clean-up short.
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    sys.exit(0)


if __name__ == "__main__":
    typer.run(main)
