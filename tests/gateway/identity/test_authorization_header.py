"""The forms of `Authorization` that count as a proof, as none, and as a failed sign-in."""

from tests.support.site import Caller, basic


async def test_what_each_form_of_the_header_counts_as(site):
    await site.product("free")
    user = await site.member()
    encoded = basic(user.secret).removeprefix("Basic ")
    proofs = [f"bearer  {user.secret}", f"BASIC {encoded}", basic(f" {user.secret}\n", "a:b")]
    failures = [f"Digest {user.secret}", f"Basic !{encoded}", "Bearer", basic("")]

    for header in proofs:
        for path in ("/v2/", "/v1/session"):
            (await Caller(site, header).get(path)).expect(200)
    for header in failures:
        refused = (await Caller(site, header).get("/v1/products/free")).expect(401)
        assert [row["reason"] for row in await site.audit_of(refused)] == ["unauthenticated"]
    (await Caller(site, basic("", user="")).get("/v1/products/free")).expect(200)


async def test_a_credentials_id_is_no_secret_and_its_token_keeps_its_limits(site):
    for slug in ("one", "two"):
        await site.product(slug)
    user = await site.credential(await site.member(), products=["one"])
    token = await user.with_token("repository:one:pull", "repository:two:pull")

    (await Caller(site, basic(user.credential_id)).get("/v1/session")).expect(401)
    refused = (await token.get("/v2/two/tags/list")).expect(404)
    [row] = await site.audit_of(refused)
    assert (row["reason"], row["credential"]) == ("out_of_scope", user.credential_id)

    await site.remove(f"credentials/{user.credential_id}")
    [row] = await site.audit_of((await token.get("/v2/")).expect(401))
    assert row["credential"] == user.credential_id
