"""A digest is not a permission, a name is not an identity, and nobody raises their own rights."""

import pytest

from tests.support.site import Image, digest
from tests.support.wire import next_status, raw_request

SECRET_LAYER = b"pro layer"


@pytest.fixture
async def shop(site):
    await site.stocked("free")
    site.secret_image = await site.stocked("pro", restricted=True)
    return site


async def test_a_digest_is_of_no_use_in_another_product(shop):
    user = await shop.member()

    blob = await user.get(f"/v2/free/blobs/{digest(SECRET_LAYER)}")
    manifest = await user.get(f"/v2/free/manifests/{shop.secret_image.digest}")

    assert blob.fingerprint == (await user.get(f"/v2/free/blobs/{digest(b'none')}")).fingerprint
    assert (blob.code, manifest.code) == ("BLOB_UNKNOWN", "MANIFEST_UNKNOWN")


@pytest.mark.parametrize("source", ["&from=pro", "&from=nil", "&from=free", "", "&from=../pro"])
async def test_a_mount_needs_the_right_to_pull_its_source(shop, source):
    publisher = await shop.member("free", role="publisher")

    answer = await publisher.post(f"/v2/free/blobs/uploads/?mount={digest(SECRET_LAYER)}{source}")

    answer.expect(202)
    (await shop.admin.head(f"/v2/free/blobs/{digest(SECRET_LAYER)}")).expect(404)
    reasons = {"&from=pro": ["not_entitled"], "&from=nil": ["unknown_product"]}.get(source, [])
    assert [row["reason"] for row in await shop.audit_of(answer)] == reasons


async def test_a_token_narrows_a_mount(shop):
    path = f"/v2/free/blobs/uploads/?mount={digest(SECRET_LAYER)}&from=pro"
    narrow = await shop.admin.with_token("repository:free:push")
    wide = await shop.admin.with_token("repository:free:push", "repository:pro:pull")

    (await narrow.post(path)).expect(202)
    (await wide.post(path)).expect(201)


async def test_naming_it_in_a_manifest_does_not_bring_it_along(shop):
    publisher = await shop.member("free", role="publisher")

    for thief in (shop.secret_image, Image.index(shop.secret_image)):
        answer = await publisher.put_manifest("free", "stolen", thief)
        assert answer.expect(400).code == "MANIFEST_BLOB_UNKNOWN"

    (await publisher.get("/v2/free/manifests/stolen")).expect(404)


async def test_nor_does_naming_it_where_the_specification_checks_nothing(shop):
    publisher = await shop.member("free", role="publisher")
    foreign = {
        "mediaType": "application/vnd.oci.image.layer.nondistributable.v1.tar",
        "digest": digest(SECRET_LAYER),
        "size": len(SECRET_LAYER),
    }
    await publisher.push(
        "free", "sly", Image.of(layers=[foreign], subject=shop.secret_image.descriptor)
    )

    (await publisher.get(f"/v2/free/blobs/{digest(SECRET_LAYER)}")).expect(404)
    (await publisher.get(f"/v2/free/manifests/{shop.secret_image.digest}")).expect(404)


async def test_a_new_product_inherits_nothing_from_a_deleted_namesake(shop):
    holder = await shop.member("pro")
    limited = await shop.credential(await shop.user("admin"), products=["pro"])
    tokens = [await each.with_token("repository:pro:pull") for each in (holder, limited)]
    (await limited.get("/v2/pro/manifests/1.0.0")).expect(200)

    await shop.remove("products/pro")
    await shop.product("pro", restricted=True)

    for caller in (holder, limited, *tokens):
        assert (await caller.get("/v2/pro/tags/list")).expect(404).code == "NAME_UNKNOWN"
    (await shop.admin.get("/v2/pro/manifests/1.0.0")).expect(404)
    (await shop.admin.get(f"/v2/pro/blobs/{digest(SECRET_LAYER)}")).expect(404)
    assert await shop.admin.items("/v1/products/pro/downloads") == []


async def test_a_customer_cannot_push_or_delete(shop):
    user = await shop.member("pro", role="tenant_admin", actions=["pull", "manage"])
    token = await user.with_token("repository:pro:pull,push,delete")

    for caller in (user, token):
        assert (await caller.post("/v2/pro/blobs/uploads/")).expect(403).code == "DENIED"
        (await caller.put_manifest("pro", "mine", shop.secret_image)).expect(403)
        (await caller.delete("/v2/pro/manifests/1.0.0")).expect(403)
    (await user.upload("pro", "1.0.0", "evil", b"x")).expect(404)
    pushing = {"name": "x", "actions": ["push"]}
    (await shop.admin.post(f"/v1/admin/users/{user.id}/credentials", pushing)).expect(422)


async def test_a_publisher_pushes_only_where_it_holds_a_grant(shop):
    publisher = await shop.user("publisher")
    (await publisher.post("/v2/free/blobs/uploads/")).expect(403)
    (await publisher.upload("free", "2", "a", b"x")).expect(403)
    (await publisher.upload("pro", "2", "a", b"x")).expect(404)

    await shop.grant(publisher, "pro")

    await publisher.push("pro/agent", "2", Image.of(b"new"))
    (await publisher.upload("pro", "2", "a", b"x")).expect(201)
    (await publisher.delete("/v2/pro/manifests/1.0.0")).expect(403)


async def test_a_backfill_does_not_make_a_publisher(shop):
    publisher = await shop.user("publisher")
    await shop.restrict("free")

    (await publisher.get("/v2/free/manifests/1.0.0")).expect(200)
    (await publisher.post("/v2/free/blobs/uploads/")).expect(403)


@pytest.mark.parametrize("role", ["billing", "support"])
async def test_only_an_admin_touches_staff(shop, role):
    staff, colleague = await shop.user(role), await shop.user("publisher")
    theirs = await shop.grant(colleague, "pro")
    attempts = [
        staff.post("/v1/admin/grants", {"user": staff.id, "kind": "product", "target": "pro"}),
        staff.post("/v1/admin/grants", {"user": colleague.id, "kind": "product", "target": "pro"}),
        staff.delete(f"/v1/admin/grants/{theirs['id']}"),
        staff.post(f"/v1/admin/users/{colleague.id}/entitlements/revoke", {"product": "pro"}),
        staff.patch(f"/v1/admin/users/{staff.id}", {"role": "admin"}),
        staff.post("/v1/admin/users", {"email": "new@example.com", "role": "admin"}),
        staff.post(f"/v1/admin/users/{colleague.id}/credentials", {"name": "x"}),
        staff.delete(f"/v1/admin/credentials/{colleague.credential_id}"),
    ]

    assert [(await attempt).status for attempt in attempts] == [403] * len(attempts)
    (await staff.get("/v2/pro/tags/list")).expect(404)
    (await colleague.get("/v2/pro/tags/list")).expect(200)


async def test_a_credential_creates_no_wider_or_longer_lived_one(shop):
    limits = {
        "products": ["free"],
        "actions": ["pull", "manage"],
        "expires_at": shop.clock.after(days=1),
    }
    parent = await shop.user("admin", **limits)
    path = f"/v1/admin/users/{parent.id}/credentials"
    wider = [
        ("products", None),
        ("products", ["free", "pro"]),
        ("actions", None),
        ("actions", ["push"]),
        ("expires_at", None),
        ("expires_at", shop.clock.after(days=1, seconds=1)),
    ]

    for field, value in wider:
        answer = await parent.post(path, {"name": "child", **limits, field: value})
        assert field in answer.expect(403, 422).json["detail"]
    (await parent.post(path, {"name": "child", **limits})).expect(201)


async def test_a_credential_limited_to_products_manages_only_those(shop):
    limited, user = await shop.user("admin", products=["free"]), await shop.member("pro")
    grant = {"user": user.id, "kind": "product"}

    assert [item["slug"] for item in await limited.items("/v1/admin/products")] == ["free"]
    assert {item["target"] for item in await limited.items("/v1/admin/grants")} == {None}
    (await limited.put("/v1/admin/products/pro/restricted", {"restricted": False})).expect(404)
    (await limited.post("/v1/admin/grants", grant | {"target": "pro"})).expect(422)
    (await limited.post("/v1/admin/grants", grant | {"target": "free"})).expect(201)
    (await limited.patch(f"/v1/admin/users/{user.id}", {"role": "admin"})).expect(403)
    (await limited.get("/v1/admin/audit")).expect(403)
    (await limited.get("/v1/admin/credentials")).expect(403)
    borrowed = {"name": "x", "products": ["free"]}
    (await limited.post("/v1/admin/users/admin@example.com/credentials", borrowed)).expect(403)
    (await limited.get(f"/v1/admin/explain?user={user.id}&product=pro")).expect(404)


async def test_to_such_a_credential_another_product_is_as_unknown_as_a_missing_one(site):
    for slug in ("own", "other"):
        await site.product(slug)
    admin, customer = await site.user("admin", products=["own"]), await site.member()

    for slug in ("other", "missing"):
        new = {"name": "test", "products": [slug]}
        answer = await admin.post(f"/v1/admin/users/{customer.id}/credentials", new)
        assert answer.expect(422).json["detail"] == f"products: there is no product '{slug}'"


async def test_a_credential_that_may_not_delete_a_file_may_not_delete_its_product(shop):
    manager = await shop.user("admin", actions=["manage"])
    (await manager.delete("/v1/admin/products/free")).expect(403)


@pytest.mark.parametrize("removal", ["credential", "role"])
async def test_holding_back_a_body_does_not_outlast_a_removal(shop, removal):
    requests = [
        ("POST", "/v1/admin/users", b'{"email": "again@example.com", "role": "admin"}'),
        ("PUT", "/v2/pro/manifests/late", shop.secret_image.manifest),
        ("PUT", "/v1/admin/products/pro/releases/2/files/late", b"late"),
    ]
    for method, path, body in requests:
        leaver = await shop.user("admin")
        headers = {"Expect": "100-continue", "Content-Length": len(body)}
        async with raw_request(leaver, method, path, headers) as (reader, writer):
            assert await next_status(reader) == 100
            if removal == "credential":
                await shop.remove(f"credentials/{leaver.credential_id}")
            else:
                await shop.change(f"users/{leaver.id}", role="support")
            writer.write(body)
            assert await next_status(reader) in ((401,) if removal == "credential" else (403, 404))

    assert len(await shop.audit(action="access.denied")) == len(requests)


async def test_admin_rest_takes_neither_a_token_nor_a_credential_that_may_not_manage(shop):
    token = await shop.admin.with_token()
    (await token.get("/v1/admin/users")).expect(401)
    (await token.get("/auth/token")).expect(401)
    (await (await shop.user("admin", actions=["pull", "push"])).get("/v1/admin/users")).expect(403)


async def test_a_demoted_admins_credentials_shrink_with_the_role(shop):
    former = await shop.user("admin")
    await shop.change(f"users/{former.id}", role="support")

    (await former.get("/v2/pro/tags/list")).expect(404)
    (await former.post("/v2/free/blobs/uploads/")).expect(403)


async def test_another_sites_page_cannot_use_a_remembered_password(shop):
    body = {"email": "intruder@example.com", "role": "admin"}
    forged = {"Sec-Fetch-Site": "cross-site"}
    (await shop.admin.post("/v1/admin/users", body, headers=forged)).expect(403)
