"""The operator's commands, run beside a live instance."""

import asyncio
import os
import shutil

import pytest
from structlog.testing import capture_logs

from gateway.runtime.context import system_context
from gateway.settings import Settings
from registry.upkeep.garbage import collect_on_schedule
from tests.support.local import local_site, stored_files
from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.processes import AS_ON_A_TERMINAL, tollport
from tests.support.site import Caller, Image, digest
from tests.support.variables import in_files


async def run(settings, *arguments, status=0):
    done = await asyncio.to_thread(tollport, settings, *arguments)
    assert done.returncode == status, done.stderr
    return done


def file_holding(site, content):
    [path] = [path for path in stored_files(site) if path.read_bytes() == content]
    return path


async def test_gc(served):
    await served.product("free")
    await served.admin.push_blob("free", b"stray")
    settings = served.settings | {"gc_grace_seconds": 0}

    assert "1 (5 bytes)" in (await run(settings, "gc", "--dry-run")).stdout
    assert "1 (5 bytes)" in (await run(settings, "gc")).stdout
    (await served.admin.get(f"/v2/free/blobs/{digest(b'stray')}")).expect(404)


async def test_verify_names_what_is_spoilt_and_a_push_repairs_it(site, backend):
    image = await site.stocked("free")
    await site.admin.push("free", "multi", Image.index(image))
    await site.admin.pull("free", "1.0.0", image)
    file_holding(site, b"free layer").write_bytes(b"FREE layer")
    file_holding(site, b"free zip").unlink()

    report = (await run(backend, "verify", status=1)).stdout

    assert f"damaged: {digest(b'free layer')}\n  image free:1.0.0\n  image free:multi\n" in report
    assert f"missing: {digest(b'free zip')}\n  file app.zip of free 1.0.0\n" in report
    (await site.admin.head(f"/v2/free/blobs/{digest(b'free layer')}")).expect(404)
    (await site.admin.get(f"/v2/free/blobs/{digest(b'free layer')}")).expect(503)
    await site.admin.push("free", "1.0.0", image)
    (await site.admin.upload("free", "1.0.0", "app.zip", b"free zip")).expect(200)
    await site.admin.pull("free", "1.0.0", image)
    assert "matches" in (await run(backend, "verify")).stdout


async def test_an_instance_moves_to_s3_and_postgresql_whole(
    tmp_path, clock, postgres, rclone, monkeypatch
):
    old = {"data_dir": tmp_path / "old", **rclone.environment}
    bucket, database = (
        f"s3://{rclone.use(monkeypatch)}/moved",
        postgres.url(postgres.create_database()),
    )
    async with local_site(Settings(data_dir=old["data_dir"]), clock) as site:
        image = await site.stocked("pro", restricted=True)
        customer, refused = await site.member("pro"), await site.member()
        await refused.get("/v2/pro/tags/list")
        upload = (await site.admin.post("/v2/pro/blobs/uploads/")).headers["Location"]
        await site.admin.patch(upload, data=b"begun")
        assert "verified: 3." in (await run(old, "storage", "copy", bucket)).stdout
        await site.admin.upload("pro", "2.0.0", "late.zip", b"late")
        history = await site.audit()

    again = await run(old | AS_ON_A_TERMINAL, "storage", "copy", bucket)
    copied = await run(old | AS_ON_A_TERMINAL, "db", "copy", database)

    assert "verified: 1." in again.stdout
    assert "100%" in again.stderr
    assert "100%" in copied.stderr
    assert "not empty" in (await run(old, "db", "copy", database, status=1)).stderr
    shutil.rmtree(old["data_dir"])
    settings = Settings(data_dir=tmp_path / "new", database_url=database, storage_url=bucket)
    async with local_site(settings, clock) as new:
        # The two newest rows are of this site's own bootstrap.
        assert (await new.audit())[2:] == history
        await Caller(new, customer.authorization).pull("pro", "1.0.0", image)
        assert (await new.admin.get("/v1/products/pro/downloads/latest/late.zip")).body == b"late"
        (await Caller(new, refused.authorization).get("/v2/pro/tags/list")).expect(404)
        # Its chunk stayed behind, so it must not be acknowledged.
        (await new.admin.put(f"{upload}?digest={digest(b'begun')}")).expect(404)


async def test_a_damaged_blob_is_reported_and_not_copied(tmp_path, clock):
    settings = {"data_dir": tmp_path / "data"}
    async with local_site(Settings(**settings), clock) as site:
        await site.stocked("free")
        file_holding(site, b"free zip").write_bytes(b"FREE zip")

        done = await run(settings, "storage", "copy", str(tmp_path / "copy"), status=1)
        await run(settings, "storage", "copy", str(tmp_path / "data/blobs"), status=1)

        assert f"damaged: {digest(b'free zip')}" in done.stdout
        assert len([path for path in (tmp_path / "copy").rglob("*") if path.is_file()]) == 2
        assert len(stored_files(site)) == 3


async def test_a_mistyped_data_folder_does_not_verify(tmp_path):
    assert "TOLLPORT_DATA_DIR" in (await run({"data_dir": tmp_path}, "verify", status=1)).stderr


@only_on("sqlite")
@pytest.mark.parametrize("is_versioned", [False, True])
async def test_gc_says_when_the_bucket_frees_nothing(
    start, backend, versitygw, monkeypatch, tmp_path, is_versioned
):
    bucket = {"storage_url": f"s3://{versitygw.use(monkeypatch, versioned=is_versioned)}"}
    site = await start(**bucket)
    await site.product("free")
    await site.admin.push_blob("free", b"stray")
    site.clock.advance(days=2)

    with capture_logs() as logs:
        await collect_on_schedule(await system_context(site.instance, "job"))
    # The key comes from a file here, which only a real store can show to work.
    secret = os.environ["AWS_SECRET_ACCESS_KEY"]
    monkeypatch.delenv("AWS_SECRET_ACCESS_KEY")
    aws = versitygw.environment | in_files(tmp_path, AWS_SECRET_ACCESS_KEY=secret)
    report = await operate(backend | bucket | aws | {"AWS_SECRET_ACCESS_KEY": None}, "gc")

    assert ("gc.nothing_freed" in [each["event"] for each in logs]) is is_versioned
    assert ("frees no space" in report) is is_versioned
