"""What the vendor has done, written down with no judgement. Time is the number of the step."""

from dataclasses import dataclass, field

from tests.gateway.catalog.model.terms import FILES, Signature, reaches, within


@dataclass(eq=False)
class Entry:
    """Some content, put under a tag of a repository or under a version of a file."""

    place: str
    name: str
    content: object
    at: int
    replaced: int | None = None
    deleted: int | None = None
    """When the tag or the file was deleted."""
    removed: int | None = None
    """When the bytes went."""
    abandoned: bool = False
    """It was in a draft that was deleted."""

    @property
    def is_file(self):
        return self.place in FILES

    @property
    def ended(self):
        return self.replaced or self.deleted


@dataclass
class Ledger:
    """Each public method is a step of a history."""

    now: int = 0
    entries: list = field(default_factory=list)
    stored: set = field(default_factory=set)
    """The repository and the content of each manifest."""
    first_pushed: dict = field(default_factory=dict)
    drafts: set = field(default_factory=set)
    published: dict = field(default_factory=dict)
    """When each release that was a draft stopped being one."""
    yanks: dict = field(default_factory=dict)
    joined: dict = field(default_factory=dict)

    def under(self, place, name):
        """The history of a tag or a file, oldest first. A deleted one has none."""
        return [e for e in self.entries if (e.place, e.name) == (place, name) and not e.deleted]

    def current(self):
        return [entry for entry in self.entries if not entry.ended]

    def join(self, customer):
        self.joined[customer] = self.now

    def push(self, repository, tag, content):
        for each in within(content):
            self.stored.add((repository, each))
            self.first_pushed.setdefault(each, self.now)
        for entry in self.entries:
            if (entry.place, entry.name) == (repository, tag) and entry.deleted:
                entry.deleted, entry.replaced = None, entry.replaced or self.now
        self.upload(repository, tag, content)

    def sign(self, repository, subject, is_referrer):
        self.stored.add((repository, Signature(subject, is_referrer)))

    def upload(self, place, name, content):
        for last in self.under(place, name)[-1:]:
            if last.content == content and not (last.replaced or last.abandoned):
                return
            last.replaced = last.replaced or self.now
        self.entries.append(Entry(place, name, content, self.now))

    def delete_tag(self, repository, tag):
        for entry in self.under(repository, tag):
            entry.deleted = self.now

    def delete_manifest(self, repository, content):
        self.stored.remove((repository, content))
        for entry in self.entries:
            if (entry.place, entry.content) == (repository, content):
                if not entry.ended:
                    self.delete_tag(repository, entry.name)
                entry.removed = entry.removed or self.now

    def delete_file(self, file, version):
        for entry in self.under(file, version):
            entry.deleted = self.now
            entry.removed = entry.removed or self.now

    def delete_release(self, version):
        for file in FILES:
            self.delete_file(file, version)
        if version in self.drafts:
            self.drafts.remove(version)
            for entry in self.entries:
                entry.abandoned |= reaches(version, entry.name)

    def draft(self, version):
        self.drafts.add(version)

    def publish(self, version):
        self.drafts.remove(version)
        self.published[version] = self.now

    def yank(self, name):
        self.yanks[name] = self.now

    def restore(self, name):
        del self.yanks[name]
