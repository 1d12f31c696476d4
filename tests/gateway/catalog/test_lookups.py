"""The reads of the index: they agree with the decision, give nothing away, and stay few."""

from contextlib import contextmanager

from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import create_engine, event, insert, select, text

from gateway.access.decision import Coverage
from gateway.access.windows import UNLIMITED, Window
from gateway.catalog.index.claims import OWN_NUMBERING, release_of
from gateway.catalog.index.conditions import is_covered
from gateway.catalog.index.tables import claims
from gateway.catalog.ordering import numbers_key
from tests.support.histories import seeded
from tests.support.local import Clock
from tests.support.marks import only_on
from tests.support.releases import FILES
from tests.support.site import digest

NUMBERS = st.lists(st.sampled_from([0, 1, 2, 10]), min_size=2, max_size=3)
DAYS = st.integers(1, 3).map(lambda day: Clock().now.replace(day=day))
CLAUSES = st.builds(
    lambda form, numbers: form.format(".".join(map(str, numbers)), numbers[0]),
    st.sampled_from(
        [">={0}", ">{0}", "<={1}", "<{0}", "=={0}", "!={0}", "~={0}", "=={0}.*", "!={1}.*"]
    ),
    NUMBERS,
)
WINDOWS = st.builds(
    Window.of,
    st.none() | DAYS,
    st.none() | st.lists(CLAUSES, min_size=1, max_size=2).map(",".join),
    st.sampled_from([None, ["stable"], ["rc"]]),
)
CLAIMS = st.fixed_dictionaries(
    {
        "numbers": NUMBERS.map(numbers_key) | st.sampled_from([None, OWN_NUMBERING]),
        "channel": st.sampled_from(["stable", "rc"]),
        "published_at": DAYS,
        "replaced_at": st.none() | DAYS,
        "state": st.sampled_from(["live", "live", "yanked", "draft"]),
    }
)


@seeded(150)
@given(
    st.lists(CLAIMS, min_size=20, max_size=20),
    st.just(UNLIMITED) | st.tuples(WINDOWS),
    st.tuples(WINDOWS),
    st.booleans(),
    st.booleans(),
)
def test_a_search_finds_exactly_the_claims_that_the_decision_accepts(
    rows, membership, entitlement, yanks, drafts
):
    coverage, engine = Coverage(membership, entitlement, yanks, drafts), create_engine("sqlite://")
    same = {"product_id": "p", "subject": "s", "is_release": True, "version": "v"}
    with engine.begin() as connection:
        claims.create(connection)
        connection.execute(
            insert(claims), [same | row | {"source": str(n)} for n, row in enumerate(rows)]
        )
        accepted = {
            row.source
            for row in connection.execute(select(claims))
            if coverage.covers(release_of(row))
        }
        found = connection.scalars(select(claims.c.source).where(is_covered(claims, coverage)))
        assert set(found) == accepted
    engine.dispose()


@contextmanager
def index_reads(site):
    """The statements that read the index meanwhile."""
    seen, engine = [], site.instance.db._reads.sync_engine

    def note(connection, cursor, statement, *_):
        if "paths" in statement or "holdings" in statement:
            seen.append(statement)

    event.listen(engine, "before_cursor_execute", note)
    yield seen
    event.remove(engine, "before_cursor_execute", note)


async def test_what_is_withheld_takes_the_same_reads_as_what_is_missing(site, vendor):
    customer = await vendor.customer(versions="<2")
    image = await vendor.push("hidden", "2.0.0", "2")
    await vendor.upload("2.0.0")
    pairs = [
        ("/v2/pro/manifests/{}", "2.0.0", "3.0.0"),
        ("/v2/pro/manifests/{}", "2", "3"),
        ("/v2/pro/manifests/{}", image.digest, digest(b"absent")),
        ("/v2/pro/blobs/{}", digest(b"hidden"), digest(b"absent too")),
        (FILES + "/{}/app", "2.0.0", "3.0.0"),
        (FILES + "/latest/{}", "app", "other"),
    ]

    for path, *names in pairs:
        for is_cold in (True, False):
            reads = []
            for name in names:
                with index_reads(site) as seen:
                    (await customer.user.get(path.format(name))).expect(404)
                reads.append(seen)
            assert (reads[0] == reads[1], bool(reads[0])) == (True, is_cold), path


async def test_a_push_outdates_only_what_it_touches(site, vendor):
    customer = await vendor.customer(versions="<2")
    image = await vendor.push("old", "1.0.0")
    await vendor.upload("1.0.0")

    async def fetch():
        return (
            await customer.image("1.0.0"),
            await customer.has_blob(digest(b"old")),
            await customer.file("1.0.0"),
        )

    await fetch()
    await site.instance.flush_counters()
    await vendor.push("new", "2.0.0", "latest")
    await vendor.upload("2.0.0")

    with index_reads(site) as seen:
        assert await fetch() == (image.digest, True, "1.0.0")
    assert seen == []


async def test_a_yank_and_a_publication_bind_on_another_replica(start, vendor):
    other, customer = await start(), await vendor.customer()
    customer.user.site = other
    image = await vendor.push("image", "1.0.0", "latest")
    await vendor.draft("2.0.0")
    await vendor.push(image, "2.0.0")
    await vendor.upload("2.0.0")

    async def fetch():
        tags = [bool(await customer.image(each)) for each in ("1.0.0", "latest", image)]
        return [
            *tags,
            await customer.has_blob(digest(b"image")),
            bool(await customer.file("latest")),
        ]

    assert await fetch() == [True, True, True, True, False]
    await vendor.yank("1.0.0")
    assert await fetch() == [False] * 5
    await vendor.change("2.0.0", draft=False)
    assert await fetch() == [False, True, True, True, True]


@only_on("postgres")
async def test_postgresql_does_not_stop_to_compile_a_search_or_to_start_workers(site):
    assert await site.instance.db.scalar(text("SHOW jit")) == "off"
    assert await site.instance.db.scalar(text("SHOW max_parallel_workers_per_gather")) == "0"
