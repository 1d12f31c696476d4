"""The keys that sign licences."""

import asyncio
import json

from joserfc.jwk import OKPKey
from sqlalchemy import select

from gateway.entitlements.licenses.tables import license_keys
from gateway.settings import Settings
from tests.support.licenses import JWKS, PEM, customer, key_set, licensed, opened, text_of
from tests.support.local import local_site
from tests.support.marks import only_on
from tests.support.operating import operate
from tests.support.site import Caller
from tests.support.visitor import signed_in

KEYS = "/v1/admin/license-keys"


async def kid_of(user):
    return (await opened(user.site, await text_of(user))).header["kid"]


async def test_replicas_that_share_only_a_database_make_one_first_key(start):
    first, second = await start(secret_key="a" * 40), await start(secret_key="b" * 40)

    found = await asyncio.gather(*(key_set(site) for site in [first, second] * 4))

    [key] = found[0]["keys"]
    assert found == [{"keys": [key]}] * 8
    assert (key["kty"], key["crv"], "d" in key) == ("OKP", "Ed25519", False)
    [row] = await first.audit(action="license_key.created")
    assert (row["after"]["id"], row["actor"]) == (key["kid"], None)


async def test_a_key_is_published_first_and_signs_later(site):
    await licensed(site)
    ann = await customer(site)
    old_text, old = await text_of(ann), await kid_of(ann)

    new = (await site.admin.post(KEYS)).expect(201).json
    assert [key["kid"] for key in (await key_set(site))["keys"]] == [old, new["id"]]
    assert (new["signs"], await kid_of(ann)) == (False, old)

    for _ in range(2):
        (await site.admin.post(f"{KEYS}/{new['id']}/activate")).expect(200)
    assert await kid_of(ann) == new["id"]
    assert (await opened(site, old_text)).header["kid"] == old
    assert [key["signs"] for key in await site.admin.items(KEYS)] == [False, True]
    assert len(await site.audit(action="license_key.updated")) == 2

    pem, published = (await site.anonymous.get(PEM)).body.decode(), (await key_set(site))["keys"]
    assert [key["kid"] for key in published] == [new["id"], old]
    assert pem == "".join(OKPKey.import_key(key).as_pem().decode() for key in published)
    assert pem.startswith(new["pem"])

    (await site.admin.post(f"{KEYS}/lk_missing/activate")).expect(404)
    (await site.admin.post(f"{KEYS}/{old}/activate")).expect(200)
    assert await kid_of(ann) == old


async def test_a_first_key_that_an_admin_adds_signs_and_keys_are_limited(site, monkeypatch):
    monkeypatch.setattr("gateway.entitlements.licenses.keys.MOST_KEYS", 2)

    added = [await site.admin.post(KEYS) for _ in range(3)]

    assert [each.json["signs"] for each in added[:2]] == [True, False]
    assert "at most 2" in added[2].expect(422).json["detail"]


async def test_no_private_key_is_shown_logged_or_audited(site, capsys):
    await licensed(site)
    ann, admin = await customer(site), await signed_in(site, site.admin)
    await text_of(ann)
    added = await admin.post(KEYS)
    answers = [added, await admin.post(f"{KEYS}/{added.json['id']}/activate")]
    answers += [await admin.get(path) for path in (KEYS, JWKS, PEM, "/admin/license-keys")]

    seen = "".join(each.expect(200, 201).body.decode() for each in answers)
    seen += json.dumps(await site.audit()) + "".join(capsys.readouterr())

    secrets = await site.instance.db.scalars(select(license_keys.c.private_key))
    assert [secret in seen for secret in secrets] == [False, False]


@only_on("sqlite")
async def test_a_restored_instance_signs_with_the_same_key(site, backend, tmp_path):
    await licensed(site)
    ann = await customer(site)
    await text_of(ann)
    (await site.admin.post(KEYS)).expect(201)
    fresh = {"data_dir": tmp_path / "restored"}

    await operate(backend, "backup", tmp_path / "backup.tar")
    await operate(fresh, "restore", tmp_path / "backup.tar")

    async with local_site(Settings(**fresh), site.clock) as restored:
        assert await key_set(restored) == await key_set(site)
        text = await text_of(Caller(restored, ann.authorization))
    assert (await opened(site, text)).header["kid"] == await kid_of(ann)
