"""`tollport backup` beside a live instance, and `tollport restore`."""

import asyncio
import io
import os
import stat
import tarfile

import pytest

from admin.operator.backup.layout import Places
from admin.operator.backup.writing import write_archive
from gateway.runtime.context import system_context
from gateway.settings import Settings, StartupError
from registry.upkeep.garbage import collect_garbage
from tests.support.local import local_site, stored_files
from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.site import Caller, Image, digest


@pytest.fixture
def archive(tmp_path):
    return tmp_path / "backup.tar"


@pytest.fixture
def fresh(tmp_path):
    """The settings of the instance to restore into."""
    return {"data_dir": tmp_path / "restored"}


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@only_on("sqlite")
async def test_a_backup_taken_during_pushes_restores_and_serves(site, backend, archive, fresh):
    first = await site.stocked("pro", restricted=True)
    customer, refused = await site.member("pro"), await site.member()
    token = await customer.with_token("repository:pro:pull")
    upload = (await site.admin.post("/v2/pro/blobs/uploads/")).headers["Location"]
    await site.admin.patch(upload, data=b"begun")
    images = {"1.0.0": first}

    backup = asyncio.create_task(operate(backend, "backup", archive))
    while not backup.done():
        tag = f"build-{len(images)}"
        images[tag] = await site.admin.push("pro", tag, Image.of(os.urandom(2**18)))
    await backup
    await operate(fresh, "restore", archive)

    folder = fresh["data_dir"]
    assert {mode(path) for path in [archive, *folder.rglob("*")] if path.is_file()} == {0o600}
    assert {mode(path) for path in [folder, *folder.rglob("*")] if path.is_dir()} == {0o700}
    async with local_site(Settings(**fresh), site.clock) as restored:
        # With a token from before, so the signing key came along.
        holder = Caller(restored, token.authorization)
        tags = (await holder.get("/v2/pro/tags/list")).expect(200).json["tags"]
        assert "1.0.0" in tags
        for tag in tags:
            await holder.pull("pro", tag, images[tag])
        file = await restored.admin.get("/v1/products/pro/downloads/latest/app.zip")
        assert file.body == b"pro zip"
        (await Caller(restored, refused.authorization).get("/v2/pro/tags/list")).expect(404)
        (await Caller(restored, site.admin.authorization).get(upload)).expect(404)


@only_on("sqlite")
async def test_blobs_collected_and_pushed_halfway_leave_one_moment(start, archive, fresh):
    site = await start(gc_grace_seconds=0)
    await site.product("free")
    for stray in (b"archived, then collected", b"collected before its turn"):
        await site.admin.push_blob("free", stray)
    late, loop, interruptions = Image.of(b"late"), asyncio.get_running_loop(), []

    async def interrupt():
        interruptions.append(await collect_garbage(await system_context(site.instance, "job")))
        await site.admin.push("free", "late", late)

    def progress(done, total):
        if done and not interruptions:
            asyncio.run_coroutine_threadsafe(interrupt(), loop).result()

    contents = await asyncio.to_thread(write_archive, Places.of(site.settings), archive, progress)
    await operate(fresh, "restore", archive)

    assert interruptions[0].blobs == 2
    assert contents.flawed == []
    async with local_site(Settings(**fresh), site.clock) as restored:
        await restored.admin.pull("free", "late", late)
        assert {path.read_bytes() for path in stored_files(restored)} == set(late.blobs)


@only_on("sqlite")
async def test_lost_blobs_are_named_and_the_rest_is_kept(site, backend, archive, fresh):
    image = await site.stocked("free")
    files = {path.read_bytes(): path for path in stored_files(site)}
    files[b"free layer"].write_bytes(b"FREE layer")
    files[b"free zip"].unlink()

    for settings, command in ((backend, "backup"), (fresh, "restore")):
        report = await operate(settings, command, archive, exits=1)
        assert "Blobs verified: 1 " in report
        assert digest(b"free layer") in report
        assert digest(b"free zip") in report

    async with local_site(Settings(**fresh), site.clock) as restored:
        await restored.admin.push("free", "1.0.0", image)
        await restored.admin.pull("free", "1.0.0", image)


@only_on("sqlite")
async def test_a_spoilt_archive_restores_nothing(site, backend, archive, fresh):
    await site.stocked("free")
    await operate(backend, "backup", archive)
    whole = archive.read_bytes()
    with tarfile.open(archive) as tar:
        database = tar.getmember("tollport.db")
    spoilt = {
        f"{digest(b'free zip')} is missing or damaged": whole.replace(b"free zip", b"FREE zip"),
        "tollport.db is damaged": whole.replace(b"admin@example", b"other@example"),
        "has no database": whole[: database.offset],
        "not a whole backup": whole[: database.offset_data + 1000],
    }

    for complaint, content in spoilt.items():
        archive.write_bytes(content)
        with pytest.raises(StartupError, match=complaint):
            await operate(fresh, "restore", archive)
        assert not fresh["data_dir"].exists()


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("../escaped", tarfile.REGTYPE),
        ("blobs/../../escaped", tarfile.REGTYPE),
        ("{folder}/escaped", tarfile.REGTYPE),
        ("secret.key", tarfile.SYMTYPE),
        (f"blobs/00/{'0' * 32}", tarfile.LNKTYPE),
    ],
)
async def test_an_unsafe_path_is_refused(tmp_path, archive, fresh, name, kind):
    member = tarfile.TarInfo(name.format(folder=tmp_path))
    member.type, member.linkname = kind, str(archive)
    with tarfile.open(archive, "w") as tar:
        tar.addfile(member, io.BytesIO())

    with pytest.raises(StartupError, match=r"which no backup does|not a plain file"):
        await operate(fresh, "restore", archive)

    assert list(tmp_path.iterdir()) == [archive]


@only_on("sqlite")
async def test_nothing_is_overwritten(site, backend, archive):
    await operate(backend, "backup", archive)

    with pytest.raises(StartupError, match="exists already"):
        await operate(backend, "backup", archive)
    with pytest.raises(StartupError, match="is not empty"):
        await operate(backend, "restore", archive)


async def test_a_mistyped_data_folder_is_not_backed_up(tmp_path, archive, fresh):
    with pytest.raises(StartupError, match="TOLLPORT_DATA_DIR"):
        await operate(fresh, "backup", archive)

    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("command", ["backup", "restore"])
@pytest.mark.parametrize("other", [{"database_url": "postgres:///a"}, {"storage_url": "s3://b"}])
async def test_postgresql_and_s3_are_sent_to_the_manual(archive, fresh, command, other):
    with pytest.raises(StartupError, match=r"docs/operating\.md"):
        await operate(fresh | other, command, archive)
