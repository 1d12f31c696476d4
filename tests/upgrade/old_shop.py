"""A vendor's steps, stored as the rows that 0.1.0 wrote for them."""

import json
from collections import defaultdict
from contextlib import aclosing
from datetime import timedelta

import admin.plugin  # noqa: F401 - with it, every table is declared on the metadata
from admin.operator.preview.old_names import channel_of, is_version_tag
from gateway.names import new_id
from gateway.settings import Settings
from gateway.storage.columns import metadata
from gateway.storage.database import Database
from gateway.storage.migrate import _create_sqlite_file, run_migrations
from tests.support.site import digest
from tests.upgrade.messy import day


class OldShop:
    """The steps are coroutines, so that one history can also be played against a server."""

    def __init__(self):
        self.rows = defaultdict(list)
        self.blobs = {}
        self._now = day(1)

    def on(self, moment):
        self._now = moment

    async def product(self, slug, *, restricted=True):
        flags = {"restricted": restricted, "archived": False, "has_yanks": False}
        texts = {"slug": slug, "name": slug, "description": ""}
        self._create("products", "prd", **flags, **texts, immutable_tags=[])

    async def customer(self, name, *, tenant=None, membership=None, **window):
        """The user `name@example.com`, who holds `pro` within the window."""
        slug = tenant or name
        if not (found := self._find("tenants", slug=slug)):
            found = self._create("tenants", "ten", slug=slug, name=slug, suspended=False, notes="")
            self._grant(tenant_id=found["id"], kind="membership", **membership or {})
        flags = {"disabled": False, "disabled_by_staff": False}
        facts = {"email": f"{name}@example.com", "role": "member", "notes": ""}
        user = self._create("users", "usr", tenant_id=found["id"], **facts, **flags)
        self._grant(user_id=user["id"], kind="product", target_id=self.id_of("pro"), **window)

    async def push(self, repository, image, *tags):
        slug = repository.partition("/")[0]
        if not self._find("repositories", name=repository):
            row = {"id": new_id("rep"), "product_id": self.id_of(slug), "name": repository}
            self.rows["repositories"].append(row)
        entered_at = self._store_manifest(repository, image)
        for tag in tags:
            before = self._move_tag(repository, tag, image.digest)
            after = {"repository": repository, "digest": image.digest, "tags": [tag]}
            self._audit("manifest.pushed", slug, {"tags": {tag: before}}, after)
            beside = self.all("tags", **self.within(repository), manifest=image.digest)
            if is_version_tag(tag, [each["name"] for each in beside]):
                self._release(slug, tag, entered_at)

    async def upload(self, slug, version, name, content):
        release = self._release(slug, version)
        place = {"release_id": release["id"], "name": name}
        old = self._find("files", **place, superseded="")
        date = self._tick() if old else release["created_at"]
        if old:
            ends = filter(None, (grant.get("updates_until") for grant in self.rows["grants"]))
            old["superseded"] = new_id("old")
            if not any(old["created_at"] <= end < date for end in ends):
                self.rows["files"].remove(old)
        facts = {"digest": self._store_blob(content), "pushed": False, "created_at": date}
        self.rows["files"].append({**place, "superseded": "", **facts})

    async def edit(self, slug, version, **values):
        release = self._release(slug, version)
        before = {"id": release["id"], "channel": release["channel"]}
        release |= values | ({"dated_at": self._tick()} if "published_at" in values else {})
        self._audit("release.updated", slug, before, before | {"channel": release["channel"]})

    async def yank(self, slug, version):
        """0.1.0 yanked every version tag on the same manifests too."""
        images = {tag["manifest"] for tag in self.all("tags", name=version)}
        beside = [tag["name"] for tag in self.rows["tags"] if tag["manifest"] in images]
        for name in {version, *(name for name in beside if is_version_tag(name, beside))}:
            if release := self._find("releases", product_id=self.id_of(slug), version=name):
                release |= {"yanked_at": self._tick(), "yank_reason": "Broken"}
        self._find("products", slug=slug)["has_yanks"] = True

    async def delete_tag(self, repository, tag):
        self._delete("tags", **self.within(repository), name=tag)

    async def delete_manifest(self, repository, image):
        self._delete("manifests", **self.within(repository), digest=image.digest)
        for table in ("manifest_parts", "tags", "tag_history"):
            self._delete(table, **self.within(repository), manifest=image.digest)

    async def delete_release(self, slug, version):
        release = self._release(slug, version)
        self._delete("files", release_id=release["id"])
        self._delete("releases", id=release["id"])

    async def damage(self, repository, image):
        self._find("manifests", **self.within(repository), digest=image.digest)["content"] = b"\0"

    async def write(self, settings, schema="0002"):
        """Make a database at that schema with these rows, and a store with their blobs."""
        async with aclosing(Database(Settings(**settings).database)) as db:
            if "database_url" not in settings:
                _create_sqlite_file(db.driver.path)
            async with db.transaction() as tx:
                await tx.connection.run_sync(run_migrations, schema)
                for table in metadata.sorted_tables:
                    names = set().union(*self.rows[table.name])
                    blank = dict.fromkeys(names)
                    # Not `tx.insert`, which would add today's folded copies.
                    if rows := [blank | row for row in self.rows[table.name]]:
                        await tx.execute(table.insert(), rows)
        self._write_blobs(settings["data_dir"] / "blobs")

    def _write_blobs(self, folder):
        for key, content in self.blobs.items():
            (folder / key).parent.mkdir(parents=True, exist_ok=True)
            (folder / key).write_bytes(content)

    def _store_manifest(self, repository, image):
        """Returns when it first came."""
        here, document = self.within(repository), json.loads(image.manifest)
        copy = self._find("manifests", digest=image.digest)
        entered_at = copy["created_at"] if copy else self._tick()
        if self._find("manifests", **here, digest=image.digest):
            return entered_at
        for blob in map(self._store_blob, image.blobs):
            if not self._find("repository_blobs", **here, digest=blob):
                self.rows["repository_blobs"].append({**here, "digest": blob, "linked_at": day(1)})
        children = [each["digest"] for each in document.get("manifests", ())]
        for part in children or map(digest, image.blobs):
            self.rows["manifest_parts"].append({**here, "manifest": image.digest, "digest": part})
        self.rows["manifests"].append(
            {
                **here,
                "digest": image.digest,
                "media_type": image.media_type,
                "size": len(image.manifest),
                "depth": 1 if children else 0,
                "subject": document.get("subject", {}).get("digest"),
                "artifact_type": document.get("config", {}).get("mediaType"),
                "created_at": entered_at,
                "kept_at": self._now,
                "content": image.manifest,
            }
        )
        return entered_at

    def _store_blob(self, content):
        sha256 = digest(content).removeprefix("sha256:")
        if (key := f"{sha256[:2]}/{sha256[:32]}") not in self.blobs:
            self.blobs[key] = content
            facts = {"sha256": sha256, "size": len(content), "key": key, "damaged": False}
            self.rows["blobs"].append({"digest": digest(content), **facts, "kept_at": self._now})
        return digest(content)

    def _move_tag(self, repository, name, manifest):
        """Returns where it pointed before."""
        tag = {**self.within(repository), "name": name}
        before = (self._find("tags", **tag) or {}).get("manifest")
        if before != manifest:
            self._delete("tags", **tag)
            self._delete("tag_history", **tag, manifest=manifest)
            self.rows["tags"].append({**tag, "manifest": manifest, "updated_at": self._tick()})
            self.rows["tag_history"].append({**tag, "manifest": manifest, "id": new_id("tag")})
        return before

    def _release(self, slug, version, date=None):
        named = {"product_id": self.id_of(slug), "version": version}
        first = {"notes": "", "channel": channel_of(version), "published_at": date or self._tick()}
        return self._find("releases", **named) or self._create("releases", "rel", **named, **first)

    def _grant(self, **terms):
        self._create("grants", "grt", source="admin", expired=False, **terms)

    def _audit(self, action, slug, before, after):
        row = {"id": new_id("aud"), "at": self._tick(), "surface": "admin", "count": 1}
        facts = {"action": action, "product": slug, "before": before, "after": after}
        self.rows["audit"].append(row | facts)

    def _create(self, table, prefix, **values):
        self.rows[table].append({"id": new_id(prefix), "created_at": self._tick(), **values})
        return self.rows[table][-1]

    def _tick(self):
        """No two readings of a real clock are the same."""
        self._now += timedelta(milliseconds=1)
        return self._now

    def id_of(self, slug):
        return self._find("products", slug=slug)["id"]

    def within(self, repository):
        return {"repository_id": self._find("repositories", name=repository)["id"]}

    def all(self, table, **values):
        return [row for row in self.rows[table] if all(row[k] == v for k, v in values.items())]

    def _find(self, table, **values):
        return next(iter(self.all(table, **values)), None)

    def _delete(self, table, **values):
        for row in self.all(table, **values):
            self.rows[table].remove(row)
