"""`tollport publish` shows customers a new release only once it is whole."""

import pytest

from admin.cli import terminal
from tests.support.commands import run
from tests.support.releases import Vendor


@pytest.fixture
async def vendor(site):
    return await Vendor.of(site)


@pytest.fixture
def files(tmp_path):
    for name in "ab":
        (tmp_path / name).write_text(name)
    return [tmp_path / "a", tmp_path / "b"]


async def test_a_run_that_is_cut_short_leaves_a_draft_that_the_next_publishes(
    site, vendor, files, monkeypatch
):
    customer, publisher = await vendor.customer(), await site.member("pro", role="publisher")
    await vendor.push("image", "1.0.1-0-amd64")

    def rewrite(label, *arguments, **options):
        if label == "Uploading b":
            files[1].write_text("c")
        return terminal.progress_bar(label, *arguments, **options)

    monkeypatch.setattr("admin.cli.publishing.progress_bar", rewrite)
    done = await run(site, "publish", "pro", "1.0.1-0", *files, exits=1, caller=publisher)

    assert "E_DIGEST_INVALID" in done.stderr
    assert "still a draft" in done.stderr
    assert (await customer.files(), await customer.tags()) == ([], ["1.0.1-0-amd64"])

    done = await run(site, "publish", "pro", "1.0.1-0", *files, caller=publisher)

    assert (
        "1.0.1-0 is published. Its name reads as version 1.0.1, variant 0, stable (a guess)."
        in done.stdout
    )
    assert await customer.files() == ["1.0.1-0/a", "1.0.1-0/b"]


async def test_a_draft_that_it_did_not_begin_is_published_only_when_asked(site, vendor, files):
    customer = await vendor.customer()
    await vendor.draft("1.0.0")

    for version, *flags in [("1.0.0",), ("2.0.0", "--draft"), ("2.0.0",)]:
        assert "is a draft" in (await run(site, "publish", "pro", version, files[0], *flags)).stdout
    assert await customer.files() == []

    await run(site, "publish", "pro", "1.0.0", files[1], "--no-draft")
    assert await customer.files() == ["1.0.0/a", "1.0.0/b"]
    assert (
        "exists already"
        in (await run(site, "publish", "pro", "1.0.0", *files, "--draft", exits=1)).stderr
    )


async def test_adding_to_a_published_release_keeps_its_date(site, vendor, files):
    await vendor.push("image", "v1.0.0")
    lapsed = await vendor.lapsed()

    await run(site, "publish", "pro", "1.0.0", *files)

    assert await lapsed.files() == ["1.0.0/a", "1.0.0/b"]


async def test_another_spelling_or_a_variant_does_not_publish_a_draft(site, vendor, files):
    customer = await vendor.customer()
    await vendor.draft("2.2.0")
    await vendor.push("image", "2.2.0")

    for version in ("v2.2.0", "2.2.0-fips"):
        assert "is a draft" in (await run(site, "publish", "pro", version, files[0])).stdout

    assert (await customer.tags(), await customer.files()) == ([], [])


async def test_it_says_when_a_yank_withholds_what_it_uploaded(site, vendor, files):
    await vendor.upload("1.0.0")
    await vendor.yank("1.0.0")

    assert "a yank withholds it" in (await run(site, "publish", "pro", "1.0.0", *files)).stdout
