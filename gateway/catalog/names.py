"""Reading a name into numbers, a channel, a revision and a variant. Plain values only."""

import re
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

from gateway.access.windows import Channel
from gateway.catalog.ordering import natural, numbers_key

LATEST = "latest"
CHECKSUMS = "SHA256SUMS"
"""Every release that has a file has this one too, generated if need be."""
MAX_LENGTH = 128

STABILITY = {
    Channel.NIGHTLY: 0,
    Channel.DEV: 0,
    Channel.ALPHA: 1,
    Channel.BETA: 2,
    Channel.RC: 3,
    Channel.STABLE: 4,
}
_LABELS = {
    **dict.fromkeys(["rc", "cr"], Channel.RC),
    **dict.fromkeys(["beta", "preview", "pre", "ea", "eap", "insider", "milestone"], Channel.BETA),
    **dict.fromkeys(["alpha", "canary", "next", "experimental"], Channel.ALPHA),
    **dict.fromkeys(["dev", "snapshot"], Channel.DEV),
    "nightly": Channel.NIGHTLY,
}
_SHORT_LABELS = {"a": "alpha", "b": "beta", "c": "rc", "m": "milestone"}

# A bare number is no version, but a moving tag, a build number or the start of a commit's hash.
_NUMBERS = re.compile(r"v?(\d+(?:\.\d+)+)")
_TYPED_NUMBERS = re.compile(r"v?(\d{1,18}(?:\.\d{1,18})*)(?:\.[x*]?)*", re.ASCII | re.IGNORECASE)
_BARE_NUMBER = re.compile(r"v?\d+")
_DATE = re.compile(
    r"v?((?:19|20)\d\d)-?(0[1-9]|1[0-2])-?(0[1-9]|[12]\d|3[01])"
    r"(?:t?([01]\d|2[0-3])-?([0-5]\d)(?:-?([0-5]\d))?z?)?((?:\.\d+)*)(?![\da-f])"
)
_COUNT = r"(\d*(?:[-._]\d+(?![a-z\d]))*)"
_LABEL = re.compile(rf"(?<![a-z])({'|'.join(_LABELS)})(?![a-z]){_COUNT}")
_SHORT_LABEL = re.compile(r"([abc]|[-._]?m)(\d+)(?![a-z\d])")
_REVISION = re.compile(rf"[-._]*(?:post|hotfix|patch|p)(?![a-z]){_COUNT}|z?[a-z](?![a-z\d])")
_HASH = re.compile(r"(?<![a-z\d])g?(?=\d*[a-f])[\da-f]{6,}(?![a-z\d])")
_CI_BUILD = re.compile(
    r"(?<![a-z])(?:(?:main|master|develop|edge|tip|unstable)(?![a-z])|pr[-_]?\d|sha-[\da-f])"
)
_SAYS_STABLE = re.compile(r"(?<![a-z])(?:latest|stable)(?![a-z])")
_BUILD_NUMBER = re.compile(
    r"(?:r|b|rev|build)?\d+|[a-z]+\.\d+|\d{4}\.\d\d\.\d\d(?:\.\d+)*|\d{8}[.t]\d+z?"
)
_PLATFORM = re.compile(
    r"(?<![a-z])(?:amd|arm|armv|aarch|x86|x64|i386|ppc|s390x|riscv|linux|windows|darwin|macos|musl"
    r"|alpine|debian|ubuntu|ubi|slim|distroless|bullseye|bookworm|trixie|jammy|noble)(?![a-z])"
)


class Naming(NamedTuple):
    """What a vendor has said about a product's names."""

    prefixes: tuple[str, ...] = ()
    dates: bool = False
    channels: tuple[tuple[str, Channel], ...] = ()
    """Globs, of which the first that matches gives the channel."""
    own_numbering: frozenset[str] = frozenset()


class Reading(NamedTuple):
    """What a name says. `ee-2.0.0rc1-alpine+5` has all but a revision."""

    name: str
    numbers: tuple[int, ...] | None = None
    """None for a name with no version."""
    said: Channel | None = None
    """The channel, if the name says one."""
    label: tuple[str, ...] = ()
    """A pre-release's label and its numbers, such as `("rc", "1")`."""
    revision: str = ""
    variant: tuple[str, ...] = ()
    prefix: str = ""
    build: str = ""
    """Build metadata. It tells two releases apart, and says nothing else."""

    @property
    def channel(self) -> Channel:
        return self.said or Channel.STABLE

    @property
    def is_guess(self) -> bool:
        """Whether it counts as stable only because nothing in it is known to say otherwise."""
        is_plain = self.numbers is not None and (not self.variant or self.names_a_platform)
        return self.said is None and not is_plain

    @property
    def names_a_platform(self) -> bool:
        return _PLATFORM.search("-".join(self.variant)) is not None

    @property
    def ends_in_build_number(self) -> bool:
        return bool(self.variant and _BUILD_NUMBER.fullmatch(self.variant[-1]))

    @property
    def sort_key(self) -> str:
        """Text that sorts a higher version later: pre-releases, the version, then its revisions."""
        if self.numbers is None:
            return natural(self.name)
        stage = STABILITY[self.channel] if self.label else 9
        suffixes = (".".join(self.label), self.revision, "-".join(self.variant))
        return "!".join([numbers_key(self.numbers), str(stage), *map(natural, suffixes)])

    def extends(self, shorter: "Reading") -> bool:
        """Whether this version makes the other a moving tag, where both are on one image."""
        if self.numbers is None or shorter.numbers is None:
            return False
        if self.numbers != shorter.numbers:
            return _continues(self.numbers, shorter.numbers)
        if self.revision != shorter.revision:
            return False
        if self.label == shorter.label:
            return _continues(self.variant, shorter.variant) and self.ends_in_build_number
        is_numbered_further = bool(shorter.label) and _continues(self.label, shorter.label)
        return is_numbered_further and self.variant == shorter.variant


@lru_cache(4096)
def read_name(name: str, naming: Naming = Naming()) -> Reading:  # noqa: B008 - immutable
    """Read a tag, or the name of a release."""
    if len(name) > MAX_LENGTH or not name.isascii():
        # Somebody has asked for a name that no release can have.
        return Reading(name)
    told = next((each for glob, each in naming.channels if fnmatchcase(name, glob)), None)
    for prefix in (*sorted(naming.prefixes, key=len, reverse=True), ""):
        if name.startswith(prefix) and (
            version := _numbers_and_suffix(name.removeprefix(prefix).lower(), naming)
        ):
            numbers, suffix = version
            return _with_suffix(Reading(name, numbers, prefix=prefix), suffix, told)
    return Reading(name, said=told or _channel_without_version(name.partition("+")[0].lower()))


def labels_below(channel: Channel) -> list[str]:
    """The labels of the channels that are less stable than this one."""
    return [label for label, its in _LABELS.items() if STABILITY[its] < STABILITY[channel]]


def _numbers_and_suffix(text: str, naming: Naming) -> tuple[tuple[int, ...], str] | None:
    match = (naming.dates and _DATE.match(text)) or _NUMBERS.match(text)
    if not match:
        return None
    digits = re.findall(r"\d+", ".".join(filter(None, match.groups())))
    return tuple(map(int, digits)), text[match.end() :]


def _with_suffix(reading: Reading, whole: str, told: Channel | None) -> Reading:
    suffix, build = _without_build(whole)
    labels, rest = take_labels(suffix)
    labels += take_labels(f"-{reading.prefix.lower()}")[0]
    said = _least_stable(labels)
    if told is Channel.STABLE:
        labels, rest = [], suffix
    elif told and not labels and suffix:
        # The vendor says that this suffix marks a pre-release, so it is no variant.
        labels, rest = [tuple(re.findall(r"[a-z\d]+", suffix))], ""
    revision = _REVISION.match(rest)
    rest = rest[revision.end() :] if revision else rest
    return reading._replace(
        said=told or said,
        label=sum(labels, ()),
        revision=".".join(re.findall(r"[a-z]+|\d+", revision[0])) if revision else "",
        variant=tuple(filter(None, (word.lstrip(".").rstrip("._") for word in rest.split("-")))),
        build=build,
    )


def _without_build(suffix: str) -> tuple[str, str]:
    """Split off the build metadata. Tags cannot hold its `+`, so helm writes `_`."""
    if suffix.startswith("_") and not (
        _SHORT_LABEL.match(suffix) or _LABEL.match(_without_hashes(suffix), 1)
    ):
        return "", suffix[1:]
    before, _, build = suffix.partition("+")
    return before, build


def take_labels(suffix: str) -> tuple[list[tuple[str, ...]], str]:
    """Each label in what follows a version's numbers, with its own numbers, and what is left."""
    labels: list[tuple[str, ...]] = []
    if short := _SHORT_LABEL.match(suffix):
        labels.append((_SHORT_LABELS[short[1][-1]], str(int(short[2]))))
        suffix = suffix[short.end() :]
    left, start = [], 0
    for match in _LABEL.finditer(_without_hashes(suffix)):
        labels.append((match[1], *(str(int(each)) for each in re.findall(r"\d+", match[2]))))
        left.append(suffix[start : match.start()])
        start = match.end()
    return labels, "-".join([*left, suffix[start:]])


def _channel_without_version(text: str) -> Channel | None:
    number = _BARE_NUMBER.match(_without_hashes(text))
    labels, _ = take_labels(text[number.end() :] if number else f"--{text}")
    if labels:
        return _least_stable(labels)
    if _CI_BUILD.search(text):
        return Channel.DEV
    return Channel.STABLE if _SAYS_STABLE.search(text) else None


def _least_stable(labels: list[tuple[str, ...]]) -> Channel | None:
    """A snapshot of a release candidate is a snapshot."""
    return min((_LABELS[label[0]] for label in labels), key=STABILITY.__getitem__, default=None)


def _without_hashes(text: str) -> str:
    """The text with each commit's hash blanked, since one may hold `ea`."""
    return _HASH.sub(lambda match: "x" * len(match[0]), text)


def _continues(longer: tuple[object, ...], shorter: tuple[object, ...]) -> bool:
    return len(longer) > len(shorter) and longer[: len(shorter)] == shorter


def typed_line(text: str) -> str | None:
    """The line of versions that somebody means: `2.1` for `v2.1` or `2.1.x`, or else None."""
    match = _TYPED_NUMBERS.fullmatch(text)
    return match[1] if match else None
