"""Setting an upstream: who may, and what is understood."""

import pytest

from registry.mirror.locations import Kind, locate
from tests.support.marks import only_on
from tests.support.upstreams.mirror import Mirror
from tests.support.upstreams.registry import built

OCI = {"kind": "oci", "url": "https://registry.example.com/acme/pro"}
GITHUB = {"kind": "github", "url": "https://forge.example.com/acme/pro"}


@pytest.mark.parametrize(
    ("kind", "text", "api"),
    [
        ("oci", "ghcr.io/acme/pro/agent", "https://ghcr.io/v2/acme/pro/agent"),
        ("oci", "oci://r.example.com:5000/pro/", "https://r.example.com:5000/v2/pro"),
        ("oci", "docker.io/nginx", "https://registry-1.docker.io/v2/library/nginx"),
        ("oci", "https://hub.docker.com/r/acme/pro", "https://registry-1.docker.io/v2/acme/pro"),
        ("oci", "http://[::1]:5000/pro", "http://[::1]:5000/v2/pro"),
        ("github", "github.com/Acme/Pro.git", "https://api.github.com/repos/Acme/Pro"),
        ("github", "https://github.com/a/b/releases", "https://api.github.com/repos/a/b"),
        ("github", "https://github.com/a/releases", "https://api.github.com/repos/a/releases"),
        ("github", "https://api.github.com/repos/a/b", "https://api.github.com/repos/a/b"),
        ("github", "https://git.example.com/a/b", "https://git.example.com/api/v3/repos/a/b"),
        ("forgejo", "example.com/git/a/b", "https://example.com/git/api/v1/repos/a/b"),
        ("forgejo", "example.com/api/v1/repos/a/b", "https://example.com/api/v1/repos/a/b"),
    ],
)
def test_a_url_is_read_as_people_copy_it(kind, text, api):
    assert str(locate(Kind(kind), text).apis[0]) == api


@only_on("sqlite")
async def test_bad_settings_are_refused_by_name(vendor):
    path = Mirror(vendor.site).path
    for settings, cause in [
        (OCI | {"kind": "svn"}, "kind: "),
        (OCI | {"url": "https://registry.example.com"}, "url: must name a repository"),
        (OCI | {"url": "registry.example.com/pro:latest"}, "with no tag"),
        (OCI | {"url": "https://ann:hunter2@registry.example.com/pro"}, "no password in it"),
        (OCI | {"url": "ftp://registry.example.com/pro"}, "url: must be an http"),
        (OCI | {"url": "https://registry.example.com:99999/pro"}, "url: must be an http"),
        (OCI | {"url": "https://[/pro"}, "url: must be an http"),
        (OCI | {"url": "https://registry.example.com/pro?token=hunter2"}, "no query"),
        (OCI | {"repository": "other"}, "repository: must be pro, or start with pro/"),
        (OCI | {"repository": "pro/Agent"}, "repository: "),
        (OCI | {"secret": "hunter2\0"}, "secret: "),
        (OCI | {"every_minutes": -1}, "every_minutes: "),
        (OCI | {"tags": ["a b"]}, "tags.0: "),
        (OCI | {"token_service": "auth"}, "token_service: "),
        (OCI | {"password": "hunter2"}, "password: unknown field"),
        (GITHUB | {"url": "https://github.com/acme"}, "url: must name a repository"),
        (GITHUB | {"url": "https://github.com/acme/pro/releases/tag/v1"}, "url: must name"),
        (GITHUB | {"url": "https://forge.example.com/acme/%2E%2E"}, "url: must name"),
        (GITHUB | {"secret": "hunter2\nX: y"}, "secret: "),
    ]:
        refusal = (await vendor.admin.put(path, settings)).expect(422)
        assert cause in refusal.json["detail"]
        assert b"hunter2" not in refusal.body
    (await vendor.admin.put(f"{path}%20x", OCI)).expect(400)
    (await vendor.admin.put(path.replace("/pro/", "/none/"), OCI)).expect(404)
    assert await vendor.admin.items("/v1/admin/products/pro/upstreams") == []


async def test_only_an_admin_who_may_publish_everywhere_sets_or_syncs_one(vendor, registry):
    site, mirror = vendor.site, await Mirror.of(vendor.site, registry)
    others = [
        await site.member("pro", role="publisher"),
        await site.user("support"),
        await site.user("admin", products=["pro"]),
        await site.user("admin", actions=["pull", "manage"]),
    ]

    for other in others:
        (await other.put(mirror.path, registry.settings)).expect(403)
        (await other.post(f"{mirror.path}/sync?dry_run=true")).expect(403)
        (await other.delete(mirror.path)).expect(403)
    assert registry.seen == []


async def test_a_dry_run_tries_settings_and_keeps_nothing(vendor, registry):
    registry.push(built("one"), "1.0.0")
    mirror = Mirror(vendor.site)

    tried = await mirror.set(**registry.settings, dry_run=True)

    [coming] = tried["would_copy"]
    assert coming == {"tags": ["1.0.0"], "news": "new", "is_history": True, "published_at": None}
    [hint] = (await mirror.set(**registry.settings, tags=["v1.*"], dry_run=True))["would_leave"]
    assert hint["detail"] == "the patterns match none of the upstream's tags, such as 1.0.0"
    (await vendor.admin.get(mirror.path)).expect(404)
    assert await vendor.site.audit(action="upstream.created") == []


async def test_each_change_is_audited_and_removing_keeps_the_releases(vendor, registry):
    registry.push(built("one"), "1.0.0")
    mirror = await Mirror.of(vendor.site, registry)
    await mirror.set(**registry.settings)
    await mirror.sync()
    await mirror.set(**registry.settings, every_minutes=5)
    await vendor.site.remove("products/pro/upstreams/origin")

    actions = [row["action"] for row in await vendor.site.audit(product="pro")]
    assert sorted(each for each in actions if each.startswith("upstream.")) == [
        f"upstream.{verb}" for verb in ("created", "deleted", "sync_requested", "updated")
    ]
    assert await vendor.versions() == ["1.0.0"]
