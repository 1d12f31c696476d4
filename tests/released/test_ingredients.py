"""The stored data holds all that it is meant to, as its recorded answers show."""

import re

import pytest

from tests.released import FOLDER, RELEASES, catalog
from tests.released.catalog import REPLACED_FILE
from tests.released.stored import read_record
from tests.support.site import digest


class Recorded:
    """Look-ups in one folder's answers."""

    def __init__(self, folder):
        self.folder, self.record = folder, read_record(folder)
        self.answers = self.record["answers"]

    def rows(self, listing, **fields):
        """The items of one of the admin's lists that have these values."""
        items = self.answers["admin", f"/v1/admin/{listing}"]["json"]["items"]
        return [item for item in items if fields.items() <= item.items()]

    def got(self, who, path):
        """The digest of what was served, or the status of the refusal."""
        return self.answers[who, path].get("digest") or self.answers[who, path]["status"]

    def pulled(self, who, reference, repository="pro"):
        return self.got(who, f"/v2/{repository}/manifests/{reference}")

    def actions_of(self, role):
        [user] = self.rows("users", role=role)
        return {
            each["action"] for each in self.rows(f"audit?user={user['email']}", actor=user["id"])
        }


@pytest.fixture(
    scope="module",
    params=[f"{release}/{name}" for release in RELEASES for name in ("sqlite", "postgres")],
)
def data(request):
    return Recorded(FOLDER / request.param)


def test_it_comes_from_the_commit_that_the_surface_does(data):
    heading = (data.folder.parent / "surface.txt").read_text().partition("\n")[0]
    assert re.findall("[0-9a-f]{40}", heading) == [data.record["commit"]]


def test_windows_by_date_range_and_channel(data):
    assert any(each["updates_until"] for each in data.rows("grants", source="admin"))
    assert data.rows("grants", versions=">=2,<3")
    assert data.rows("grants", channels=["stable"])
    assert data.pulled("lapsed", "2.0.0") == data.pulled("ranged", "1.1.0") == 404
    assert data.pulled("stable", "2.0.0-rc1") == 404 != data.pulled("owner", "2.0.0-rc1")


def test_a_yank_and_tags_that_moved(data):
    assert data.rows("products/pro/releases", version="2.2.0", yank_reason="Loses data")
    assert data.pulled("admin", "2.2.0") == catalog.RECALLED.digest
    assert data.pulled("owner", "2.2.0") == 404
    assert data.pulled("owner", "latest") == catalog.SECOND.digest
    assert data.pulled("lapsed", "latest") == data.pulled("owner", "1") == catalog.UPDATE.digest


def test_a_replaced_file_whose_earlier_bytes_are_kept(data):
    assert data.got("owner", REPLACED_FILE) == digest(catalog.LATER_BYTES)
    assert data.got("lapsed", REPLACED_FILE) == digest(catalog.EARLIER_BYTES)


def test_a_backfill(data):
    assert data.rows("grants", source="backfill", target="studio")
    assert data.pulled("newcomer", "1.0.0", "studio") == 404
    assert data.pulled("owner", "1.0.0", "studio") != 404


def test_a_plan_that_billing_edited_and_rolled_back(data):
    newest_first = data.rows("plans/team/grant-sets")
    assert [each["is_active"] for each in newest_first] == [False, True, False]
    assert data.actions_of("billing") == {"entitlements.plan_mapping.updated"}


def test_overrides_by_the_admin_and_by_support(data):
    assert data.rows("tenants/barred/overrides", capability="product.pro", granted=False)
    assert data.rows("tenants/favoured/overrides", capability="seats", value=50)
    assert data.actions_of("support") == {"entitlements.tenant_override.updated"}


def test_a_stripe_fallback_and_a_live_subscription(data):
    [kept] = data.rows("grants", source="fallback", target="pro", is_active=True)
    assert kept["updates_until"]
    assert data.pulled("fallback", "latest") == catalog.UPDATE.digest
    assert data.rows("grants", source="stripe", target="pro", tenant="paying", is_active=True)
    assert len(data.record["stripe"]["subscriptions"]) == 2


def test_an_index_its_platform_tags_and_its_signature(data):
    assert data.pulled("owner", "1.0.0") == catalog.FIRST.digest
    assert catalog.FIRST.manifest.count(b'"platform"') == 2
    assert data.pulled("owner", "1.0.0-arm64") == catalog.ARM64.digest
    assert data.pulled("owner", catalog.SIGNATURE.digest) == catalog.SIGNATURE.digest


def test_a_second_repository_that_shares_an_image_between_releases(data):
    images = {data.pulled("owner", version, "pro/agent") for version in ("1.0.0", "2.0.0")}
    assert images == {catalog.AGENT.digest}


def test_an_artifact_that_is_also_a_download(data):
    assert data.got("owner", "/v1/products/pro/downloads/2.1.0/app.tar") == digest(b"tar")


def test_a_channel_a_date_and_notes_that_staff_set(data):
    [preview] = data.rows("products/pro/releases", version="2.3.0", channel="beta")
    assert preview["notes"]
    assert data.rows("products/pro/releases", published_at="2029-06-01T00:00:00Z")


def test_a_revoked_grant_an_expired_one_and_a_suspended_tenant(data):
    ended = data.rows("grants", target="pro", is_active=False)
    assert any(each["revoked_at"] and each["source"] == "admin" for each in ended)
    assert any(each["expires_at"] and not each["revoked_at"] for each in ended)
    assert data.rows("tenants", suspended=True)
    assert {data.pulled(who, "latest") for who in ("revoked", "expired", "suspended")} == {404}


def test_every_kind_of_proof(data):
    assert data.rows("credentials", products=["free"])
    assert data.pulled("limited credential", "1.0.0") == 404
    assert data.pulled("token", "latest") == catalog.UPDATE.digest
    assert data.got("browser", "/account") == 200
    assert list(data.record["callers"]["browser"]) == ["Cookie"]
    [link] = [path for _, path in data.answers if path.startswith("/v1/links/")]
    assert data.got("anonymous", link) == digest(catalog.EARLIER_BYTES)
    assert data.record["login"]["password"]
