"""Reading files' names, grouping them, and choosing one for a visitor."""

import pytest

from downloads.portal.grouping import group_files
from downloads.portal.platforms import platform_of
from downloads.portal.visitors import machine_of, suggested

NAMES = """
tool_1.2.0_darwin_amd64.tar.gz                            MACOS    X64
tool_1.2.0_darwin_all.tar.gz                              MACOS    UNIVERSAL
tool_Darwin_x86_64.tar.gz                                 MACOS    X64
tool_Windows_i386.zip                                     WINDOWS  X86
tool_1.2.0_linux_386.tar.gz                               LINUX    X86
tool_1.386.0_linux.tar.gz                                 LINUX    -
tool_1.2.0_linux_armv7.tar.gz                             LINUX    ARM
tool_1.2.0_linux_amd64v3.tar.gz                           LINUX    X64
tool_1.2.0_Linux-64bit.tar.gz                             LINUX    X64
tool_1.2.0_linux_ppc64le.tar.gz                           LINUX    POWER
tool_1.2.0_freebsd_arm64.tar.gz                           FREEBSD  ARM64
tool-v1.2.0-x86_64-unknown-linux-musl.tar.gz              LINUX    X64
tool-v1.2.0-aarch64-apple-darwin.tar.xz                   MACOS    ARM64
tool-v1.2.0-i686-pc-windows-msvc.zip                      WINDOWS  X86
tool-v1.2.0-x86_64-pc-windows-gnu.zip                     WINDOWS  X64
tool-v1.2.0-armv7-unknown-linux-gnueabihf.tar.gz          LINUX    ARM
tool-v1.2.0-riscv64gc-unknown-linux-gnu.tar.gz            LINUX    RISCV
tool-v1.2.0-aarch64-linux-android.tar.gz                  ANDROID  ARM64
tool-v1.2.0-aarch64-apple-ios.tar.gz                      IOS      ARM64
tool-v1.2.0-wasm32-wasip1.tar.gz                          WASM     -
tool-v1.2.0-x86_64-unknown-illumos.tar.gz                 SOLARIS  X64
App-win32-x64-1.2.0.zip                                   WINDOWS  X64
App-win32-arm64-1.2.0.zip                                 WINDOWS  ARM64
App-win32-ia32-1.2.0.zip                                  WINDOWS  X86
App-1.2.0-win64.zip                                       WINDOWS  X64
App-1.2.0-arm64-mac.zip                                   MACOS    ARM64
App-Setup-1.2.0.exe                                       WINDOWS  -
App-1.2.0-full.nupkg                                      WINDOWS  -
App_1.2.0_x64_en-US.msi                                   WINDOWS  X64
App-1.2.0-universal.dmg                                   MACOS    UNIVERSAL
App-1.2.0-AppleSilicon.dmg                                MACOS    ARM64
App_aarch64.app.tar.gz                                    MACOS    ARM64
App-1.2.0.pkg                                             MACOS    -
App-1.2.0-x86_64.AppImage                                 LINUX    X64
app_1.2.0-1_armhf.deb                                     LINUX    ARM
app_1.2.0_all.deb                                         LINUX    UNIVERSAL
app-1.2.0-1.el9.aarch64.rpm                               LINUX    ARM64
app-1.2.0-1-x86_64.pkg.tar.zst                            LINUX    X64
app-1.2.0-freebsd-amd64.pkg                               FREEBSD  X64
app_1.2.0_linux_arm64.apk                                 LINUX    ARM64
app-1.2.0-r0.apk                                          LINUX    -
app-arm64-v8a-release.apk                                 ANDROID  ARM64
lib-1.2.0-cp312-cp312-win32.whl                           WINDOWS  X86
lib-1.2.0-cp312-cp312-win_amd64.whl                       WINDOWS  X64
lib-1.2.0-cp312-cp312-macosx_10_9_universal2.whl          MACOS    UNIVERSAL
lib-1.2.0-cp312-abi3-manylinux2014_x86_64.whl             LINUX    X64
lib-1.2.0-cp312-abi3-musllinux_1_2_aarch64.whl            LINUX    ARM64
lib-1.2.0-py3-none-any.whl                                -        -
mac-tools_1.2.0_linux_amd64.tar.gz                        LINUX    X64
linux-bridge-1.2.0.msi                                    WINDOWS  -
winery-emacs-bios-alarm-1.2.0.tar.gz                      -        -
Sdk.1.2.0.nupkg                                           -        -
"""

WINDOWS = "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/140.0 Safari/537.36"
MAC = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Safari/605.1.15"
LINUX = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/140.0 Safari/537.36"
UBUNTU = "Mozilla/5.0 (X11; Ubuntu; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0"
ANDROID = "Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/140.0 Mobile Safari/537.36"
IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Mobile/15E148 Safari/604.1"
CHROMEBOOK = "Mozilla/5.0 (X11; CrOS x86_64 14541.0.0) AppleWebKit/537.36 Chrome/140.0"
ON_ARM = {"Arch": '"arm"', "Bitness": '"64"'}

DESKTOP = """
    a_windows_amd64.zip a-x64.msi a-x64.msi.sig a-arm64.msi a_windows_amd64_symbols.zip
    a_darwin_amd64.tar.gz a_darwin_arm64.tar.gz latest-mac.yml
    a_linux_amd64.tar.gz a_linux_arm64.tar.gz a_amd64.deb a.x86_64.rpm
"""


def test_a_name_says_its_system_and_processor():
    for line in NAMES.strip().splitlines():
        name, *expected = line.split()
        assert [each.name if each else "-" for each in platform_of(name)] == expected, name


def test_what_describes_a_file_stands_beside_it():
    beside = {
        "a_linux.tar.gz": {
            "a_linux.tar.gz.sig": "Signature",
            "a_linux.tar.gz.pem": "Certificate",
            "a_linux.tar.gz.sigstore.json": "Signature",
            "a_linux.tar.gz.sbom.json": "SBOM",
            "a_linux.tar.gz.sbom.json.sig": "Signature of SBOM",
            "a_linux.sha256": "Checksum",
        },
        "a.exe": {"a.exe.minisig": "Signature", "a.exe.SHA256": "Checksum"},
        "b.zip": {},
        "b.tar.gz": {},
        # It could be of either.
        "b.sha256": {},
        "gone.zip.asc": {},
        "ca.pem": {},
    }
    lists = {"SHA256SUMS": {"SHA256SUMS.asc": "Signature"}, "a_1.0_checksums.txt": {}}
    names = {name for file, its in (beside | lists).items() for name in (file, *its)}

    systems, checksum_lists = group_files(names)

    def shape(entries):
        return {each.name: {it.name: it.kind for it in each.companions} for each in entries}

    assert shape(each for group in systems.values() for each in group) == beside
    assert shape(checksum_lists) == lists
    assert list(systems) == ["Windows", "Linux", None]


@pytest.mark.parametrize(
    ("agent", "hints", "files", "expected"),
    [
        (WINDOWS, {}, DESKTOP, "a-x64.msi"),
        (WINDOWS, ON_ARM, DESKTOP, "a-arm64.msi"),
        (WINDOWS, {}, "a-arm64.msi a.exe.sig", ""),
        (WINDOWS, {}, "Setup.exe a_windows_amd64.zip", "Setup.exe"),
        (WINDOWS, {}, "A-Setup.exe APortable.exe", "A-Setup.exe"),
        (WINDOWS, {}, "a-pc-windows-gnu.zip a-pc-windows-msvc.zip", "a-pc-windows-msvc.zip"),
        (MAC, {}, DESKTOP, "a_darwin_arm64.tar.gz a_darwin_amd64.tar.gz"),
        (MAC, ON_ARM, DESKTOP, "a_darwin_arm64.tar.gz"),
        (MAC, {"Arch": '"x86"'}, DESKTOP, "a_darwin_arm64.tar.gz a_darwin_amd64.tar.gz"),
        (MAC, {}, f"{DESKTOP} a-universal.dmg", "a-universal.dmg"),
        (MAC, {}, "A.dmg A-arm64.dmg A-arm64-mac.zip", "A-arm64.dmg A.dmg"),
        (MAC, ON_ARM, "A.dmg A-arm64.dmg", "A-arm64.dmg"),
        (LINUX, {}, DESKTOP, "a_linux_amd64.tar.gz"),
        (LINUX, ON_ARM, DESKTOP, "a_linux_arm64.tar.gz"),
        (LINUX, {}, "a_amd64.deb a.x86_64.rpm", "a.x86_64.rpm a_amd64.deb"),
        (LINUX, {}, "a-cp312-manylinux2014_x86_64.whl a-dbgsym_amd64.deb", ""),
        (LINUX, {}, " ".join(f"{each}_amd64.deb" for each in "abcde"), ""),
        (UBUNTU, {}, DESKTOP, "a_amd64.deb"),
        (ANDROID, {}, DESKTOP, ""),
        (ANDROID, {}, f"{DESKTOP} a.apk", "a.apk"),
        # A phone that has been asked for the desktop's page.
        (LINUX, {"Platform": '"Android"'}, DESKTOP, ""),
        (LINUX, {"Mobile": "?1"}, DESKTOP, ""),
        (IPHONE, {}, DESKTOP, ""),
        (CHROMEBOOK, {}, DESKTOP, ""),
        ("curl/8.5.0", {}, f"{DESKTOP} a.zip", ""),
    ],
)
def test_a_visitor_is_offered_only_what_may_run_on_their_machine(agent, hints, files, expected):
    headers = {"User-Agent": agent} | {f"Sec-CH-UA-{name}": each for name, each in hints.items()}

    offered = suggested(machine_of(headers), group_files(files.split()).systems)

    assert [each.name for each in offered] == expected.split()
