"""One product, kept both on a server and in the model, and the checks between the two."""

from tests.gateway.catalog.model.ledger import Ledger
from tests.gateway.catalog.model.outcomes import outcomes
from tests.gateway.catalog.model.rules import Rules
from tests.gateway.catalog.model.terms import Signature
from tests.gateway.catalog.model.vendor import Vendor, image_of
from tests.gateway.catalog.model.views import Customer, differences, expected_view, questions

REMOVALS = "delete_tag", "delete_manifest", "delete_file", "delete_release", "retain"


def only(view, *kinds):
    return {question: found for question, found in view.items() if question[0] in kinds}


def obtainable(view):
    """Under whatever name."""
    return {(kind == "layer", found) for (kind, *_), found in view.items() if kind != "latest"}


class World:
    def __init__(self, site, slug):
        self.vendor, self.ledger = Vendor(site, slug), Ledger()
        self.steps, self.seen = [], set()
        """The history so far, and the kinds of step and the outcomes that came up in it."""
        self._ever_stored, self._views = set(), {}

    async def take(self, kind, *arguments):
        """One step, on the server and in the ledger."""
        before = await self._look_at_all() if kind in REMOVALS else {}
        self.steps.append((kind, *arguments))
        self.seen.add(kind)
        self.vendor.site.clock.advance(hours=1)
        self.ledger.now += 1
        if kind == "yank":
            await self._yank(*arguments)
        elif kind == "retain":
            await self._retain(before)
        elif await getattr(self.vendor, kind)(*arguments) is not False:
            getattr(self.ledger, kind)(*arguments)
        self._ever_stored |= self.ledger.stored
        self._views = {}
        for name, view in before.items():
            after = await self._look(name)
            more = obtainable(after) - obtainable(view)
            assert not more, f"shows more to {name}: {more}"
            if kind == "retain":
                kept = "tag", "file", "latest"
                changed = differences(only(view, *kept), only(after, *kept))
                assert not changed, f"retention changed, for {name}: {changed}"

    async def _yank(self, name):
        before = await self._look("unlimited")
        foreseen = await self.vendor.yank(name, dry_run=True)
        self._views = {}
        assert await self._look("unlimited") == before, "a dry run changed something"
        assert await self.vendor.yank(name) == foreseen, "a dry run listed something else"
        self.ledger.yank(name)
        self._views = {}
        lost = set(only(before, "manifest").values())
        lost -= set(only(await self._look("unlimited"), "manifest").values())
        unlisted = [
            content
            for content in lost
            if not isinstance(content, Signature)
            if image_of(content).digest not in foreseen["manifests"]
        ]
        assert not unlisted, f"unlisted by the yank: {unlisted}"

    async def _retain(self, views):
        """The ledger is told which manifests went: what matters is that nobody misses them."""
        await self.vendor.retain()
        for repository, content in sorted(self.ledger.stored, key=repr):
            if not await self.vendor.stores(repository, content):
                self.ledger.delete_manifest(repository, content)
                self.seen.add("retention removes a manifest")
        served = {item for view in views.values() for item in only(view, "file").items()}
        for entry in self.ledger.entries:
            is_served = (("file", entry.place, entry.name), entry.content) in served
            if entry.is_file and entry.replaced and not is_served:
                entry.removed = entry.removed or self.ledger.now

    async def _look(self, name):
        if name not in self._views:
            asked = questions(self.ledger, self._ever_stored)
            self._views[name] = await Customer(self.vendor, name).view(asked)
        return self._views[name]

    async def _look_at_all(self):
        return {name: await self._look(name) for name in self.ledger.joined}

    def _is_settled(self, kind, place, what):
        """The manual leaves open whether the layers and referrers of a deleted manifest linger."""
        owner = what.subject if kind == "referrer" else what
        return kind not in ("layer", "referrer") or (place, owner) in self.ledger.stored

    async def check(self, name, *, explanations=True):
        """Compare all that a customer gets with the model, the lists and the explanations."""
        rules, view = Rules(self.ledger), await self._look(name)
        expected = expected_view(rules, name, questions(self.ledger, self._ever_stored))
        wrong = differences(expected, view)
        wrong = {question: both for question, both in wrong.items() if self._is_settled(*question)}
        assert not wrong, f"model and server differ for {name}: {wrong}"
        customer = Customer(self.vendor, name)
        await customer.check_lists(view)
        if explanations:
            await customer.check_explanations(view, self.ledger)
        self.seen.update(outcomes(rules, name, view))
