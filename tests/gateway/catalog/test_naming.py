"""A product's `naming` applies to what is there already."""

from sqlalchemy import update

from gateway.catalog.index.rereading import finish_reading
from gateway.runtime.context import system_context
from gateway.storage.tables import products
from tests.support.site import Image


async def test_a_stable_customer_gets_no_pre_release_and_every_paid_one(vendor):
    withheld = "3.15.0a2 2.0.0b1 1.0.0-SNAPSHOT 2.0.0-M1 3.5.0-preview1 15.0.0-canary.58 26-ea-11"
    served = ["1.1.1a", "1.2.3-devel", "1.8.0_up0.9.1-rc.2"]
    for tag in (*withheld.split(), "edge", "pr-123", *served):
        await vendor.push(tag, tag)
    customer = await vendor.customer(channels=["stable"])

    assert await customer.tags() == served
    assert [await customer.image(tag) for tag in ("3.15.0a2", "edge")] == [None, None]


async def test_a_dry_run_lists_what_the_change_then_reads_otherwise(site, vendor):
    for tag in ("1.0.0", "1.0.1-0", "ee-1.2.0", "20240101"):
        await vendor.push(tag, tag)
    await vendor.upload("1.0.2-0")
    customer = await vendor.customer(channels=["stable"], versions=">=1")
    naming = {"prefixes": ["ee-"], "dates": True, "channels": {"*-0": "beta"}}

    preview = await site.change("products/pro", naming=naming, dry_run=True)

    assert {
        each["name"]: (each["after"]["numbers"], each["after"]["channel"])
        for each in preview["read_otherwise"]
    } == {
        "1.0.1-0": ("1.0.1", "beta"),
        "1.0.2-0": ("1.0.2", "beta"),
        "20240101": ("2024.1.1", "stable"),
        "ee-1.2.0": ("1.2.0", "stable"),
    }
    assert (await customer.tags(), preview["naming"]["dates"]) == (["1.0.0", "1.0.1-0"], False)

    done = await site.change("products/pro", naming=naming)

    assert (done["read_otherwise"], done["naming"]) == (
        preview["read_otherwise"],
        naming | {"own_numbering": []},
    )
    assert (await customer.tags(), await customer.files()) == (
        ["1.0.0", "20240101", "ee-1.2.0"],
        [],
    )
    assert (await vendor.release("1.0.1-0"))["channel"] == "beta"

    await site.change("products/pro", naming={})
    assert (await customer.tags(), await customer.files()) == (
        ["1.0.0", "1.0.1-0"],
        ["1.0.2-0/app"],
    )


async def test_a_new_naming_keeps_chosen_channels_dates_and_yanks(site, vendor):
    old = await vendor.push("old", "20240101")
    await vendor.push("chosen", "1.0.1-0")
    await vendor.push("yanked", "20240102")
    await vendor.change("1.0.1-0", channel="stable")
    await vendor.yank("20240102")
    lapsed = await vendor.lapsed(channels=["stable"])
    await vendor.push("rebuilt", "20240101")
    await vendor.push(Image.artifact({"app": b"later"}), "20240301")

    await site.change("products/pro", naming={"dates": True, "channels": {"*-0": "beta"}})

    assert (await lapsed.tags(), await lapsed.image("20240101")) == (
        ["1.0.1-0", "20240101"],
        old.digest,
    )
    assert await (await vendor.customer()).file("latest") == "later"


async def test_a_chart_with_its_own_numbers_is_judged_by_date_and_channel(site, vendor):
    await vendor.push("main", "1.2.0")
    for tag in ("0.3.0", "0.4.0-rc1"):
        await vendor.push(tag, tag, repository="pro/chart")
    await vendor.change("0.3.0", notes="kept")
    lapsed = await vendor.lapsed()
    await vendor.push("chart", "1.2.0", repository="pro/chart")
    ranged = await vendor.customer(versions=">=1,<1.3", channels=["stable"])

    await site.change("products/pro", naming={"own_numbering": ["pro/chart"]})

    assert await ranged.tags("pro/chart") == ["0.3.0", "1.2.0"]
    assert await lapsed.tags("pro/chart") == ["0.3.0", "0.4.0-rc1"]
    assert await vendor.versions() == ["1.2.0", "chart:0.3.0", "chart:0.4.0-rc1", "chart:1.2.0"]
    assert (await vendor.release("0.3.0"))["notes"] == "kept"
    assert (await vendor.yank("1.2.0"))["tags"] == ["pro:1.2.0"]
    assert (await vendor.yank("0.3.0"))["tags"] == ["pro/chart:0.3.0"]
    assert [await ranged.is_allowed(each) for each in ("chart:1.2.0", "0.3.0")] == [True, False]


async def test_a_naming_can_turn_a_moving_tag_back_into_a_release(site, vendor):
    await vendor.push("image", "1.0.1-0", "1.0.1")
    customer = await vendor.customer(channels=["stable"])
    assert await vendor.versions() == ["1.0.1-0"]

    await site.change("products/pro", naming={"channels": {"*-0": "beta"}})

    assert (await customer.tags(), await vendor.versions()) == (["1.0.1"], ["1.0.1", "1.0.1-0"])


async def test_a_job_finishes_a_reading_that_was_cut_short(site, vendor):
    await vendor.push("image", "1.0.1-0")
    customer = await vendor.customer(channels=["stable"])
    async with site.instance.db.change() as change:
        naming = {"channels": {"*-0": "beta"}}
        await change.execute(update(products).values(naming=naming, unread="cut short"))

    await finish_reading(await system_context(site.instance, "job"))

    assert await customer.tags() == []


async def test_a_bad_naming_is_refused_by_name(vendor):
    for naming, cause in [
        ({"prefix": ["ee-"]}, "naming.prefix: unknown field"),
        ({"prefixes": [""]}, "naming.prefixes.0"),
        ({"channels": {"*": "preview"}}, "'nightly'"),
        ({"own_numbering": ["chart"]}, "pro/chart"),
        (None, "naming"),
    ]:
        answer = await vendor.admin.patch("/v1/admin/products/pro", {"naming": naming})
        assert cause in answer.expect(422).json["detail"]


async def test_an_upload_says_how_its_name_was_read(vendor):
    guessed, said = await vendor.upload("1.0.1-0"), await vendor.upload("2.0.0b1")

    assert (guessed["reading"]["channel"], guessed["reading"]["guess"]) == ("stable", True)
    assert (said["reading"]["numbers"], said["reading"]["channel"], said["reading"]["guess"]) == (
        "2.0.0",
        "beta",
        False,
    )
    assert (await vendor.change("1.0.1-0", channel="stable"))["reading"]["guess"] is False
    await vendor.change("2.0.0b1", channel="rc")
    assert (await vendor.change("2.0.0b1", channel=None))["channel"] == "beta"


async def test_a_naming_extends_a_yank_to_new_variants_and_never_lifts_one(site, vendor):
    for tag in ("ee-2.4.0", "ee-2.4.0-alpine", "2.2.0", "ee-2.2.0", "1.0.0"):
        await vendor.push(tag, tag)
    for version in ("ee-2.4.0", "2.2.0"):
        await vendor.yank(version)
    customer = await vendor.customer()

    await site.change("products/pro", naming={"prefixes": ["ee-"]})
    assert await customer.tags() == ["1.0.0"]
    assert (await vendor.release("ee-2.2.0"))["withdrawn"] is True

    await site.change("products/pro", naming={})
    assert await customer.tags() == ["1.0.0"]
    await vendor.restore("ee-2.2.0")
    assert await customer.tags() == ["1.0.0", "ee-2.2.0"]
