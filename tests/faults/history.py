"""The faults of a history. Each breaks something, lets the load run into it, and mends it."""

import asyncio
import random
import signal
import time
from asyncio import to_thread
from collections import Counter
from contextlib import contextmanager, suppress

import asyncpg

from gateway.app import open_instance
from gateway.settings import Settings
from gateway.storage.pairing import Standing
from tests.faults.ledger import Failover
from tests.faults.workload import FACTS, Cut, Unavailable, persist, until

# How many of each are in a hundred. Those that wait for one of Tollport's timeouts are rare.
# A short history has one of each from the top.
KINDS = {
    "failover_past_an_idle_replica": 2,
    "kill_of_a_replica": 4,
    "crash_of_postgresql": 9,
    "restart_of_the_pooler": 13,
    "silent_connections_that_close": 14,
    "restart_of_s3": 11,
    "freeze_inside_a_change": 9,
    "failover_with_the_standby_behind": 2,
    "failover": 1,
    "failover_from_a_silent_primary": 1,
    "failover_after_a_clean_shutdown": 1,
    "kill_inside_a_change": 2,
    "restart_of_a_replica": 2,
    "restart_of_postgresql_with_the_standby_behind": 5,
    "crash_of_the_standby": 3,
    "silent_database": 7,
    "silent_s3": 9,
    "silent_connections_for_good": 3,
    "freeze_inside_a_change_past_its_lease": 1,
    "vanishing_inside_a_change": 1,
}

_WAITING_TO_LOG_A_CHANGE = """
    SELECT application_name FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE relation = 'changes'::regclass AND NOT granted
"""


def plan(count, seed):
    """The kinds of that many faults: one of each, then shuffled hundreds, in a random order."""
    chance, kinds = random.Random(seed), list(KINDS)
    hundred = list(Counter(KINDS).elements())
    while len(kinds) < count:
        kinds += chance.sample(hundred, len(hundred))
    return chance.sample(kinds[:count], count)


class History:
    def __init__(self, cluster, workload, seed):
        self.cluster, self.workload, self.ledger = cluster, workload, workload.ledger
        self.faults, self.slowest_recovery = Counter(), Counter()
        self.dropped_facts, self.adoptions = set(), 0
        self._chance = random.Random(f"{seed} faults")

    async def suffer(self, kind):
        """One fault, after which the ledger must be in order and each replica serve again."""
        await getattr(self, kind)()
        mended = time.monotonic()
        self.workload.judge()
        await self._prove_service(*self.cluster.replicas)
        for relay in self.cluster.relay_to.values():
            relay.close_connections(only_silent=True)
        self.faults[kind] += 1
        self.slowest_recovery[kind] = max(self.slowest_recovery[kind], time.monotonic() - mended)

    async def kill_of_a_replica(self):
        await self._restart(self._pick()[0], signal.SIGKILL)

    async def restart_of_a_replica(self):
        await self._restart(self._pick()[0], signal.SIGTERM)

    async def kill_inside_a_change(self):
        victim, _ = self._pick()
        with self.ledger.absence(victim.name):
            await self._freeze_inside_a_change(victim)
            await self._restart(victim, signal.SIGKILL)

    async def freeze_inside_a_change(self):
        victim, _ = self._pick()
        await self._freeze_inside_a_change(victim)
        await self._a_moment()
        victim.send_signal(signal.SIGCONT)

    async def freeze_inside_a_change_past_its_lease(self):
        """The other replica takes changes again, and only then does the frozen one go on."""
        victim, other = self._pick()
        with self.ledger.absence(victim.name):
            await self._freeze_inside_a_change(victim)
            with self._out_of_rotation(victim):
                await self._do_business(other)
                victim.send_signal(signal.SIGCONT)

    async def vanishing_inside_a_change(self):
        """The replica's machine is gone, so the database never hears that its client is."""
        victim, other = self._pick()
        with self.ledger.absence(victim.name):
            await self._freeze_inside_a_change(victim)
            for relay in victim.relays:
                relay.silence_connections()
            await asyncio.gather(self._restart(victim, signal.SIGKILL), self._do_business(other))

    async def crash_of_postgresql(self):
        await self._stop_and_start(self.cluster.primary)

    async def crash_of_the_standby(self):
        await self._stop_and_start(self.cluster.standby)

    async def restart_of_postgresql_with_the_standby_behind(self):
        """Meanwhile only the standby answers, and it has not heard of a revoke."""
        client = self.workload.client()
        customer = await self._new_customer(client)
        await self._leave_the_standby_behind()
        await self.workload.revoke(client, customer)
        await self.cluster.stop(self.cluster.primary, "fast")
        await self._a_moment()
        with suppress(Unavailable, Cut):
            await self.workload.read(self.workload.client(self.cluster.direct), customer)
        await self.cluster.start(self.cluster.primary)
        await to_thread(self.cluster.standby.reconnect)

    async def restart_of_the_pooler(self):
        await self._stop_and_start(self.cluster.pooler)

    async def restart_of_s3(self):
        await self._stop_and_start(self.cluster.s3)

    async def silent_connections_for_good(self):
        """A firewall forgets a replica's connections to the database. New ones work."""
        for relay in self._pick()[0].relays:
            relay.silence_connections()

    async def silent_connections_that_close(self):
        relays = self._pick()[0].relays
        for relay in relays:
            relay.silence_connections()
        await self._a_moment()
        for relay in relays:
            relay.close_connections(only_silent=True)

    async def silent_database(self):
        await self._go_silent(self._pick()[0].relays)

    async def silent_s3(self):
        await self._go_silent([self.cluster.relay_to[self.cluster.s3]])

    async def failover(self):
        await to_thread(self.cluster.standby.catch_up)
        await self._fail_over()
        await self._tidy_up()

    async def failover_after_a_clean_shutdown(self):
        await to_thread(self.cluster.standby.catch_up)
        assert not await self._fail_over("fast"), "a clean shutdown sends the standby everything"
        await self._tidy_up()

    async def failover_with_the_standby_behind(self):
        await self._leave_the_standby_behind()
        await self._do_business(self._pick()[0])
        await self._a_moment()
        assert await self._fail_over()
        await self._tidy_up()

    async def failover_from_a_silent_primary(self):
        """Its address stays silent until both replicas have found the new primary."""
        await to_thread(self.cluster.standby.catch_up)
        await self._fail_over(silently=True)
        await self._prove_service(*self.cluster.replicas)
        await self._tidy_up()

    async def failover_past_an_idle_replica(self):
        """It wakes to a history that is longer than the one it knew, and is another one."""
        (idle, busy), workload = self._pick(), self.workload
        client = workload.client(busy)
        revoked_afterwards = await self._new_customer(client)
        await self._leave_the_standby_behind()
        sold_in_vain = await self._new_customer(client)
        await self._do_business(busy)
        customers = [revoked_afterwards, sold_in_vain, *workload.latest_customers()]
        with self._out_of_rotation(idle):
            await self._read_as(customers, idle)
            await until(lambda: not workload.under_way[idle.name])
            # It writes its counts of pulls within a second. Then no job of its own must wake it.
            await asyncio.sleep(1.3)
            idle.send_signal(signal.SIGSTOP)
            known = await self._revision()
            # Among the new primary's first changes, whose numbers the idle replica has seen.
            assert await self._fail_over(then=lambda: workload.revoke(client, revoked_afterwards))
            while await self._revision() < known:
                await self._prove_service(busy)
            idle.send_signal(signal.SIGCONT)
            await self._read_as(customers, idle)
        await self._tidy_up()

    async def _fail_over(self, mode="immediate", *, silently=False, then=None):
        """Fences the primary and promotes the standby. Returns the facts that this dropped."""
        cluster = self.cluster
        old, new = cluster.primary, cluster.standby
        if silently:
            cluster.relay_to[old].go_silent()
            await to_thread(old.stop, mode)
        else:
            await cluster.stop(old, mode)
        fenced = self.ledger.now()
        await to_thread(new.finish_replaying)
        kept = await to_thread(self._facts, new)
        failover = Failover(fenced, promoted=self.ledger.now())
        await to_thread(new.promote)
        await to_thread(cluster.pooler.point_at, new)
        cluster.primary, cluster.standby = new, old
        if then:
            await then()
        written = await to_thread(self._facts_of_the_fenced, old)
        dropped = {row.partition("|")[0] for row in written - kept}
        self.ledger.failed_over(failover, dropped)
        self.dropped_facts |= dropped
        return dropped

    def _facts(self, server):
        return set(server.sql(FACTS, self.cluster.database).splitlines())

    def _facts_of_the_fenced(self, server):
        with server.fenced():
            return self._facts(server)

    async def _revision(self):
        query = "SELECT value FROM revision"
        return int(await to_thread(self.cluster.primary.sql, query, self.cluster.database))

    async def _leave_the_standby_behind(self):
        await to_thread(self.cluster.standby.catch_up)
        await to_thread(self.cluster.standby.cut_off)

    async def _tidy_up(self):
        """What an operator does after a failover: a new standby, and maybe `storage adopt`."""
        await to_thread(self.cluster.standby.rebuild, self.cluster.primary)
        self.cluster.relay_to[self.cluster.standby].answer_again()
        async with open_instance(Settings(**self.cluster.place)) as instance:
            if await instance.blobs.pairing.standing() is not Standing.LIVE:
                await instance.blobs.pairing.adopt()
                self.adoptions += 1

    async def _freeze_inside_a_change(self, victim):
        """Holds up the changes' last statement until it is the victim's, and stops it there."""
        blocker = await asyncpg.connect(self.cluster.url)
        try:
            async with asyncio.timeout(60):
                while not await self._freeze_if_next(blocker, victim):
                    await asyncio.sleep(0.01)
        finally:
            await blocker.close()

    async def _freeze_if_next(self, blocker, victim):
        async with blocker.transaction():
            await blocker.execute("LOCK changes IN SHARE MODE")
            while (name := await blocker.fetchval(_WAITING_TO_LOG_A_CHANGE)) is None:
                await blocker.execute("SELECT pg_stat_clear_snapshot(), pg_sleep(0.01)")
            if name == victim.name:
                victim.send_signal(signal.SIGSTOP)
            return name == victim.name

    async def _restart(self, replica, number):
        with self.ledger.absence(replica.name), self._out_of_rotation(replica):
            await replica.stop(number)
            await replica.start()

    async def _stop_and_start(self, server):
        await self.cluster.stop(server)
        await self._a_moment()
        await self.cluster.start(server)

    async def _go_silent(self, relays):
        for relay in relays:
            relay.go_silent()
        await self._a_moment()
        for relay in relays:
            relay.answer_again()
            relay.close_connections(only_silent=True)

    async def _new_customer(self, client):
        customer = await persist(self.workload.sign_up, client)
        await self.workload.sell(client, customer)
        return customer

    async def _do_business(self, replica):
        """Returns once that replica has taken a push, an order and a revoke."""
        client = self.workload.client(replica)
        await persist(self.workload.push, client)
        await persist(self.workload.entitle, client)

    async def _read_as(self, customers, replica):
        client = self.workload.client(replica)
        for customer in customers:
            await persist(self.workload.read, client, customer)

    async def _prove_service(self, *replicas):
        await asyncio.gather(*map(self.workload.prove_service, replicas))

    @contextmanager
    def _out_of_rotation(self, replica):
        self.workload.replicas.remove(replica)
        yield
        self.workload.replicas.append(replica)

    def _pick(self):
        """Both replicas, in a random order."""
        return self._chance.sample(self.cluster.replicas, 2)

    def _a_moment(self):
        return asyncio.sleep(self._chance.uniform(0.05, 0.5))
