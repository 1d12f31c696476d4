"""The names, contents and customers that histories are made of. Each carries its meaning."""

from itertools import product
from typing import NamedTuple

REPOSITORIES = MAIN, AGENT = "main", "agent"
FILES = "app.zip", "LICENSE"
LABELS = {"": "stable", "-beta.1": "beta", "-rc1": "rc"}
VARIANTS = "", "-alpine", "-amd64"
NUMBERS = [(1, 9, 0), (1, 10, 0), (2, 0, 0), (2, 0, 1), (2, 1, 0), (2, 1, 5), (3, 0, 0)]


class Name(NamedTuple):
    numbers: tuple = ()
    """Empty if it is no version."""
    channel: str | None = None
    """None if the name says nothing."""
    variant: str = ""
    plain: str | None = None
    """The name that this is a variant of."""
    fits: tuple | None = None
    """For a tag that follows versions, the numbers that those begin with."""


def spell(numbers):
    return ".".join(map(str, numbers))


NAMES = {
    "latest": Name(channel="stable", fits=()),
    "latest-amd64": Name(variant="-amd64", fits=()),
    "abc1234-amd64": Name(variant="-amd64"),
    "bundle": Name(),
    "edge": Name(channel="dev"),
    "nightly": Name(channel="nightly"),
}
for numbers, label, variant in product(NUMBERS, LABELS, VARIANTS):
    plain = spell(numbers) + label
    NAMES[plain + variant] = Name(numbers, LABELS[label], variant, plain if variant else None)
    NAMES[spell(numbers[:2])] = Name(numbers[:2], "stable", fits=numbers[:2])
    NAMES[spell(numbers[:1])] = Name(fits=numbers[:1])


def reaches(name, other):
    """Whether a yank or a draft of the name is of the other too."""
    return name in (other, NAMES[other].plain)


class Signature(NamedTuple):
    """Other contents are a string, for an image or a file, and a tuple of those, for an index."""

    subject: str | tuple
    is_referrer: bool
    """Otherwise it is attached by a tag, as cosign does it."""


def is_index(content):
    return type(content) is tuple


def within(content):
    """The content, and all below it."""
    return {content}.union(*map(within, content if is_index(content) else ()))


def images_in(content):
    return {each for each in within(content) if not is_index(each)}


class Window(NamedTuple):
    majors: range | None = None
    channels: tuple | None = None
    lapses: bool = False
    """Its updates end at the step in which its customer joins."""


CUSTOMERS = {
    "unlimited": (Window(), Window()),
    "stable": (Window(), Window(channels=("stable",))),
    "range": (Window(), Window(range(2, 3))),
    "lapsed": (Window(), Window(lapses=True)),
    "both": (Window(range(1, 3), lapses=True), Window(range(2, 4), ("stable", "rc"))),
}
"""The windows of each customer's membership and product grant."""
