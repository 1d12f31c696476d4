"""The OCI's own conformance suite, against `tollport serve` and through token auth."""

from collections import defaultdict
from xml.etree import ElementTree

from tests.clients.support.client import Client
from tests.support.processes import served_site

OPTIONS = {
    # The suite leaves these out unless it is asked.
    "OCI_API_BLOBS_DIGEST_HEADER": "true",
    "OCI_API_BLOBS_UPLOAD_CANCEL": "true",
    "OCI_API_MANIFESTS_DIGEST_HEADER": "true",
    "OCI_API_MANIFESTS_TAG_PARAM": "true",
    # Tollport refuses a manifest whose parts are missing, so that what it accepts pulls whole.
    "OCI_DATA_SPARSE": "false",
}

# The suite records a missing feature as a skip, so one that is not listed here is a failure.
SKIPS = {
    "mount anonymous/blob-mount-anonymous": (
        "A digest is not a permission, so a mount with no `from` is an ordinary upload."
    ),
    "range requests/range 500-0": (
        "A range that ends before it starts is malformed, and is ignored: the answer is 200."
    ),
}

# All that the pinned suite runs. After an error in its set-up it runs none, and still exits with 0.
PASSES = 781


def cases_by_status(report):
    found = defaultdict(list)
    for case in ElementTree.parse(report).iter("testcase"):
        found[case.get("status")].append(case.get("name").removeprefix("OCI Conformance Test/"))
    return found


async def test_the_suite_passes(backend, request, tmp_path):
    """On SQLite with a folder, and on PostgreSQL with S3."""
    store = request.getfixturevalue("rclone").settings() if "database_url" in backend else {}
    async with served_site(backend | store) as site:
        await site.product("pro", restricted=True)
        suite = Client(
            "conformance",
            tmp_path,
            OCI_REGISTRY=site.host,
            OCI_TLS="disabled",
            OCI_REPO1="pro/first",
            OCI_REPO2="pro/second",
            OCI_USERNAME="anybody",
            # It deletes, which only an admin may.
            OCI_PASSWORD=site.admin.secret,
            OCI_RESULTS_DIR=tmp_path,
            **OPTIONS,
        )
        suite()
        denials = await site.audit(action="access.denied")

    cases = cases_by_status(tmp_path / "junit.xml")
    passed, skipped = cases.pop("passed", []), cases.pop("skipped", [])
    assert cases == {}, f"see {tmp_path / 'report.html'}"
    assert sorted(skipped) == sorted(
        f"{algorithm} blobs/{name}" for algorithm in ("sha256", "sha512") for name in SKIPS
    )
    assert len(passed) >= PASSES
    assert denials == []
