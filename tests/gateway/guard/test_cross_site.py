"""A browser says where a request came from, and only Tollport's own pages may change anything."""


async def test_neither_another_site_nor_another_host_of_this_one_changes_anything(site):
    async def create(origin):
        body = {"slug": origin, "name": "New"}
        return await site.admin.post("/v1/admin/products", body, headers={"Sec-Fetch-Site": origin})

    for origin in ("cross-site", "same-site"):
        refused = (await create(origin)).expect(403)
        assert [row["reason"] for row in await site.audit_of(refused)] == ["out_of_scope"]
    for origin in ("same-origin", "none"):
        (await create(origin)).expect(201)

    made = await site.admin.items("/v1/admin/products")
    assert {product["slug"] for product in made} == {"same-origin", "none"}


async def test_a_link_on_another_site_still_leads_to_a_download(site):
    await site.stocked("free")
    user, path = await site.member(), "/v1/products/free/downloads/1.0.0/app.zip"

    for method in ("GET", "HEAD"):
        (await user.request(method, path, headers={"Sec-Fetch-Site": "cross-site"})).expect(200)
