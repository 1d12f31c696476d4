"""Reading names. The right values are model-labelled, from semver, PEP 440 and each scheme."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gateway.access.windows import Channel
from gateway.catalog.index.places import fit_of_tag
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import Naming, read_name
from gateway.catalog.ordering import descending, numbers_key
from tests.support.histories import seeded

CHANNELS = {
    "rc": """
        v2.0.0-rc1 2.0.0rc1 2.0.0_rc1 7.0.0.CR2 1.0c1 3.15-rc-slim 18rc1-alpine 2.0.0-RC.1+dev
    """,
    "beta": """
        2.0.0b1 2.0.0-M1 2.0.0.M12 2.0.0_M1 3.5.0-preview1 26-ea-11 26-ea 7.0.0.Beta1 18beta1
        1.2-alpine-BETA.3 2024.3-eap 1.90.0-insider 8.0-milestone-2 1.0.0-pre.4 3.14.0b2-slim
    """,
    "alpha": """
        3.15.0a2 1.0a20240101 15.0.0-canary.58 5.0.0-next.3 next 1.0-alpha-rc1
        0.0.0-experimental-1a2b3c4-20240101
    """,
    "dev": """
        1.0.0-SNAPSHOT 1.0.dev0 1.0rc1.dev1 1.0.post1.dev2 edge main master develop tip unstable
        pr-123 pr123 sha-1a2b3c4 main-1a2b3c4 alpine-edge unstable-20240101-slim
    """,
    "nightly": """
        nightly nightly-20240101 2.0.0-nightly.20240101 nightly-1.2.0
    """,
    "stable": """
        1.1.1a 1.1.1b 1.1.1c 1.2.3-devel 1.2.3+dev 1.8.0_up0.9.1-rc.2 1.8.0_ea12345 2 latest
        1.2.3-3ea12f4 1.2.3-ea12345 1.2.3-g1ea2f34 3ea12f4 1.0.0a1b2c3d 1.0.0-b1 1.0.0-macos-m1
        2.0-main mainline 1.0-nextcloud 1.0-precise 1.0-source 8u392-b08 21.0.1_12-jdk 1.0.1-0
        prod shared
    """,
}


@pytest.mark.parametrize("channel", CHANNELS)
def test_the_channel_that_a_name_says(channel):
    names = CHANNELS[channel].split()
    assert {name: read_name(name).channel for name in names} == dict.fromkeys(names, channel)


@pytest.mark.parametrize(
    ("name", "numbers", "revision", "variant", "is_guess"),
    [
        ("v2026.01", (2026, 1), "", (), False),
        ("1.1.1w", (1, 1, 1), "w", (), False),
        ("1.0.2zh-alpine", (1, 0, 2), "zh", ("alpine",), False),
        ("1.0.post1", (1, 0), "post.1", (), False),
        ("9.6p1", (9, 6), "p.1", (), False),
        ("2.0.0-hotfix.2", (2, 0, 0), "hotfix.2", (), False),
        ("2.0.0-python3", (2, 0, 0), "", ("python3",), True),
        ("3.12.0-1", (3, 12, 0), "", ("1",), True),
        ("2.0.0-rc1-alpine", (2, 0, 0), "", ("alpine",), False),
        ("1.8.0_up0.9.1", (1, 8, 0), "", (), False),
        ("20240101", None, "", (), True),
        ("ee-1.2.0", None, "", (), True),
        ("edge", None, "", (), False),
    ],
)
def test_the_rest_of_what_a_name_says(name, numbers, revision, variant, is_guess):
    reading = read_name(name)
    found = reading.numbers, reading.revision, reading.variant, reading.is_guess
    assert found == (numbers, revision, variant, is_guess)


def test_what_a_vendor_says_comes_first():
    channels = (("*-0", Channel.BETA), ("*-dev", Channel.STABLE), ("*", Channel.ALPHA))
    naming = Naming(("ee-", "RELEASE.", "ee-lts-"), dates=True, channels=channels[:2])
    expected = {
        "ee-v1.2.0": ((1, 2, 0), "stable"),
        "ee-lts-1.2.0-rc1": ((1, 2, 0), "rc"),
        "ee-latest": (None, "stable"),
        "20240101": ((2024, 1, 1), "stable"),
        "20240101.2-beta": ((2024, 1, 1, 2), "beta"),
        "RELEASE.2024-08-17T01-24-54Z": ((2024, 8, 17, 1, 24, 54), "stable"),
        "20241301": (None, "stable"),
        "20240101abc": (None, "stable"),
        "1.0.1-0": ((1, 0, 1), "beta"),
        "1.0.1-dev": ((1, 0, 1), "stable"),
    }
    readings = {name: read_name(name, naming) for name in expected}

    assert {name: (each.numbers, each.channel) for name, each in readings.items()} == expected
    assert read_name("1.0.1-0", Naming(channels=channels)).channel == "beta"
    assert (readings["1.0.1-0"].variant, readings["1.0.1-dev"].variant) == ((), ("dev",))


def test_versions_sort_by_their_numbers_in_suffixes_too():
    rising = """1.0.0-dev 1.0.0a2 1.0.0a10 1.0.0-beta 1.0.0-rc.9 1.0.0-rc.10 1.0.0 1.0.0-9 1.0.0-10
        1.0.0.post2 1.0.0.post10 1.0.0.1 1.0.1 1.0.1w 1.0.1za 1.9 1.10 10.0"""
    keys = [read_name(name).sort_key for name in rising.split()]
    assert keys == sorted(set(keys))


@pytest.mark.parametrize(
    ("longer", "moving", "releases"),
    [
        ("2.1.5", "2.1 v2.1 2.1-alpine", "2.1.5 2.1.4 2.2 2.1.5.1"),
        ("25.8.29.51", "25.8 25.8.29", "25.8.2"),
        ("3.15.0a2", "3.15-rc", "3.15.0"),
        ("1.2.3-debian-12-r5", "1.2.3 1.2.3-debian-12", "1.2.3-alpine 1.2.3-debian-12-r4"),
        ("1.2.3-20240101", "1.2.3", "1.2.3-rc1"),
        ("2.0.0-bookworm", "", "2.0.0"),
        ("2.0.0-alpine3.19", "", "2.0.0 2.0.0-alpine"),
        ("2.0.0-rc.3", "2.0.0-rc", "2.0.0 2.0.0-rc.2"),
        ("1.0.post1", "", "1.0"),
    ],
)
def test_which_tags_a_longer_version_makes_moving_ones(longer, moving, releases):
    others = [*moving.split(), *releases.split()]
    extended = [name for name in others if read_name(longer).extends(read_name(name))]
    assert extended == moving.split()


def test_spellings_share_a_key_and_variants_descend_from_it():
    def name(version):
        return ReleaseName.of(version, Naming())

    for spellings in ("1.2.0+a v1.2.0_a", "2.0.0-rc.1 2.0.0rc1 v2.0.0-RC1", "1.0-rc1+a 1.0-rc1_a"):
        assert len({name(each).key for each in spellings.split()}) == 1, spellings
    above = [name(each).key for each in ("2.0.1-alpine-amd64", "2.0.1-alpine", "2.0.1")]
    assert name("2.0.1-alpine-amd64").lineage == above
    for other in ("2.0.1-rc1", "2.0.10", "2.0.1.1", "2.0.1a", "chart:2.0.1"):
        assert above[-1] not in name(other).lineage


@seeded(300)
@given(
    st.from_regex(
        r"(ee-)?v?[0-9.]{0,9}([-._+]?(rc|M|a|p|post|ea|x|latest|[0-9]{1,9})){0,5}", fullmatch=True
    )
)
def test_any_name_can_be_read(text):
    name = ReleaseName.of(text, Naming(("ee-",), dates=True))
    assert (name.lineage[0], name.lineage[-1]) == (name.key, name.base)
    assert fit_of_tag("prd", "pro", text, name.reading).fit_place


@seeded(200)
@given(*[st.lists(st.sampled_from([0, 1, 9, 10, 10**17]), min_size=1, max_size=4)] * 2)
def test_keys_sort_as_numbers_do_and_descending_reverses_that(one, other):
    keys = numbers_key(one), numbers_key(other)
    is_lower = [*one, 0, 0, 0][:4] < [*other, 0, 0, 0][:4]
    assert (keys[0] < keys[1]) == is_lower == (descending(keys[0]) > descending(keys[1]))
