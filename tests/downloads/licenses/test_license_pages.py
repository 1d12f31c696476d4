"""Licences in the portal and in the console."""

import html
import re

import pytest
import yaml

from tests.support.licenses import customer, day, key_set, licensed, opened
from tests.support.visitor import signed_in


@pytest.mark.parametrize(
    ("slug", "name"),
    [
        ("pro", "pro-license"),
        ("1.0__x", "1-0-x-license"),
        ("a" * 54 + ".b" * 9, "a" * 54 + "-license"),
    ],
)
async def test_a_customer_downloads_a_file_or_pastes_a_secret(site, clock, slug, name):
    await licensed(site, slug)
    ann = await signed_in(site, await customer(site, products=[slug], expires_at=day(clock, 30)))
    ann.authorization = None
    await site.change(f"products/{slug}", name="<b>x: $(y)</b>")

    page = await ann.open(f"/products/{slug}")
    [link] = re.findall(r'href="([^"]*/license)"', page.body.decode())
    assert (await opened(site, (await ann.get(link)).body.decode())).claims["aud"] == slug

    shown = (await ann.submit(f"/products/{slug}/license")).expect(200)
    [manifest] = re.findall(r"<pre>(.*?)</pre>", shown.body.decode(), re.DOTALL)
    secret = yaml.safe_load(html.unescape(manifest))
    assert (secret["kind"], secret["metadata"]["name"]) == ("Secret", name)
    assert (await opened(site, secret["stringData"]["license"])).claims["sub"] == "acme"
    assert "It works until 31 Jan 2030" in shown.text
    assert b"<b>" not in shown.body
    assert len(await site.audit(action="license.issued")) == 2


async def test_the_portal_offers_no_licence_that_cannot_be_had(site):
    await licensed(site)
    await site.product("plain")
    await site.change("products/pro", license={"max_days": 30})
    ann, admin = await signed_in(site, await site.member()), await signed_in(site, site.admin)

    await site.grant(ann, "pro")
    assert "at least every 30 days" in (await ann.open("/products/pro")).text
    assert "licence file" not in (await ann.open("/products/plain")).text
    assert "licence file" not in (await admin.open("/products/pro")).text
    stranger = await signed_in(site, await site.member())
    await stranger.open("/account")
    for slug in ("plain", "pro"):
        (await stranger.submit(f"/products/{slug}/license")).expect(404)


async def test_the_console_turns_licences_on_issues_one_and_rotates_the_key(site):
    await site.product("pro", restricted=True)
    await customer(site)
    stranger, admin = await site.member(), await signed_in(site, site.admin)
    rules = "/admin/products/pro/license"

    async def stored():
        return (await site.admin.get("/v1/admin/products/pro")).json["license"]

    assert "Issue a licence" not in (await admin.open("/admin/tenants/acme")).text
    assert "max_days" in (await admin.submit(rules, max_days="0")).expect(422).text
    assert "Licences: on" in (await admin.submit(rules, grace_days="", max_days="")).text
    await admin.submit(rules, grace_days="7", max_days="90")
    await admin.submit("/admin/products/pro", name="Professional")
    assert await stored() == {"grace_days": 7, "max_days": 90}

    assert "Issue a licence" in (await admin.open("/admin/tenants/acme")).text
    file = (await admin.submit("/admin/tenants/acme/licenses", product="pro")).expect(200)
    assert (await opened(site, file.body.decode())).claims["sub"] == "acme"
    refused = await admin.submit(f"/admin/tenants/{stranger.tenant}/licenses", product="pro")
    assert "not_entitled" in refused.expect(409).text

    page = await admin.submit("/admin/license-keys")
    [activate] = re.findall(r'action="([^"]*/activate)"', page.body.decode())
    await admin.submit(activate)
    assert (await key_set(site))["keys"][0]["kid"] in activate

    assert "Licences: off" in (await admin.submit(rules, off="True")).text
    assert await stored() is None
