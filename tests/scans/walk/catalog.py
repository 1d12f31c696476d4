"""Every change of products, releases, images and files."""

from tests.support.site import Image, digest


async def change_everything(world):
    await _push_and_delete(world.staff)
    await _upload_files(world.staff)
    await _publish_within_a_window(world)
    await _edit_releases(world)
    await _edit_products(world)


async def _push_and_delete(staff):
    uploads = "/v2/pro/agent/blobs/uploads"
    await staff.do("POST", f"{uploads}/?mount={digest(b'base')}&from=pro")
    await staff.do("POST", f"{uploads}/?mount={digest(b'1.1.0')}")
    dropped, kept, _abandoned = [(await staff.post(uploads)).headers["Location"] for _ in range(3)]
    await staff.do("DELETE", dropped)
    await staff.do("PATCH", kept, data=b"chunk")
    await staff.do("GET", kept)
    await staff.do("PUT", f"{kept}?digest={digest(b'chunks')}", data=b"s")
    await staff.do("DELETE", f"/v2/pro/agent/blobs/{digest(b'chunks')}")
    for content in (b"old", b"new"):
        for tag in ("3.0.0", "3.0.0-alpine", "edge"):
            image = await staff.push("pro/agent", tag, Image.of(content))
    await staff.push("pro/agent", image.digest.replace(":", "-") + ".sig", Image.of(b"cosign"))
    for reference in ("3.0.0-alpine", image.digest):
        await staff.do("DELETE", f"/v2/pro/agent/manifests/{reference}")


async def _upload_files(staff):
    csrf = {"headers": {"X-CSRF-Token": staff.csrf}}
    for number, prefix in enumerate(["/v1/admin", "/admin"]):
        file = f"{prefix}/products/pro/releases/4.{number}.0/files/app"
        await staff.do("PUT", f"{file}.zip", data=b"whole", **csrf)
        made = [await staff.do("POST", f"{file}/uploads", **csrf) for _ in range(2)]
        dropped, kept = (f"{file}/uploads/{each['id']}" for each in made)
        await staff.do("DELETE", dropped, **csrf)
        await staff.do("PATCH", f"{kept}?offset=0", data=b"piece", **csrf)
        await staff.do("GET", kept)
        await staff.do("POST", f"{kept}/finish", **csrf)
    await staff.do("DELETE", "/v1/admin/products/pro/releases/4.0.0/files/app")
    await staff.form("/admin/products/pro/releases/4.1.0/delete-file", file="app")


async def _publish_within_a_window(world):
    publisher, image = await world.site.user("publisher"), Image.of(b"base", b"promoted")
    await world.site.grant(publisher, "pro", versions=">=6")
    for tag in ("6.0.0-rc.1", "6.0.0", "6.0", "stable"):
        await publisher.push("pro", tag, image)


async def _edit_releases(world):
    staff, releases = world.staff, "/admin/products/pro/releases"
    await staff.do("PUT", f"/v1{releases}/1.10.0/yank", {"reason": "Loses data"})
    for path in ("manifests/latest", "tags/list", f"blobs/{digest(b'base')}"):
        await world.boss.do("GET", f"/v2/pro/{path}")
    await staff.do("GET", f"{releases}/1.10.0")
    await staff.do("DELETE", f"/v1{releases}/1.10.0/yank")
    await staff.form(f"{releases}/1.9.0/yank", reason="Loses data")
    await staff.form(f"{releases}/1.9.0/restore")
    dated = {"channel": "beta", "published_at": "2029-01-01T00:00:00Z"}
    await staff.do("PATCH", f"/v1{releases}/1.9.0", dated)
    await staff.form(releases, version="5.0.0")
    await staff.push("pro", "5.0.0", Image.of(b"draft"))
    await staff.form(f"{releases}/5.0.0", notes="New")
    await staff.form(f"{releases}/5.0.0/publish")
    await staff.do("DELETE", f"/v1{releases}/4.0.0")
    await staff.do("POST", f"/v1{releases}", {"version": "4.0.0"})
    await staff.do("GET", f"/v1/admin/explain?user={world.lapsed.id}&product=pro&version=4.0.0")


async def _edit_products(world):
    staff = world.staff
    await staff.form("/admin/products", slug="lite", name="Lite")
    for tag in ("1.0.0", "1.0.0-0", "1", "1.0.1"):
        await staff.push("lite", tag, Image.of(b"lite"))
    await staff.do("GET", "/v2/lite/tags/list?n=1&last=1")
    await staff.do("PUT", "/v1/admin/products/lite/releases/1.0.0/yank", {"reason": "Broken"})
    await staff.do("GET", "/v1/admin/products/lite/releases/1.0.0/recall")
    await staff.form("/admin/products/lite", name="Light")
    await staff.form("/admin/products/lite/naming", channels="*-0=beta")
    await staff.form("/admin/products/lite/restricted", restricted="true")
    await staff.do(
        "PUT", "/v1/admin/products/free/restricted", {"restricted": True, "holder": "tenant"}
    )
    await staff.form("/admin/products/lite/delete", confirmation="lite")
    await staff.do("DELETE", "/v1/admin/products/free")
