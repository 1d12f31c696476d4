"""Where the `tollport` command starts."""

import gc
import sys

from gateway.environment import StartupError


def main() -> None:
    # What the imports make lives for good. Searching it for garbage, as it grows and again at
    # the exit, would be a third of what a short command costs.
    gc.disable()
    from gateway import cli

    try:
        command = cli.command_for(sys.argv[1:])
        gc.freeze()
        gc.enable()
        command()
    except StartupError as error:
        sys.exit(f"tollport: {error}")


if __name__ == "__main__":
    main()
