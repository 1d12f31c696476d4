"""Two windows together cover only what both cover."""

from datetime import UTC, datetime

import pytest

from gateway.access.windows import EVERYTHING, Window
from tests.support.site import Image

EARLY, LATE = datetime(2030, 1, 1, tzinfo=UTC), datetime(2031, 1, 1, tzinfo=UTC)


def channels(*names):
    return Window.of(channels=names)


@pytest.mark.parametrize(
    ("one", "other", "both"),
    [
        (channels("stable", "rc"), channels("rc", "beta"), channels("rc")),
        (channels("stable"), channels("beta"), channels()),
        (channels("stable"), channels(), channels()),
        (channels("stable"), EVERYTHING, channels("stable")),
        (Window(EARLY), Window(LATE), Window(EARLY)),
        (Window(LATE), Window.of(versions="<2"), Window.of(LATE, "<2")),
        (EVERYTHING, EVERYTHING, EVERYTHING),
    ],
)
def test_one_window_within_another_is_what_they_share(one, other, both):
    assert one.within(other) == other.within(one) == both


async def test_a_plans_channels_and_its_grants_must_both_name_a_release(site):
    await site.product("pro", restricted=True)
    for tag in ("1.0.0", "2.0.0-rc1", "2.0.0-beta1"):
        await site.admin.push("pro", tag, Image.of(tag.encode()))
    await site.plan("gold", {"product.pro": {"channels": ["stable", "rc"]}})

    for granted, tags in [(["rc", "beta"], ["2.0.0-rc1"]), (["beta"], [])]:
        user = await site.member()
        await site.create(
            "grants", tenant=user.tenant, kind="plan", target="gold", channels=granted
        )

        assert (await user.get("/v2/pro/tags/list")).json["tags"] == tags
        for tag in ("1.0.0", "2.0.0-beta1"):
            (await user.get(f"/v2/pro/manifests/{tag}")).expect(404)
