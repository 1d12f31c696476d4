"""Making up what a vendor does next. A scene is a few steps that belong together."""

import itertools

from tests.gateway.catalog.model.terms import (
    AGENT,
    FILES,
    LABELS,
    MAIN,
    NAMES,
    NUMBERS,
    Signature,
    is_index,
    spell,
)


class Scenes:
    """Each scene yields steps, or none if there is nothing yet to do it to."""

    def __init__(self, random, ledger):
        self.random, self.ledger = random, ledger
        self.serials = itertools.count(1)
        self.numbers = random.sample(NUMBERS, 4)

    def chance(self, odds):
        return self.random.random() < odds

    def one_of(self, choices):
        """A list of one, or of none."""
        choices = sorted(choices, key=repr)
        return self.random.sample(choices, min(1, len(choices)))

    def new(self, kind="i"):
        return f"{kind}{next(self.serials)}"

    def unused(self, names):
        used = {entry.name for entry in self.ledger.entries} | self.ledger.drafts
        return self.one_of(set(names) - used - {NAMES[name].plain for name in used})

    def new_version(self):
        label = self.random.choice(["", "", *LABELS])
        return self.unused(spell(numbers) + label for numbers in self.numbers)

    def released(self, *places):
        return [
            (entry.place, entry.name, entry.content)
            for entry in self.ledger.current()
            if entry.place in places and len(NAMES[entry.name].numbers) == 3
        ]

    def tagged(self, version, content):
        """The version and some moving tags, in any order."""
        numbers = NAMES[version].numbers
        moving = [t for t in ("latest", spell(numbers[:1]), spell(numbers[:2])) if self.chance(0.5)]
        tags = [version, *moving]
        self.random.shuffle(tags)
        for tag in tags:
            yield "push", MAIN, tag, content

    def extras(self, version):
        for place in (AGENT, *FILES):
            if self.chance(0.4):
                old = self.one_of(self.released(place)) if self.chance(0.6) else []
                content = old[0][2] if old else self.new("i" if place == AGENT else "f")
                yield "push" if place == AGENT else "upload", place, version, content

    def release(self):
        for version in self.new_version():
            yield from self.tagged(version, self.new())
            yield from self.extras(version)

    def platforms(self):
        for version in self.new_version():
            amd64, arm64 = self.new(), self.new()
            tag = self.random.choice(["latest-amd64", "abc1234-amd64", f"{version}-amd64"])
            first = [("push", MAIN, tag, (amd64,) if self.chance(0.3) else amd64)]
            second = list(self.tagged(version, (amd64, arm64)))
            yield from first + second if self.chance(0.7) else second + first
            yield from self.extras(version)

    def draft(self):
        for version in self.new_version():
            yield "draft", version
            yield from self.tagged(version, self.new())
            yield from self.extras(version)

    def publish(self):
        for version in self.one_of(self.ledger.drafts):
            yield "publish", version

    def variant(self):
        for _, version, content in self.one_of(self.released(MAIN)):
            for name in self.unused([(NAMES[version].plain or version) + "-alpine"]):
                yield "push", MAIN, name, content if self.chance(0.3) else self.new()
                yield from self.extras(name)

    def promote(self):
        early = [each for each in self.released(MAIN) if NAMES[each[1]].channel != "stable"]
        for _, version, content in self.one_of(early):
            for name in self.unused([spell(NAMES[version].numbers)]):
                yield from self.tagged(name, content)
                yield from self.extras(name)

    def rename(self):
        for _, _, content in self.one_of(self.released(MAIN)):
            for version in self.new_version():
                yield from self.tagged(version, content)

    def wrap(self):
        for _, _, content in self.one_of(self.released(MAIN)):
            others = {each[2] for each in self.one_of(self.released(MAIN)) if self.chance(0.5)}
            wrapper = (content, *others - {content})
            yield "push", MAIN, self.random.choice(["latest", "bundle"]), wrapper

    def rebuild(self):
        for repository, version, _ in self.one_of(self.released(MAIN, AGENT)):
            yield "push", repository, version, self.new()

    def correct(self):
        """Point a version tag, even a deleted one, to an image that is there already."""
        versions = {e.name for e in self.ledger.entries if e.place == MAIN}
        for version in self.one_of(name for name in versions if len(NAMES[name].numbers) == 3):
            for _, _, content in self.one_of(e for e in self.released(MAIN) if e[1] != version):
                yield "push", MAIN, version, content

    def edge(self):
        image = self.new()
        for tag in self.random.choice([["edge"], ["edge"], ["latest"], ["edge", "latest"]]):
            yield "push", MAIN, tag, image

    def sign(self):
        signable = [each for each in self.ledger.stored if not isinstance(each[1], Signature)]
        for repository, content in self.one_of(signable):
            yield "sign", repository, content, self.chance(0.5)

    def upload(self):
        known = [version for _, version, _ in self.one_of(self.released(MAIN, *FILES))]
        version = self.random.choice([*known, *known, *self.new_version(), "nightly"])
        yield "upload", self.random.choice(FILES), version, self.new("f")

    def replace_file(self):
        for file, version, _ in self.one_of(self.released(*FILES)):
            yield "upload", file, version, self.new("f")

    def yank(self):
        names = {name for _, name, _ in self.released(MAIN, AGENT, *FILES)}
        for name in self.one_of(names - set(self.ledger.yanks)):
            yield "yank", name

    def yank_tag(self):
        names = {e.name for e in self.ledger.current() if not e.is_file}
        names = {name for name in names if len(NAMES[name].numbers) < 3}
        for name in self.one_of(names - set(self.ledger.yanks)):
            yield "yank", name

    def restore(self):
        for name in self.one_of(self.ledger.yanks):
            yield "restore", name

    def delete_tag(self):
        tags = [(e.place, e.name) for e in self.ledger.current() if not e.is_file]
        for repository, tag in self.one_of(tags):
            yield "delete_tag", repository, tag

    def delete_manifest(self):
        stored = self.ledger.stored
        listed = {(place, child) for place, each in stored if is_index(each) for child in each}
        for repository, content in self.one_of(stored - listed):
            yield "delete_manifest", repository, content

    def delete_file(self):
        for file, version, _ in self.one_of(self.released(*FILES)):
            yield "delete_file", file, version

    def delete_release(self):
        for _, version, _ in self.one_of(self.released(MAIN, *FILES)):
            yield "delete_release", version

    def retain(self):
        yield ("retain",)


WEIGHTS = {
    "release": 3,
    "platforms": 3,
    "draft": 1,
    "publish": 3,
    "variant": 1,
    "promote": 3,
    "rename": 1,
    "wrap": 1,
    "rebuild": 2,
    "correct": 1,
    "edge": 1,
    "sign": 2,
    "upload": 1,
    "replace_file": 2,
    "yank": 3,
    "yank_tag": 1,
    "restore": 2,
    "delete_tag": 1,
    "delete_manifest": 1,
    "delete_file": 1,
    "delete_release": 1,
    "retain": 1,
}


def history(random, ledger, length):
    """Yields the name and the steps of each scene. Play them before asking for the next."""
    scenes = Scenes(random, ledger)
    yield "join", [("join", customer) for customer in ("unlimited", "stable", "range")]
    lapses = {customer: random.randrange(1, length * 2 // 3) for customer in ("lapsed", "both")}
    for number in range(length):
        steps = []
        while not steps:
            [kind] = random.choices(list(WEIGHTS), list(WEIGHTS.values()))
            steps = list(getattr(scenes, kind)())
        yield kind, [("join", each) for each, at in lapses.items() if at == number] + steps
