"""What a browser says of its machine, and the files that suit that machine. Plain values only."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from downloads.portal.grouping import Entry, is_companion
from downloads.portal.platforms import Platform, Processor, System

ASK_FOR_HINTS = {"Accept-CH": "Sec-CH-UA-Arch, Sec-CH-UA-Bitness"}
"""Chromium then names its processor in its next requests, over HTTPS."""

_MOST_SUGGESTIONS = 4
_HINTED_SYSTEMS = {
    "windows": System.WINDOWS,
    "macos": System.MACOS,
    "linux": System.LINUX,
    "android": System.ANDROID,
    "ios": System.IOS,
}
_HINTED_PROCESSORS = {
    ("x86", "64"): Processor.X64,
    ("x86", "32"): Processor.X86,
    ("arm", "64"): Processor.ARM64,
    ("arm", "32"): Processor.ARM,
}
# The first that matches counts: Android says "Linux" too, and an iPhone "like Mac OS X".
_AGENT_SYSTEMS = {
    r"windows phone|xbox|\bcros\b|smart-?tv|tizen|web0s": None,
    r"android": System.ANDROID,
    r"iphone|ipad|ipod|crios|fxios|edgios": System.IOS,
    r"mobile|tablet": None,
    r"windows nt": System.WINDOWS,
    r"macintosh": System.MACOS,
    r"freebsd": System.FREEBSD,
    r"openbsd": System.OPENBSD,
    r"netbsd": System.NETBSD,
    r"linux": System.LINUX,
}
_AGENT_PROCESSORS = {
    r"aarch64|arm64": Processor.ARM64,
    r"armv[67]": Processor.ARM,
    r"x86_64|x64|wow64|amd64": Processor.X64,
    r"i[36]86": Processor.X86,
}
_AGENT_PACKAGES = {r"ubuntu|debian|mint": ".deb", r"fedora|red hat|centos|suse": ".rpm"}
# The best first. Any other format comes after these.
_FORMATS = (
    (".dmg", ".msi", ".appimage"),
    (".pkg", ".exe", ".msix"),
    (".tar.gz", ".tgz", ".tar.xz", ".tar.zst", ".tar.bz2", ".zip"),
    (".deb", ".rpm"),
)
_UNUSUAL = re.compile(r"portable|windows-gnu")
_NOT_TO_INSTALL = re.compile(
    r"(?<![a-z])(symbols|debug|debuginfo|dbg|dbgsym|dsym|pdb|src|sources?)(?![a-z])"
    r"|\.(whl|nupkg|dll|so|dylib|aab|ya?ml|json|xml|txt|md|pdf|html)$"
)


class Machine(NamedTuple):
    platform: Platform
    package: str | None = None
    """The ending of its distribution's packages."""


def machine_of(headers: Mapping[str, str]) -> Machine:
    """Client hints beat the `User-Agent`, in which browsers freeze most of what they say."""
    agent = headers.get("User-Agent", "").lower()
    named, mobile, *processor_hints = (
        headers.get(f"Sec-CH-UA-{name}", "").strip('" ').lower()
        for name in ("Platform", "Mobile", "Arch", "Bitness")
    )
    system = next((each for word, each in _AGENT_SYSTEMS.items() if re.search(word, agent)), None)
    is_phone = mobile == "?1" or system in (System.ANDROID, System.IOS)
    if named:
        system = _HINTED_SYSTEMS.get(named)
    if system is None or (is_phone and system not in (System.ANDROID, System.IOS)):
        return Machine(Platform())
    processor = _HINTED_PROCESSORS.get((processor_hints[0], processor_hints[1] or "64"))
    if not processor_hints[0]:
        said = (each for word, each in _AGENT_PROCESSORS.items() if re.search(word, agent))
        processor = next(said, None)
    if system is System.MACOS and processor is not Processor.ARM64:
        # Apple silicon also runs browsers that were built for Intel.
        processor = None
    package = next((each for word, each in _AGENT_PACKAGES.items() if re.search(word, agent)), None)
    return Machine(Platform(system, processor), package)


def suggested(machine: Machine, systems: Mapping[System | None, Sequence[Entry]]) -> list[Entry]:
    """The file for the machine, or the few that only its user can choose between, or none."""
    system, processor = machine.platform
    if system is None:
        return []
    files = [
        each
        for each in systems.get(system, ())
        if not is_companion(each.name) and not _NOT_TO_INSTALL.search(each.name.lower())
    ]

    def best_for(*processors: Processor | None) -> list[Entry]:
        fitting = [each for each in files if each.platform.processor in processors]
        best = min((_rank(each.name, machine) for each in fitting), default=None)
        return [each for each in fitting if _rank(each.name, machine) == best]

    if processor:
        found = best_for(processor, Processor.UNIVERSAL, None)
        found = [each for each in found if each.platform.processor is processor] or found
    else:
        # `App.dmg` beside `App-arm64.dmg` is for Intel alone, as electron-builder names them.
        found = best_for(Processor.UNIVERSAL) or [
            *best_for(Processor.ARM64),
            *(best_for(Processor.X64) or best_for(None)),
        ]
    return found if len(found) <= _MOST_SUGGESTIONS else []


def _rank(name: str, machine: Machine) -> tuple[int, bool]:
    """Lower for a format that is easier to install, and then for the usual build in that format."""
    name = name.lower()
    ranks = (rank for rank, ends in enumerate(_FORMATS) if name.endswith(ends))
    is_own_package = machine.package and name.endswith(machine.package)
    return -1 if is_own_package else next(ranks, len(_FORMATS)), bool(_UNUSUAL.search(name))
