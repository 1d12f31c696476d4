"""Where the `tollport` command starts."""

import gc


def main() -> None:
    # What the imports make lives for good. Searching it for garbage, as it grows and again at
    # the exit, would be a third of what a short command costs.
    gc.disable()
    from gateway import cli

    gc.freeze()
    gc.enable()
    cli.main()


if __name__ == "__main__":
    main()
