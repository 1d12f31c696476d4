"""Arranging a release's files by system, each with what describes it. Plain values only."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from downloads.portal.platforms import Platform, Processor, System, platform_of

# What a file is, by the ending that it adds to another file's name.
_COMPANIONS = {
    "Signature": r"sig|asc|minisig|sign|gpg|p7s|sigstore(\.json)?|(cosign\.)?bundle",
    "Checksum": r"(sha1|sha256|sha512|md5|b3)(sums?)?(\.txt)?|checksum",
    "Certificate": r"pem|crt|cert",
    "SBOM": r"(sbom\.)?(sbom|spdx|cdx|cyclonedx|bom)(\.json|\.xml)?",
    "Provenance": r"(intoto|provenance)\.jsonl?|att",
    "Update data": r"blockmap|zsync",
}
_ENDINGS = {kind: re.compile(rf"\.({each})$", re.I) for kind, each in _COMPANIONS.items()}
_EXTENSION = re.compile(r"(\.tar)?\.[a-z][a-z\d]*$", re.I)
_CHECKSUM_LIST = re.compile(
    r"(^|[-_.])((sha\d*|md5|b[23])sums?\d*|checksums?)([-_.]sha\d+)?(\.txt|\.asc)?$", re.I
)


class Companion(NamedTuple):
    """A signature, a checksum or the like."""

    name: str
    kind: str
    ending: str
    """What its name adds to the file's."""


class Entry(NamedTuple):
    name: str
    platform: Platform
    companions: list[Companion]


class Grouped(NamedTuple):
    systems: dict[System | None, list[Entry]]
    """Last, under None, are the files whose names say no system."""
    checksum_lists: list[Entry]
    """Files such as `SHA256SUMS`, which belong to the whole release."""


def group_files(names: Collection[str]) -> Grouped:
    """Every name appears once: as an entry, or as a companion of one."""
    by_stem = defaultdict(list)
    for name in names:
        if not is_companion(name):
            by_stem[_EXTENSION.sub("", name)].append(name)
    described = {name: _described_by(name, names, by_stem) for name in names}
    entries = {name: Entry(name, platform_of(name), []) for name in names if not described[name]}
    for name in sorted(described.keys() - entries.keys()):
        # A signature of an SBOM stands beside the file that the SBOM is of.
        subject, kinds = name, []
        while found := described[subject]:
            subject, kind = found
            kinds.append(kind)
        shared = subject if name.startswith(subject) else _EXTENSION.sub("", subject)
        companion = Companion(name, " of ".join(kinds), name.removeprefix(shared))
        entries[subject].companions.append(companion)
    lists = [entries.pop(name) for name in sorted(entries) if _CHECKSUM_LIST.search(name)]
    return Grouped(_by_system(entries.values()), lists)


def is_companion(name: str) -> bool:
    """Whether the name is that of a signature, a checksum or the like."""
    return any(ending.search(name) for ending in _ENDINGS.values())


def _described_by(
    name: str, names: Collection[str], by_stem: Mapping[str, list[str]]
) -> tuple[str, str] | None:
    """The file that this one describes, and in what way."""
    for kind, ending in _ENDINGS.items():
        if match := ending.search(name):
            rest = name[: match.start()]
            if rest in names:
                return rest, kind
            # `app.sha256` is of `app.tar.gz`, unless there is an `app.zip` too.
            if len(alike := by_stem.get(rest, [])) == 1:
                return alike[0], kind
    return None


def _by_system(entries: Iterable[Entry]) -> dict[System | None, list[Entry]]:
    processors = [None, *Processor]
    groups: dict[System | None, list[Entry]] = {system: [] for system in (*System, None)}
    for entry in sorted(entries, key=lambda e: (processors.index(e.platform.processor), e.name)):
        groups[entry.platform.system].append(entry)
    return {system: group for system, group in groups.items() if group}
