"""`tollport publish` shows customers a new release only once it is whole."""

import pytest

from admin.cli import terminal
from admin.cli.text_files import read_markdown
from tests.support.commands import run
from tests.support.marks import only_on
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


async def test_it_warns_of_other_bytes_under_another_spelling(site, vendor, files):
    await run(site, "publish", "pro", "v5.0.0", *files)
    files[0].write_text("rebuilt")

    warned = (await run(site, "publish", "pro", "5.0.0", *files)).stderr

    assert warned.count("Warning") == 1
    assert "a has other bytes under v5.0.0" in warned


@only_on("sqlite")
async def test_a_file_in_place_of_the_version_is_refused(site, vendor, files, monkeypatch):
    monkeypatch.chdir(files[0].parent)
    assert "a is a file" in (await run(site, "publish", "pro", "a", "b", exits=2)).stderr
    assert await site.admin.items("/v1/admin/products/pro/releases") == []


async def test_it_says_when_a_yank_withholds_what_it_uploaded(site, vendor, files):
    await vendor.upload("1.0.0")
    await vendor.yank("1.0.0")

    assert "a yank withholds it" in (await run(site, "publish", "pro", "1.0.0", *files)).stdout


NOTES = "# 1.0\n\n- Søk på 日本語\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_notes_are_read_as_any_editor_saves_them(tmp_path, encoding):
    (tmp_path / "notes").write_text(NOTES, encoding, newline="\r\n")

    assert read_markdown(str(tmp_path / "notes")) == NOTES


@only_on("sqlite")
async def test_a_release_leaves_draft_with_its_notes(site, vendor, files):
    await site.grant(pipeline := await site.machine(), "pro")
    options = ("--notes-file", "-", "--channel", "beta", "--published-at", "2029-05-01")

    await run(site, "publish", "pro", "1.0.0+a", *files, *options, stdin=NOTES, caller=pipeline)

    [published] = await site.audit(action="release.published")
    described = await site.audit(request_id=published["request_id"], action="release.updated")
    assert [row["after"]["notes"] for row in described] == [NOTES]
    release = await vendor.release("1.0.0+a")
    assert (release["draft"], release["channel"]) == (False, "beta")
    assert release["published_at"] == "2029-05-01T00:00:00Z"


@only_on("sqlite")
async def test_a_release_of_images_gets_notes_and_a_slip_makes_none(site, vendor):
    await vendor.push("image", "1.0.0")

    await run(site, "publish", "pro", "1.0.0", "--notes-file", "-", stdin=NOTES)
    await run(site, "publish", "pro", "1.0.9", "--notes", NOTES, exits=5)
    await run(site, "publish", "pro", "1.0.9", exits=2)

    assert (await vendor.release("1.0.0"))["notes"] == NOTES
    assert await vendor.versions() == ["1.0.0"]


@only_on("sqlite")
async def test_bad_notes_stop_it_before_any_upload(site, vendor, files, tmp_path):
    publish = ("publish", "pro", "1.0.0", *files, "--notes-file", tmp_path / "notes")
    assert "No such file" in (await run(site, *publish, exits=2)).stderr

    for content, cause in [
        (b"x" * 20_001, "has 20,001 characters, and the most is 20,000"),
        (b"Fine\n\x1b[31mRed", "line 2 has U+001B"),
        ("Fine\nCaf\xe9 noir".encode("cp1252"), "line 2 is not UTF-8"),
    ]:
        (tmp_path / "notes").write_bytes(content)
        assert cause in (await run(site, *publish, exits=1)).stderr

    assert await vendor.versions() == []
