"""All that one customer gets, as the model expects it and as the server gives it.

A view maps each question, such as `("tag", "main", "latest")`, to the content that answers it.
Questions that are answered with a 404 are left out.
"""

import asyncio

from tests.gateway.catalog.model.terms import (
    FILES,
    NAMES,
    REPOSITORIES,
    Signature,
    is_index,
)
from tests.gateway.catalog.model.vendor import image_of, signature_tag
from tests.support.site import digest


def questions(ledger, ever_stored):
    """About all that there ever was, so also about what is deleted."""
    asked = {("file" if e.is_file else "tag", e.place, e.name) for e in ledger.entries}
    asked |= {("latest", file, "") for file in FILES}
    for repository, content in ever_stored:
        asked.add(("manifest", repository, content))
        if not is_index(content):
            asked.add(("layer", repository, content))
        if isinstance(content, Signature):
            asked.add(("referrer" if content.is_referrer else "signature", repository, content))
    return sorted(asked, key=repr)


def expected_view(rules, customer, asked):
    def answer(kind, place, what):
        if kind == "tag":
            return rules.tag(customer, place, what)
        if kind == "file":
            return rules.named(customer, place, what)
        if kind == "latest":
            version = rules.latest(customer, place)
            return version and (version, rules.named(customer, place, version))
        return (place, what) in rules.ledger.stored and rules.may_have(customer, what) and what

    return {question: found for question in asked if (found := answer(*question))}


def differences(one, other):
    asked = one | other
    return {q: (one.get(q), other.get(q)) for q in asked if one.get(q) != other.get(q)}


class Customer:
    """Asks the server."""

    def __init__(self, vendor, name):
        self.vendor, self.name, self.user = vendor, name, vendor.customers[name]
        self.downloads = f"/v1/products/{vendor.slug}/downloads"

    async def get(self, path):
        answer = (await self.user.get(path)).expect(200, 404)
        return answer if answer.status == 200 else None

    async def view(self, asked):
        known = {image_of(what).digest: what for kind, _, what in asked if kind == "manifest"}
        answers = await asyncio.gather(*(self.answer(known, *question) for question in asked))
        return {question: found for question, found in zip(asked, answers, strict=True) if found}

    async def answer(self, known, kind, place, what):
        if kind == "file":
            found = await self.get(f"{self.downloads}/{what}/{place}")
            return found and found.body.decode()
        if kind == "latest":
            found = await self.get(f"{self.downloads}/latest/{place}")
            return found and (found.headers["Content-Location"].split("/")[-2], found.body.decode())
        root = f"/v2/{self.vendor.path(place)}"
        if kind == "layer":
            return await self.get(f"{root}/blobs/{digest(image_of(what).blobs[0])}") and what
        if kind == "referrer":
            found = await self.get(f"{root}/referrers/{image_of(what.subject).digest}")
            return found and found.json["manifests"] and what
        if kind == "signature":
            what = signature_tag(what.subject)
        elif kind == "manifest":
            what = image_of(what).digest
        found = await self.get(f"{root}/manifests/{what}")
        return found and known[digest(found.body)]

    async def check_lists(self, view):
        """The lists name just what the fetches give."""
        catalog = set((await self.get("/v2/_catalog")).json["repositories"])
        for repository in REPOSITORIES:
            path = self.vendor.path(repository)
            here = [(kind, what) for kind, place, what in view if place == repository]
            tags = [what for kind, what in here if kind == "tag"]
            tags += [signature_tag(what.subject) for kind, what in here if kind == "signature"]
            found = await self.get(f"/v2/{path}/tags/list")
            listed = found.json["tags"] if found else []
            assert listed == sorted(tags), f"tags of {repository} for {self.name}: {listed} {tags}"
            # Nothing says whether a repository that gives only untagged manifests is listed.
            if tags or not here:
                assert (path in catalog) == bool(tags), f"catalog {repository} for {self.name}"
        files = [
            (version, file, digest(content.encode()))
            for (kind, file, version), content in view.items()
            if kind == "file"
        ]
        listed = await self.user.items(self.downloads)
        listed = [(each["version"], each["name"], each["digest"]) for each in listed]
        assert sorted(listed) == sorted(files), f"downloads of {self.name}"

    async def check_explanations(self, view, ledger):
        """A version is allowed if all of it is served, and another name if any of it is.

        But a name is never allowed while the product's own image of that name is refused.
        """
        served, own_refused = {}, set()
        for entry in ledger.current():
            question = "file" if entry.is_file else "tag", entry.place, entry.name
            served.setdefault(entry.name, []).append(question in view)
            if question[:2] == ("tag", "main") and question not in view:
                own_refused.add(entry.name)
        served.get("latest", []).extend(("latest", file, "") in view for file in FILES)
        for name, parts in served.items():
            told = await self.vendor.site.explain(self.user, product=self.vendor.slug, version=name)
            allowed = all(parts) if NAMES[name].numbers else any(parts)
            allowed = allowed and name not in own_refused
            assert told["allowed"] == allowed, (
                f"explanation of {name} for {self.name}: server {told['allowed']}"
            )
