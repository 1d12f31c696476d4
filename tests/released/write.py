"""`python -m tests.released.write`: keep a data folder of this release, and what it answered."""

import asyncio
import json
import sqlite3
from contextlib import closing
from importlib.metadata import version
from pathlib import Path

from gateway.settings import Settings
from tests.support.local import Clock, local_site
from tests.support.site import Caller, Image, digest
from tests.support.visitor import PASSWORD, signed_in

_ADMIN_LISTS = [
    *("products", "tenants", "users", "credentials", "grants", "plans", "capabilities"),
    *("plans/team/grant-sets", "products/pro/releases", "usage", "audit"),
]


def essence(answer):
    """What must stay the same: all of some content, and the fields that a list had."""
    if answer.status != 200:
        return {"status": answer.status}
    if answer.headers["Content-Type"] == "application/json":
        return {"status": 200, "json": answer.json}
    return {"status": 200, "digest": digest(answer.body)}


async def write(folder):
    folder.mkdir()
    clock = Clock()
    async with local_site(Settings(data_dir=folder / "data"), clock) as site:
        contents = await _publish(site, clock)
        customers = await _sell(site, clock)
        await signed_in(site, customers[0], PASSWORD)
        file = "/v1/products/pro/downloads/1.0.0/app.zip"
        link = (await customers[0].post(f"{file}/link", {})).expect(200, 201).json["url"]
        token = await customers[0].with_token("repository:pro:pull")
        asked = [(each, path) for each in customers for path in ["/v1/session", *contents]]
        asked += [(token, "/v2/pro/manifests/latest"), (Caller(site), link.removeprefix(site.url))]
        answers = [await _ask(*each) for each in asked]
        lists = [await _ask(site.admin, f"/v1/admin/{name}?limit=1000") for name in _ADMIN_LISTS]
    assert {each["answer"]["status"] for each in lists} == {200}
    record = {
        "now": clock().isoformat(),
        "login": {"email": customers[0].email, "password": PASSWORD},
        # The lists come first, since asking for the rest adds to the usage and the audit log.
        "requests": lists + answers,
    }
    (folder / "answers.json").write_text(json.dumps(record, separators=(",", ":")) + "\n")
    with closing(sqlite3.connect(folder / "data/tollport.db")) as db:
        db.execute("VACUUM")


async def _publish(site, clock):
    """Returns the paths of all that was published."""
    await site.stocked("free")
    first = await site.stocked("pro", restricted=True)
    await site.admin.push("pro", "latest", first)
    signature = await site.admin.push("pro", None, Image.of(b"sig", subject=first.descriptor))
    clock.advance(days=30)
    platform = await site.admin.push("pro", None, Image.of(b"pro layer", b"second"))
    for tag in ("2.0.0", "latest"):
        await site.admin.push("pro", tag, Image.index(platform))
    await site.admin.push("pro", "2.1.0", Image.artifact({"app.tar": b"pushed with oras"}))
    await site.admin.push("pro", "2.2.0", Image.of(b"recalled"))
    yank = "/v1/admin/products/pro/releases/2.2.0/yank"
    (await site.admin.put(yank, {"reason": "Loses data"})).expect(200)
    references = ["1.0.0", "2.0.0", "2.2.0", "latest", platform.digest, signature.digest]
    files = ["1.0.0/app.zip", "2.1.0/app.tar", "latest/SHA256SUMS"]
    return [
        *("/v2/_catalog", "/v2/free/manifests/1.0.0", "/v2/pro/tags/list"),
        f"/v2/pro/referrers/{first.digest}",
        *(f"/v2/pro/manifests/{reference}" for reference in references),
        *(f"/v2/pro/blobs/{digest(blob)}" for blob in platform.blobs),
        *(f"/v1/products/pro/downloads/{file}" for file in files),
    ]


async def _sell(site, clock):
    owner, subscriber, lapsed, former, barred = [await site.member() for _ in range(5)]
    await site.grant(owner, "pro", expires_at=clock.after(days=365))
    await site.capability("seats")
    await site.plan("team", {"product.pro": True, "seats": 5}, subscriber, barred)
    await site.override(barred, "product.pro", False)
    await site.grant(lapsed, "pro", updates_until=clock.after(days=-1))
    await site.revoke(await site.grant(former, "pro"))
    return [owner, subscriber, lapsed, former, barred]


async def _ask(caller, path):
    answer = essence(await caller.get(path))
    return {"authorization": caller.authorization, "path": path, "answer": answer}


if __name__ == "__main__":
    asyncio.run(write(Path(__file__).with_name(version("tollport"))))
