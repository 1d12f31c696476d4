"""The model test for windows, ranges, channels, yanks and moving tags."""

from hypothesis import strategies as st

from tests.support.histories import for_each_history
from tests.support.site import Image, digest

RANGES = {None: {1, 2, 3}, "<2": {1}, ">=2,<3": {2}, ">=2": {2, 3}}


def covers(grants, release):
    return any(
        (until is None or release["hour"] <= until)
        and release["major"] in RANGES[versions]
        and (channels is None or release["channel"] in channels)
        for until, versions, channels in grants
    )


def model(releases, memberships, entitlements):
    """The releases that may be had, what each tag means, and the latest download."""
    allowed = [
        r
        for r in releases
        if not r["yanked"] and covers(memberships, r) and covers(entitlements, r)
    ]
    tags = {tag: release for release in allowed for tag in release["tags"]}
    plain = [release for release in allowed if "-" not in release["name"]]
    latest = (
        max(plain, key=lambda r: (r["major"], r["minor"])) if plain else (allowed or [None])[-1]
    )
    return allowed, tags, latest


limits = st.tuples(
    st.none() | st.integers(-2, 2),
    st.sampled_from(list(RANGES)),
    st.sampled_from([None, ["stable"], ["rc", "beta"]]),
)
publishing = st.tuples(
    st.just("publish"),
    st.integers(1, 3),
    st.sampled_from(["", "", "-rc1", "-beta", "-alpine"]),
    st.booleans(),
)
steps = st.one_of(
    publishing,
    publishing,
    st.tuples(st.just("grant"), st.sampled_from(["membership", "product"]), limits, st.booleans()),
    st.tuples(st.just("yank"), st.integers(0, 9)),
)


class World:
    def __init__(self, site, user, slug):
        self.site, self.user, self.slug = site, user, slug
        self.hour, self.releases, self.grants = 0, [], {"membership": {}, "product": {}}

    async def publish(self, major, suffix, moves_latest):
        self.site.clock.advance(hours=1)
        self.hour += 1
        name, admin = f"{major}.{self.hour}.0{suffix}", self.site.admin
        tags = [name, str(major), *(["latest"] if moves_latest else [])]
        image = Image.artifact({"app": name.encode(), "shared": b"shared"})
        for blob in image.blobs if not self.releases else [name.encode()]:
            await admin.push_blob(self.slug, blob)
        reference = f"{image.digest}?" + "&".join(f"tag={tag}" for tag in tags)
        (await admin.put_manifest(self.slug, reference, image)).expect(201)
        channel = {"-rc1": "rc", "-beta": "beta"}.get(suffix, "stable")
        facts = {
            "major": major,
            "minor": self.hour,
            "hour": self.hour,
            "channel": channel,
            "yanked": False,
        }
        self.releases.append({"name": name, "tags": tags, "digest": image.digest, **facts})

    async def grant(self, kind, limits, replaces):
        hours, versions, channels = limits
        held = self.grants[kind]
        for grant_id in list(held) if replaces else ():
            await self.site.revoke({"id": grant_id})
            del held[grant_id]
        until = None if hours is None else self.site.clock.after(hours=hours)
        terms = {"updates_until": until, "versions": versions, "channels": channels}
        target = self.slug if kind == "product" else None
        made = await self.site.create(
            "grants", user=self.user.id, kind=kind, target=target, **terms
        )
        held[made["id"]] = (None if hours is None else self.hour + hours, versions, channels)

    async def yank(self, index):
        release = self.releases[index % len(self.releases)]
        release["yanked"] = not release["yanked"]
        path = f"/v1/admin/products/{self.slug}/releases/{release['name']}/yank"
        change = (
            self.site.admin.put(path, {"reason": "x"})
            if release["yanked"]
            else self.site.admin.delete(path)
        )
        (await change).expect(200)

    async def check(self, *, thoroughly):
        allowed, tags, latest = model(
            self.releases, *(held.values() for held in self.grants.values())
        )
        user, registry, files = self.user, f"/v2/{self.slug}", f"/v1/products/{self.slug}/downloads"
        assert (await user.get(f"{registry}/tags/list")).json["tags"] == sorted(tags)
        assert {file["version"] for file in await user.items(files)} == {r["name"] for r in allowed}
        newest = await user.get(f"{files}/latest/app")
        assert (newest.body.decode() if newest.status == 200 else None) == (
            latest and latest["name"]
        )
        for tag in ("latest", "2"):
            meant = (await user.head(f"{registry}/manifests/{tag}")).headers.get(
                "Docker-Content-Digest"
            )
            assert meant == (tags[tag]["digest"] if tag in tags else None)
        for release in self.releases if thoroughly else ():
            status = 200 if release in allowed else 404
            (await user.head(f"{registry}/manifests/{release['digest']}")).expect(status)
            (await user.head(f"{registry}/blobs/{digest(release['name'].encode())}")).expect(status)

    async def play(self, history):
        await self.site.product(self.slug, restricted=True)
        for kind in self.grants:
            await self.grant(kind, (None, None, None), replaces=False)
        await self.publish(1, "", moves_latest=True)
        for number, (step, *arguments) in enumerate(history, 1):
            await getattr(self, step)(*arguments)
            await self.check(thoroughly=number % 7 == 0)


async def test_releases_agree_with_the_model(start):
    site = await start(denials_per_minute=10**6)

    async def play(number, history):
        await World(site, await site.user(), f"p{number}").play(history)

    await for_each_history(steps, play, examples=8, length=14)
