"""The product `pro`, and short ways to publish to it and to ask what a customer gets."""

from urllib.parse import quote

from tests.support.site import Image

RELEASES = "/v1/admin/products/pro/releases"
FILES = "/v1/products/pro/downloads"


class Vendor:
    def __init__(self, site):
        self.site, self.admin = site, site.admin

    @classmethod
    async def of(cls, site):
        await site.product("pro", restricted=True)
        return cls(site)

    async def push(self, image, *tags, repository="pro"):
        """An image, or text to make one from. With no tags, by digest."""
        image = Image.of(b"base", image.encode()) if isinstance(image, str) else image
        await self.admin.push(repository, tags[0] if tags else None, image)
        for tag in tags[1:]:
            (await self.admin.put_manifest(repository, tag, image)).expect(201)
        return image

    async def upload(self, version, name="app", content=None):
        """By default a file holds its release's name."""
        content = version.encode() if content is None else content
        answer = await self.admin.upload(
            "pro", quote(version), quote(name), content, "?replace=true"
        )
        return answer.expect(200, 201).json

    async def draft(self, version, **more):
        return await self.site.create("products/pro/releases", version=version, draft=True, **more)

    async def change(self, version, **fields):
        return await self.site.change(f"products/pro/releases/{version}", **fields)

    async def release(self, version):
        return (await self.admin.get(f"{RELEASES}/{version}")).expect(200).json

    async def versions(self):
        return sorted(each["version"] for each in await self.admin.items(RELEASES))

    async def yank(self, version, **more):
        answer = await self.admin.put(f"{RELEASES}/{version}/yank", {"reason": "bad", **more})
        return answer.expect(200).json["affected"]

    async def restore(self, version):
        return (await self.admin.delete(f"{RELEASES}/{version}/yank")).expect(200).json["affected"]

    async def untag(self, reference, repository="pro"):
        (await self.admin.delete(f"/v2/{repository}/manifests/{reference}")).expect(202)

    async def customer(self, **window):
        user = await self.site.member()
        await self.site.grant(user, "pro", **window)
        return Customer(user)

    async def lapsed(self, **window):
        """A customer whose updates end now. The clock then moves on a day."""
        customer = await self.customer(updates_until=self.site.clock.after(hours=1), **window)
        self.site.clock.advance(days=1)
        return customer


class Customer:
    def __init__(self, user):
        self.user = user

    async def image(self, reference, repository="pro"):
        """The digest that a tag or an image gives, or None."""
        path = f"/v2/{repository}/manifests/{getattr(reference, 'digest', reference)}"
        return (await self.user.get(path)).expect(200, 404).headers.get("Docker-Content-Digest")

    async def has_blob(self, digest, repository="pro"):
        answer = await self.user.get(f"/v2/{repository}/blobs/{digest}")
        return answer.expect(200, 404).status == 200

    async def file(self, version, name="app"):
        """Its content as text, or None."""
        answer = (await self.user.get(f"{FILES}/{quote(version)}/{quote(name)}")).expect(200, 404)
        return answer.body.decode() if answer.status == 200 else None

    async def tags(self, repository="pro"):
        return (await self.user.get(f"/v2/{repository}/tags/list")).json.get("tags", [])

    async def files(self):
        return [f"{each['version']}/{each['name']}" for each in await self.user.items(FILES)]

    async def is_allowed(self, version):
        return (await self.user.site.explain(self.user, product="pro", version=version))["allowed"]
