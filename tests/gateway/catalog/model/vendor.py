"""Taking the steps of a history against a server, over HTTP."""

from functools import cache

from downloads.retention import expire_replaced_files
from gateway.runtime.context import system_context
from registry.upkeep.garbage import collect_garbage
from tests.gateway.catalog.model.terms import CUSTOMERS, MAIN, Signature, is_index
from tests.support.site import Image


@cache
def _built(content, _kind):
    if isinstance(content, Signature):
        subject = image_of(content.subject)
        fields = {"subject": subject.descriptor} if content.is_referrer else {}
        return Image.of(repr(content).encode(), **fields)
    return Image.index(*map(image_of, content)) if is_index(content) else Image.of(content.encode())


def image_of(content):
    return _built(content, type(content))


def signature_tag(subject):
    return image_of(subject).digest.replace(":", "-") + ".sig"


class Vendor:
    """Has the steps of `Ledger`, and the same arguments for them."""

    def __init__(self, site, slug):
        self.site, self.admin, self.slug = site, site.admin, slug
        self.releases = f"/v1/admin/products/{slug}/releases"
        self.customers = {}

    def path(self, repository):
        return self.slug if repository == MAIN else f"{self.slug}/{repository}"

    async def open(self):
        await self.site.product(self.slug, restricted=True)

    async def join(self, customer):
        user = self.customers[customer] = await self.site.user()
        grants = {"kind": "membership"}, {"kind": "product", "target": self.slug}
        for grant, (majors, channels, lapses) in zip(grants, CUSTOMERS[customer], strict=True):
            await self.site.create(
                "grants",
                user=user.id,
                versions=majors and f">={majors.start},<{majors.stop}",
                channels=channels,
                updates_until=self.site.clock.after(minutes=1) if lapses else None,
                **grant,
            )

    async def push(self, repository, tag, content):
        path, image = self.path(repository), image_of(content)
        if await self.stores(repository, content):
            (await self.admin.put_manifest(path, tag or image.digest, image)).expect(201)
            return
        for child in content if is_index(content) else ():
            await self.push(repository, None, child)
        await self.admin.push(path, tag, image)

    async def sign(self, repository, subject, is_referrer):
        tag = None if is_referrer else signature_tag(subject)
        await self.push(repository, tag, Signature(subject, is_referrer))

    async def upload(self, file, version, content):
        answer = await self.admin.upload(
            self.slug, version, file, content.encode(), "?replace=true"
        )
        answer.expect(200, 201)

    async def delete_tag(self, repository, tag):
        (await self.admin.delete(f"/v2/{self.path(repository)}/manifests/{tag}")).expect(202)

    async def delete_manifest(self, repository, content):
        await self.delete_tag(repository, image_of(content).digest)

    async def delete_file(self, file, version):
        (await self.admin.delete(f"{self.releases}/{version}/files/{file}")).expect(204)

    async def delete_release(self, version):
        """False if it is refused, or was deleted already."""
        answer = await self.admin.delete(f"{self.releases}/{version}")
        return answer.expect(204, 404, 409).status == 204

    async def draft(self, version):
        (await self.admin.post(self.releases, {"version": version, "draft": True})).expect(201)

    async def publish(self, version):
        (await self.admin.patch(f"{self.releases}/{version}", {"draft": False})).expect(200)

    async def yank(self, name, *, dry_run=False):
        body = {"reason": "Broken", "dry_run": dry_run}
        answer = await self.admin.put(f"{self.releases}/{name}/yank", body)
        return answer.expect(200).json["affected"]

    async def restore(self, name):
        (await self.admin.delete(f"{self.releases}/{name}/yank")).expect(200)

    async def retain(self):
        """The rule is lifted afterwards, or the server's own job would apply it at any moment."""
        await self.site.change(f"products/{self.slug}", untagged_retention_days=1)
        self.site.clock.advance(days=2)
        context = await system_context(self.site.instance, "job")
        await expire_replaced_files(context)
        await collect_garbage(context)
        await self.site.change(f"products/{self.slug}", untagged_retention_days=None)

    async def stores(self, repository, content):
        path = f"/v2/{self.path(repository)}/manifests/{image_of(content).digest}"
        return (await self.admin.head(path)).expect(200, 404).status == 200
