"""A long task rests for longer than SQLite waits between two tries at its lock."""

from types import SimpleNamespace

from gateway.storage import pacing


async def test_a_task_rests_after_each_stretch_of_work(monkeypatch):
    now, rests = [0.0], []

    async def sleep(seconds):
        rests.append(seconds)
        now[0] += seconds

    loop = SimpleNamespace(time=lambda: now[0])
    monkeypatch.setattr(
        pacing, "asyncio", SimpleNamespace(sleep=sleep, get_running_loop=lambda: loop)
    )

    async for _ in pacing.paced(range(7)):
        now[0] += 0.08

    assert [seconds > 0.1 for seconds in rests] == [False, False, False, True, False, False, True]
