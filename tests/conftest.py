"""A test that takes `site` or `served` runs once on SQLite and once on PostgreSQL."""

import gc
import os
import shutil
from contextlib import AsyncExitStack

import pytest
import uvloop

pytest.register_assert_rewrite("tests.support", "tests.clients.support")

from gateway.settings import Settings  # noqa: E402
from tests.support.local import Clock, local_site, migrate_template  # noqa: E402
from tests.support.lookups import look_up_once  # noqa: E402
from tests.support.loopback import call_only_loopback  # noqa: E402
from tests.support.mail import mail_server  # noqa: E402
from tests.support.passwords import hash_cheaply  # noqa: E402
from tests.support.postgres import Copies, Postgres  # noqa: E402
from tests.support.processes import fork_commands, served_site  # noqa: E402
from tests.support.receiver import ALLOW_LOOPBACK, Receiver  # noqa: E402
from tests.support.s3 import S3Server  # noqa: E402
from tests.support.s3_proxy import S3Proxy  # noqa: E402
from tests.support.scratch import keep_temporary_files_in_memory  # noqa: E402
from tests.support.shop import open_shop  # noqa: E402
from tests.support.statements import compile_once  # noqa: E402
from tests.support.stripe import FakeStripe  # noqa: E402


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as failed")


def pytest_configure():
    keep_temporary_files_in_memory()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome = "failed"
        report.longrepr = f"skipped under --no-skips: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """The modules and the tests live for good, so no later search for garbage need visit them."""
    gc.set_threshold(20_000)
    try:
        return (yield)
    finally:
        gc.collect()
        gc.freeze()


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than there are cores, to use the time that tests spend waiting."""
    workers = yield
    return workers if "PYTEST_XDIST_AUTO_NUM_WORKERS" in os.environ else workers + 1


def pytest_asyncio_loop_factories():
    return {"uvloop": uvloop.new_event_loop}


@pytest.fixture(autouse=True, scope="session")
def _nothing_from_outside():
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith(("TOLLPORT_", "AWS_"))]:
            patch.delenv(name)
        call_only_loopback(patch)
        yield


@pytest.fixture(autouse=True, scope="session")
def _slow_steps_shortened():
    with pytest.MonkeyPatch.context() as patch:
        compile_once(patch)
        look_up_once(patch)
        fork_commands(patch)
        hash_cheaply(patch)
        yield


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as server:
        server.template = server.create_database()
        migrate_template(server.url(server.template))
        server.copies = Copies(server, server.template)
        yield server


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("template")
    migrate_template(Settings(data_dir=folder).database)
    return folder


@pytest.fixture(params=["sqlite", "postgres"])
def backend(request, tmp_path):
    """The settings that say where a fresh instance keeps its data."""
    if request.param == "sqlite":
        shutil.copytree(request.getfixturevalue("sqlite_template"), tmp_path / "data")
        yield {"data_dir": tmp_path / "data"}
        return
    with request.getfixturevalue("postgres").copies.take() as url:
        yield {"data_dir": tmp_path / "data", "database_url": url}


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
async def start(backend, clock):
    """Starts an in-process instance with these settings. A second one shares the first's data."""
    async with AsyncExitStack() as stack:

        async def start(plugins=None, **settings):
            running = local_site(Settings(**backend | settings), clock, plugins)
            return await stack.enter_async_context(running)

        yield start


@pytest.fixture
async def site(start):
    return await start()


@pytest.fixture
async def served(backend):
    async with served_site(backend) as site:
        yield site


@pytest.fixture(scope="session")
def rclone():
    with S3Server("rclone") as server:
        yield server


@pytest.fixture(scope="session")
def moto():
    with S3Server("moto") as server:
        yield server


@pytest.fixture(scope="session")
def versitygw():
    with S3Server("versitygw") as server:
        yield server


@pytest.fixture
async def s3_proxy(versitygw, monkeypatch):
    """Stands between versitygw and a store in this process. `url` names a new bucket."""
    async with S3Proxy(versitygw, versitygw.use(monkeypatch)).running() as proxy:
        monkeypatch.setenv("AWS_ENDPOINT_URL", proxy.endpoint)
        yield proxy


@pytest.fixture
async def stripe(clock):
    async with FakeStripe(lambda: clock().timestamp()).running() as fake:
        yield fake


@pytest.fixture
async def seller(start, stripe):
    """An instance that sells three products through the fake."""
    return await open_shop(await start(**stripe.settings), stripe)


@pytest.fixture
async def receiver():
    async with Receiver().running() as receiver:
        yield receiver


@pytest.fixture
async def hook(start, receiver):
    """A receiver that takes every event of the instance `hook.site`."""
    return await receiver.subscribe(await start(**ALLOW_LOOPBACK))


@pytest.fixture
def mailbox():
    with mail_server() as mailbox:
        yield mailbox


@pytest.fixture
async def open_seller(start, stripe, mailbox):
    """The same, where a buyer with no account gets one."""
    site = await start(**stripe.settings, **mailbox.settings, stripe_sign_up=True)
    return await open_shop(site, stripe)
