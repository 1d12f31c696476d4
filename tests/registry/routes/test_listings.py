"""Tag lists, the catalog and referrers."""

import re

import pytest

from tests.support.site import OCI_CONFIG, OCI_INDEX, Image, digest

SBOM = "application/spdx+json"


@pytest.fixture
async def admin(site):
    await site.product("free")
    return site.admin


async def pages(caller, path, field):
    found = []
    while path:
        answer = (await caller.get(path)).expect(200)
        found.append(answer.json[field])
        link = re.fullmatch(r'<(/v2/.+)>; rel="next"', answer.headers.get("Link", ""))
        path = link and link[1]
    return found


async def test_tags_are_paged_in_byte_order(admin):
    image = Image.of()
    for tag in ("b", "B", "a_1", "a.1", "a1"):
        await admin.push("free", tag, image)

    assert await pages(admin, "/v2/free/tags/list?n=2", "tags") == [
        ["B", "a.1"],
        ["a1", "a_1"],
        ["b"],
    ]
    assert await pages(admin, "/v2/free/tags/list?last=a1", "tags") == [["a_1", "b"]]
    assert await pages(admin, "/v2/free/tags/list?n=0", "tags") == [[]]
    (await admin.get("/v2/free/tags/list?n=-1")).expect(400)
    assert (await admin.get("/v2/free/never/tags/list")).code == "NAME_UNKNOWN"


async def test_the_catalog_pages_over_what_the_caller_may_pull(site, admin):
    await site.product("hidden", restricted=True)
    await site.product("open")
    for name in ("free", "free/a", "hidden", "hidden/a", "open"):
        await admin.push(name, "1", Image.of())
    token = await (await site.member()).with_token("registry:catalog:*")

    assert await pages(token, "/v2/_catalog?n=2", "repositories") == [["free", "free/a"], ["open"]]


async def test_referrers_are_listed_filtered_paged_and_deleted(admin):
    subject = Image.of(b"not pushed yet")
    about = {"subject": subject.descriptor}
    sbom = Image.of(b"sbom", artifactType=SBOM, annotations={"by": "ci"}, **about)
    untyped, index = Image.of(b"note", **about), Image.index(**about)
    for referrer in (sbom, untyped, index):
        await admin.push("free", None, referrer)
    path = f"/v2/free/referrers/{subject.digest}"
    sbom_entry = sbom.descriptor | {"artifactType": SBOM, "annotations": {"by": "ci"}}
    entries = [sbom_entry, untyped.descriptor | {"artifactType": OCI_CONFIG}, index.descriptor]
    entries.sort(key=lambda entry: entry["digest"])

    assert (await admin.put_manifest("free", "s", sbom)).headers["OCI-Subject"] == subject.digest
    assert await pages(admin, f"{path}?n=2", "manifests") == [entries[:2], entries[2:]]
    for spelling in (SBOM, SBOM.replace("+", "%2B")):
        filtered = await admin.get(f"{path}?artifactType={spelling}")
        assert filtered.json["manifests"] == [sbom_entry]
        assert filtered.headers["OCI-Filters-Applied"] == "artifactType"
    await admin.delete(f"/v2/free/manifests/{sbom.digest}")
    assert len((await admin.get(path)).json["manifests"]) == 2


async def test_an_unknown_subject_has_an_empty_index(admin):
    answer = await admin.get(f"/v2/free/referrers/{digest(b'unknown')}")

    assert answer.headers["Content-Type"] == OCI_INDEX
    assert answer.json == {"schemaVersion": 2, "mediaType": OCI_INDEX, "manifests": []}
    (await admin.get("/v2/free/referrers/nonsense")).expect(400)
