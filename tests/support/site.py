"""Driving a Tollport over HTTP, as its vendor and its customers do."""

import base64
import hashlib
import itertools
import json
from dataclasses import dataclass
from functools import partial

from multidict import CIMultiDictProxy
from yarl import URL

OCI_IMAGE = "application/vnd.oci.image.manifest.v1+json"
OCI_INDEX = "application/vnd.oci.image.index.v1+json"
OCI_CONFIG = "application/vnd.oci.image.config.v1+json"
OCI_LAYER = "application/vnd.oci.image.layer.v1.tar"


def digest(content, algorithm="sha256"):
    return f"{algorithm}:{hashlib.new(algorithm, content).hexdigest()}"


def descriptor(content, media_type=OCI_LAYER, **more):
    return {"mediaType": media_type, "digest": digest(content), "size": len(content), **more}


def basic(secret, user="anybody"):
    return "Basic " + base64.b64encode(f"{user}:{secret}".encode()).decode()


@dataclass
class Answer:
    status: int
    headers: CIMultiDictProxy
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def code(self):
        """The error's code, in either format."""
        return self.json["errors"][0]["code"] if "errors" in self.json else self.json["code"]

    @property
    def fingerprint(self):
        """All that an answer gives away."""
        varying = ("date", "x-request-id")
        headers = [item for item in self.headers.items() if item[0].lower() not in varying]
        return self.status, headers, self.body

    def expect(self, *statuses):
        assert self.status in statuses, (self.status, self.body[:500])
        return self


@dataclass
class Image:
    """A manifest and its blobs."""

    manifest: bytes
    blobs: list[bytes]
    media_type: str = OCI_IMAGE

    @classmethod
    def of(cls, *layers, **fields):
        config = json.dumps({"layers": [digest(layer) for layer in layers]}).encode()
        document = {
            "schemaVersion": 2,
            "mediaType": OCI_IMAGE,
            "config": descriptor(config, OCI_CONFIG),
            "layers": [descriptor(layer) for layer in layers],
        }
        return cls(json.dumps(document | fields).encode(), [*layers, config])

    @classmethod
    def index(cls, *children, **fields):
        listed = [child.descriptor for child in children]
        document = {"schemaVersion": 2, "mediaType": OCI_INDEX, "manifests": listed, **fields}
        return cls(json.dumps(document).encode(), [], OCI_INDEX)

    @classmethod
    def artifact(cls, files, **fields):
        """What `oras push` makes of files, given as contents by name."""
        layers = [
            descriptor(content, annotations={"org.opencontainers.image.title": name})
            for name, content in files.items()
        ]
        usual = {
            "artifactType": "application/vnd.unknown.artifact.v1",
            "config": descriptor(b"{}", "application/vnd.oci.empty.v1+json"),
            "layers": layers,
        }
        return cls(cls.of(**usual | fields).manifest, [b"{}", *files.values()])

    @property
    def digest(self):
        return digest(self.manifest)

    @property
    def descriptor(self):
        return descriptor(self.manifest, self.media_type)


class Caller:
    """Somebody who sends requests. A user also has `id`, `email`, `tenant` and `secret`."""

    def __init__(self, site, authorization=None, **facts):
        self.site = site
        self.authorization = authorization
        self.__dict__.update(facts)

    async def request(self, method, path, json=None, *, headers=None, **options):
        """The path is sent as it is written."""
        headers = dict(headers or {})
        if self.authorization:
            headers.setdefault("Authorization", self.authorization)
        url = URL(self.site.url + path, encoded=True)
        options.setdefault("allow_redirects", False)
        async with self.site.session.request(
            method, url, json=json, headers=headers, **options
        ) as response:
            return Answer(response.status, response.headers, await response.read())

    def __getattr__(self, name):
        """`get`, `post` and the rest, through whichever `request` a subclass has."""
        if name not in ("get", "head", "post", "put", "patch", "delete"):
            raise AttributeError(name)
        return partial(self.request, name.upper())

    async def items(self, path, **params):
        """Every item of a list, through all its pages."""
        found = []
        while True:
            page = (await self.get(path, params=params)).expect(200).json
            found += page["items"]
            if page["next"] is None:
                return found
            params["cursor"] = page["next"]

    async def session(self):
        return (await self.get("/v1/session")).expect(200).json

    async def gets(self, slug, version="1.0.0"):
        """Whether the caller is served that image's manifest."""
        answer = await self.get(f"/v2/{slug}/manifests/{version}")
        return answer.expect(200, 401, 404).status == 200

    async def with_token(self, *scopes):
        answer = await self.get("/auth/token", params=[("scope", scope) for scope in scopes])
        return Caller(self.site, f"Bearer {answer.expect(200).json['token']}")

    async def push_blob(self, repository, content):
        path = f"/v2/{repository}/blobs/uploads/?digest={digest(content)}"
        return (await self.post(path, data=content)).expect(201)

    async def put_manifest(self, repository, reference, image):
        path = f"/v2/{repository}/manifests/{reference}"
        return await self.put(path, data=image.manifest, headers={"Content-Type": image.media_type})

    async def push(self, repository, tag, image):
        """With no tag, by digest."""
        for blob in image.blobs:
            await self.push_blob(repository, blob)
        (await self.put_manifest(repository, tag or image.digest, image)).expect(201)
        return image

    async def pull(self, repository, reference, image):
        """Fetch the manifest and each blob, and check that they are this image's."""
        manifest = await self.get(f"/v2/{repository}/manifests/{reference}")
        assert manifest.expect(200).body == image.manifest
        for blob in image.blobs:
            assert (await self.get(f"/v2/{repository}/blobs/{digest(blob)}")).body == blob

    async def upload(self, slug, version, name, content, query=""):
        path = f"/v1/admin/products/{slug}/releases/{version}/files/{name}{query}"
        return await self.put(path, data=content)


class Site:
    """A running Tollport, and its admin's usual steps."""

    def __init__(self, session, url, admin_secret):
        self.session = session
        self.url = url
        self.anonymous = Caller(self)
        self.admin = Caller(self, f"Bearer {admin_secret}", secret=admin_secret)
        self._numbers = itertools.count(1)

    @property
    def host(self):
        return self.url.partition("://")[2]

    async def create(self, resource, **body):
        return (await self.admin.post(f"/v1/admin/{resource}", body)).expect(200, 201).json

    async def change(self, resource, **body):
        return (await self.admin.patch(f"/v1/admin/{resource}", body)).expect(200).json

    async def remove(self, resource):
        (await self.admin.delete(f"/v1/admin/{resource}")).expect(204)

    async def product(self, slug, *, restricted=False):
        return await self.create("products", slug=slug, name=slug.title(), restricted=restricted)

    async def stocked(self, slug, *, restricted=False):
        """A product with the image `1.0.0` and the file `1.0.0/app.zip`. Returns the image."""
        await self.product(slug, restricted=restricted)
        (await self.admin.upload(slug, "1.0.0", "app.zip", f"{slug} zip".encode())).expect(201)
        return await self.admin.push(slug, "1.0.0", Image.of(f"{slug} layer".encode()))

    async def two_majors(self, slug, *, restricted=False):
        """A product with the images `1.0.0` and `2.0.0`."""
        await self.stocked(slug, restricted=restricted)
        await self.admin.push(slug, "2.0.0", Image.of(f"{slug} 2".encode()))

    async def restrict(self, slug, restricted=True, **options):
        path = f"/v1/admin/products/{slug}/restricted"
        return (await self.admin.put(path, {"restricted": restricted, **options})).expect(200).json

    async def user(self, role="member", tenant=None, **limits):
        """A user with one credential, and no grant."""
        email = f"{role}{next(self._numbers)}@example.com"
        user = await self.create("users", email=email, role=role, tenant=tenant)
        return await self.credential(
            Caller(self, id=user["id"], email=email, tenant=user["tenant"]), **limits
        )

    async def credential(self, user, **limits):
        """The same user, with another credential."""
        made = await self.create(f"users/{user.id}/credentials", name="test", **limits)
        facts = {name: getattr(user, name) for name in ("id", "email", "tenant")}
        secret = made["secret"]
        return Caller(self, basic(secret), secret=secret, credential_id=made["id"], **facts)

    async def member(self, *products, role="member", **options):
        """A user whose tenant has a membership, and who holds these products."""
        user = await self.user(role, **options)
        if user.tenant:
            await self.create("grants", tenant=user.tenant, kind="membership")
        for slug in products:
            await self.grant(user, slug)
        return user

    async def grant(self, user, slug, **terms):
        return await self.create("grants", user=user.id, kind="product", target=slug, **terms)

    async def order(self, tenant="acme", **terms):
        return await self.create("orders", tenant=tenant, **terms)

    async def machine(self, tenant=None, **limits):
        """A service account with one credential: a tenant's, or with none a publisher."""
        owner = {"tenant": tenant} if tenant else {"role": "publisher"}
        made = await self.create("service-accounts", name="production", **owner)
        return await self.credential(Caller(self, id=made["id"], email="", tenant=tenant), **limits)

    async def capability(self, name, **fields):
        return await self.create("capabilities", id=name, description=f"About {name}", **fields)

    async def plan(self, name, capabilities, *holders):
        """A plan with one grant set, held by these users' tenants."""
        await self.create("plans", id=name, name=name.title())
        saved = await self.save(name, capabilities)
        for user in holders:
            await self.create("grants", tenant=user.tenant, kind="plan", target=name)
        return saved

    async def save(self, plan, capabilities):
        path = f"plans/{plan}/grant-sets"
        return await self.create(path, capabilities=capabilities, confirm_removals=True)

    async def override(self, user, name, granted, **more):
        path = f"/v1/admin/tenants/{user.tenant}/overrides/{name}"
        body = {"granted": granted, "reason": "agreed", **more}
        return (await self.admin.put(path, body)).expect(200).json

    async def manager(self, *products, role="tenant_admin", **options):
        """A member whose credential may use `/v1/tenant`."""
        return await self.member(*products, role=role, actions=["pull", "manage"], **options)

    async def explain(self, user, **subject):
        answer = await self.admin.get("/v1/admin/explain", params={"user": user.id, **subject})
        return answer.expect(200).json

    async def revoke(self, grant):
        await self.remove(f"grants/{grant['id']}")

    async def audit(self, **filters):
        return await self.admin.items("/v1/admin/audit", **filters)

    async def audit_of(self, answer):
        return await self.audit(request_id=answer.headers["X-Request-Id"])
