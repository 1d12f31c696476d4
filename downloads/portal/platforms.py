"""Reading the system and the processor that a file is for from its name. Plain values only."""

import re
from collections.abc import Mapping
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple, TypeVar

Meaning = TypeVar("Meaning")


class System(StrEnum):
    """In the order that a release lists them."""

    WINDOWS = "Windows"
    MACOS = "macOS"
    LINUX = "Linux"
    ANDROID = "Android"
    IOS = "iOS"
    FREEBSD = "FreeBSD"
    OPENBSD = "OpenBSD"
    NETBSD = "NetBSD"
    SOLARIS = "Solaris and illumos"
    AIX = "AIX"
    WASM = "WebAssembly"


class Processor(StrEnum):
    UNIVERSAL = "Universal"
    X64 = "x64"
    ARM64 = "Arm64"
    X86 = "32-bit x86"
    ARM = "32-bit Arm"
    POWER = "POWER"
    S390X = "s390x"
    RISCV = "RISC-V"
    LOONG = "LoongArch"
    MIPS = "MIPS"


class Platform(NamedTuple):
    """Each is None if it is not known."""

    system: System | None = None
    processor: Processor | None = None

    @property
    def processor_name(self) -> str:
        """The processor, as that system's users know it."""
        if self.system is System.MACOS and self.processor in _MAC_PROCESSORS:
            return _MAC_PROCESSORS[self.processor]
        return self.processor or ""


_MAC_PROCESSORS = {Processor.ARM64: "Apple silicon", Processor.X64: "Intel"}

# These endings settle the system, whatever else the name says.
_ENDINGS = {
    System.WINDOWS: r"\.(exe|msi|msix|appx|(msix|appx)bundle|dll)|-(full|delta)\.nupkg",
    System.MACOS: r"\.(dmg|dylib|app\.(zip|tar\.gz))",
    System.LINUX: r"\.(deb|rpm|appimage|snap|flatpak|flatpakref|pacman|pkg\.tar\.\w+)",
    System.ANDROID: r"\.aab",
    System.IOS: r"\.ipa",
}
_SYSTEM_WORDS = {
    System.WINDOWS: r"windows|win|mingw|msvc",
    System.MACOS: r"darwin|mac|macos|macosx|osx",
    System.LINUX: r"(many|musl)?linux|ubuntu|debian|alpine|fedora|centos|rhel",
    System.ANDROID: r"android(eabi)?",
    System.IOS: r"ios",
    System.FREEBSD: r"freebsd",
    System.OPENBSD: r"openbsd",
    System.NETBSD: r"netbsd",
    System.SOLARIS: r"solaris|illumos|sunos",
    System.AIX: r"aix",
    System.WASM: r"wasm|wasi|wasip\d",
}
# Several systems use these, so they count only if no word names one. `-r0.apk` is Alpine's.
_SHARED_ENDINGS = {
    System.MACOS: r"\.pkg",
    System.LINUX: r"(-r\d+|_(x86_64|aarch64))\.apk",
    System.ANDROID: r"\.apk",
}
_PROCESSOR_WORDS = {
    Processor.UNIVERSAL: r"universal2?|noarch|(?<=_)all(?=\.)",
    Processor.X64: r"x86[-_]64|amd64(v\d)?|x64|intel",
    Processor.ARM64: r"arm[-_]?64e?|aarch[-_]?64|armv8|apple[-_ ]?silicon",
    Processor.X86: r"x86(?![-_]64)|i[3-6]86|ia32|(?<=[a-z][-_])386",
    Processor.ARM: r"arm(?![-_]64)|arm32|armv?[5-7](l|hl|hf)?|armhf|armel|armeabi",
    Processor.POWER: r"(ppc|powerpc)(64(le|el)?)?",
    Processor.S390X: r"s390x",
    Processor.RISCV: r"riscv64(gc)?",
    Processor.LOONG: r"loong(arch)?64",
    Processor.MIPS: r"mips(64)?(le|el)?",
}
# These count only if no word names a processor: Electron writes `win32-x64` and `win32-arm64`.
_WIDTH_WORDS = {
    Processor.X64: r"(win|linux|mac)64|64[-_]?bit",
    Processor.X86: r"(win|linux)32|32[-_]?bit",
}


@lru_cache(4096)
def platform_of(name: str) -> Platform:
    """Only whole words count, so `darwin` is not `win`."""
    name = name.lower()
    system = (
        _by_ending(name, _ENDINGS)
        # A number may follow, as in `win64` and `manylinux2014`.
        or _by_last_word(name, _SYSTEM_WORDS, end=r"(?![a-z])")
        or _by_ending(name, _SHARED_ENDINGS)
    )
    processor = _by_last_word(name, _PROCESSOR_WORDS) or _by_last_word(name, _WIDTH_WORDS)
    return Platform(system, processor)


def _by_ending(name: str, patterns: Mapping[Meaning, str]) -> Meaning | None:
    return next((each for each, end in patterns.items() if re.search(f"({end})$", name)), None)


def _by_last_word(
    name: str, patterns: Mapping[Meaning, str], end: str = r"(?![a-z\d])"
) -> Meaning | None:
    """The last, since a name begins with the product's own, which may be `mac-tools`."""
    found = {
        match.start(): meaning
        for meaning, word in patterns.items()
        for match in re.finditer(f"(?<![a-z])({word}){end}", name)
    }
    return found[max(found)] if found else None
