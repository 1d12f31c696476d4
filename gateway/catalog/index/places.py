"""The places that a request can ask about, and the order of what each leads to."""

import hashlib
import re
from base64 import urlsafe_b64encode
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from gateway.access.windows import Channel
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import Reading, take_labels
from gateway.catalog.ordering import descending, keys_under, natural

SEPARATOR = "\x01"
"""In a list's rank, it ends the part that names one item. It sorts before all that a name holds."""
ANY_FILE = ""
OTHER_VARIANTS = "*"
"""After a fit's place: the variants that may stand in where no plain version fits."""

_MOVING_TAG = re.compile(r"(?:v?(\d{1,18}(?:\.\d{1,18})*)|latest|stable)?(?![\d])(.*)")


def short_id(*parts: str) -> str:
    """An id of 22 characters. The index has many rows for each digest, which has 71."""
    hashed = hashlib.blake2b("\0".join(parts).encode(errors="surrogatepass"), digest_size=16)
    return urlsafe_b64encode(hashed.digest()).decode().rstrip("=")


def content(product_id: str, digest: str) -> str:
    return short_id(product_id, "content", digest)


def holding(place: str, digest: str) -> str:
    """The id of a digest under the tag or the file's name that has this place."""
    return short_id(place, digest)


def repository(product_id: str, name: str) -> str:
    """Every manifest of a repository."""
    return short_id(product_id, "repository", name)


def tag(product_id: str, repository: str, name: str) -> str:
    """All that a tag has pointed to, the most recent first."""
    return short_id(product_id, "tag", repository, name)


def version_tags(product_id: str, repository: str) -> str:
    """A repository's version tags, the best first."""
    return short_id(product_id, "version tags", repository)


def file(product_id: str, version: str, name: str) -> str:
    """All the bytes that a file has had, the most recent first."""
    return short_id(product_id, "file", version, name)


def latest_file(product_id: str, name: str) -> str:
    """The files of one name, or `ANY_FILE`, in the order that `latest` prefers."""
    return short_id(product_id, "latest", name)


def alike_files(product_id: str, version: str, channel: Channel, name: str) -> str:
    """The same in releases with no version that are alike but for their numbers, highest first."""
    group = re.sub(r"\d+", "0", version)
    return short_id(product_id, "alike", group, str(channel is Channel.STABLE), name)


def files_of_release(product_id: str, version: str) -> str:
    """A release's files, by name."""
    return short_id(product_id, "files", version)


def files_of_product(product_id: str, slug: str) -> str:
    """Every file, the newest release first. These places sort by slug, for a list of several."""
    return f"{slug} {product_id}"


def releases(product_id: str, channel: Channel) -> str:
    """The tags and files of a channel's releases, in the order of `by_version`."""
    return short_id(product_id, "releases", channel)


def by_version(name: ReleaseName) -> str:
    """A release's rank in a list, which its spellings share.

    The highest version is first, and its variants follow it. Then come names with no version, and
    last the repositories that have their own numbers.
    """
    reading = name.reading
    if reading.numbers is None:
        return "1" + descending(reading.sort_key) + name.key
    group = f"2{name.scope}" if name.scope else "0"
    version = descending(reading._replace(variant=()).sort_key)
    if name.key == name.base:
        return f"{group}{version}0{name.key}"
    return f"{group}{version}1{descending(natural(name.key))}{name.key}"


def versions_under(numbers: Sequence[int]) -> tuple[str, str]:
    """The ranks of `by_version`, in `(from, to]`, of the versions that start with these numbers."""
    lowest, past = keys_under(numbers)
    return "0" + descending(past), "0" + descending(lowest)


def preference(reading: Reading, channel: Channel, published_at: datetime, release_id: str) -> str:
    """A release's rank for `latest`: stable versions, their variants, stable names, the rest."""
    age = f"{published_at.isoformat(timespec='microseconds')}{release_id}"
    if channel is not Channel.STABLE:
        return "3" + descending(age)
    if reading.numbers is None:
        return "2" + descending(age)
    return ("1" if reading.variant else "0") + descending(f"{reading.sort_key}!{age}")


class Fit(NamedTuple):
    """The version tags that a moving tag may stand for: a place, and its ranks in `(from, to]`."""

    fit_place: str
    fit_from: str
    fit_to: str


def fit_of_tag(product_id: str, repository: str, name: str, reading: Reading) -> Fit:
    """`2-alpine` fits stable versions that start with 2 and have that variant."""
    if reading.numbers is None:
        match = _MOVING_TAG.fullmatch(name.lower())
        digits, suffix = match.groups() if match else (None, name)
        numbers = tuple(map(int, digits.split("."))) if digits else ()
        labels, rest = take_labels(f"--{suffix}")
        # A name for one build, such as `nightly-5`, `pr-12` or `edge`, is a variant of no version.
        is_one_build = any(len(label) > 1 for label in labels)
        variant = (name,) if is_one_build else tuple(filter(None, rest.split("-")))
    else:
        numbers, variant = reading.numbers, _edition(reading)
    place = _fit_place(product_id, repository, reading.channel, variant)
    if not numbers:
        return Fit(place, "", "\x7f")
    lowest, past = keys_under(numbers)
    return Fit(place, descending(past), descending(lowest))


def fit_places_of_version(
    product_id: str, repository: str, reading: Reading, channel: Channel
) -> set[str]:
    """The places of the moving tags that this version tag fits."""
    plain, variant = _fit_place(product_id, repository, channel, ()), _edition(reading)
    if not variant:
        return {plain}
    found = set() if reading.names_a_platform else {plain + OTHER_VARIANTS}
    if without_build := variant[:-1] if reading.ends_in_build_number else variant:
        found.add(_fit_place(product_id, repository, channel, without_build))
    return found


def _edition(reading: Reading) -> tuple[str, ...]:
    return (reading.prefix, *reading.variant) if reading.prefix else reading.variant


def _fit_place(product_id: str, repository: str, channel: Channel, variant: tuple[str, ...]) -> str:
    return short_id(product_id, "fit", repository, channel, *variant)
