"""Which entries of the ledger are in a release, and how each is dated."""

from tests.gateway.catalog.model.terms import NAMES, images_in, reaches, within

STABILITY = "beta", "rc", "stable"


class Releases:
    def __init__(self, ledger):
        self.ledger = ledger
        self.held = [entry for entry in ledger.entries if self.is_in_release(entry)]

    def is_in_release(self, entry):
        numbers = NAMES[entry.name].numbers
        extended = (
            len(longer := NAMES[other.name].numbers) > len(numbers)
            and longer[: len(numbers)] == numbers
            for other in self.ledger.entries
            if other.content == entry.content
        )
        return entry.is_file or (bool(numbers) and not any(extended))

    def parts(self, name):
        return [entry for entry in self.held if entry.name == name]

    def published(self, name):
        return self.ledger.published.get(NAMES[name].plain or name, 0)

    def is_unpublished(self, entry):
        is_draft = any(reaches(draft, entry.name) for draft in self.ledger.drafts)
        left_the_draft = entry.ended and entry.ended < self.published(entry.name)
        return is_draft or left_the_draft or entry.abandoned

    def date_of(self, entry):
        """That of its release, unless it is an update or has no version."""
        parts = self.parts(entry.name)
        same_place = [each for each in parts if each.place == entry.place]
        first = next(each for each in same_place if entry.content in within(each.content))
        if first is not same_place[0] or not NAMES[entry.name].numbers:
            return max(first.at, self.release_date(entry.name))
        return self.release_date(entry.name)

    def release_date(self, name):
        parts = self.parts(name)
        first = next((each for each in parts if not each.abandoned), parts[0])
        if self.published(name) > first.at:
            return self.published(name)
        sources = [other for other in self.held if self.promotes(first, other)]
        source = min(sources, key=self.date_of, default=None)
        return self.date_of(source) if source and not self.rebuilds(name, source.name) else first.at

    def promotes(self, entry, other):
        """Whether the entry is the other's image, under a more stable name or a variant's."""
        name, earlier = NAMES[entry.name], NAMES[other.name]
        return (
            not entry.is_file
            and other.at < entry.at
            and name.numbers == earlier.numbers
            and STABILITY.index(name.channel) >= STABILITY.index(earlier.channel)
            and images_in(entry.content) <= images_in(other.content)
            and not self.is_unpublished(other)
        )

    def rebuilds(self, name, source):
        """Whether a release began with other images than its source has in some repository."""
        first = {e.place: e for e in reversed(self.parts(name)) if not e.is_file}
        for place, entry in first.items():
            theirs = [e.content for e in self.parts(source) if e.place == place and e.at < entry.at]
            if theirs and not images_in(entry.content) <= images_in(tuple(theirs)):
                return True
        return False
