"""An instance with a row in every table, and those who use it."""

from dataclasses import dataclass

from tests.support.shop import open_shop
from tests.support.showroom import furnish
from tests.support.site import Caller, Image
from tests.support.visitor import Visitor, signed_in


class Actor(Visitor):
    """Somebody with a credential and a session, all of whose steps must succeed."""

    async def do(self, method, path, body=None, **options):
        """A request to the API. Returns its JSON, if it has any."""
        answer = await self.request(method, path, body, **options)
        assert answer.status < 400, (method, path, answer.status, answer.body[:300])
        return answer.json if "json" in answer.headers.get("Content-Type", "") else None

    async def form(self, path, **fields):
        """Send a form, and do not load the page that it leads to."""
        answer = await self.request("POST", path, data={"csrf": self.csrf, **fields})
        assert answer.status < 400, (path, answer.status, _complaint(answer))
        return answer

    async def newest(self, path, **filters):
        """The id of the newest record in a list."""
        return max(each["id"] for each in await self.items(path, **filters))


@dataclass
class World:
    site: object
    stripe: object
    mailbox: object
    staff: Actor
    boss: Actor
    """A tenant's admin, who has bought `pro`."""
    lapsed: Caller
    """A customer with a window on `pro`."""
    image: Image
    """`pro:1.1.0`, which is signed."""


async def furnished(site, stripe, mailbox):
    boss = await furnish(await open_shop(site, stripe), stripe, "text")
    await site.change("products/pro", untagged_retention_days=1)
    lapsed = await site.member()
    await site.grant(lapsed, "pro", updates_until=site.clock.after(hours=1), versions="<3")
    for version in ("1.1.0", "1.9.0", "1.10.0"):
        await _release(site.admin, version)
        await boss.get(f"/v2/pro/manifests/{version}")
        site.clock.advance(minutes=40)
    staff = await actor(site, site.admin)
    return World(site, stripe, mailbox, staff, await actor(site, boss), lapsed, _image("1.1.0"))


async def actor(site, user, password=None):
    visitor = await signed_in(site, user, password)
    visitor.__class__ = Actor
    return visitor


def _image(version):
    return Image.of(b"base", version.encode())


async def _release(admin, version):
    """An image in an index, with moving tags, a signature, and a file that is replaced."""
    image = await admin.push("pro", None, _image(version))
    for tag in (version, "1", "latest"):
        await admin.push("pro", tag, Image.index(image))
    await admin.push("pro", None, Image.of(b"signature", subject=image.descriptor))
    await admin.push("pro/files", version, Image.artifact({"notes.txt": version.encode()}))
    for content in (b"first", version.encode()):
        (await admin.upload("pro", version, "app.zip", content, "?replace=true")).expect(200, 201)


def _complaint(answer):
    return answer.body.decode().partition('role="alert"')[2][:300]
