"""What each customer may have, worked out afresh from the ledger by the manual on releases."""

from typing import NamedTuple

from tests.gateway.catalog.model.releases import Releases
from tests.gateway.catalog.model.terms import (
    CUSTOMERS,
    NAMES,
    Signature,
    images_in,
    is_index,
    reaches,
    within,
)


class Right(NamedTuple):
    """One way to get some content. A window must cover all of it."""

    numbers: tuple
    channel: str
    date: int
    lapsed_by: int | None = None
    """If set, it is only for customers whose updates had ended by then."""


class Rules(Releases):
    def __init__(self, ledger):
        super().__init__(ledger)
        self.yanked = {name: self.taken_by(name, at) for name, at in ledger.yanks.items()}
        self.rights = {entry: self.right_of(entry) for entry in self.held}

    # Yanks

    def taken_by(self, name, at):
        """The manifests and files that one yank withdraws."""
        taken = [
            entry
            for entry in self.held
            if reaches(name, entry.name) and (entry.replaced or at) >= at
        ]
        taken += [
            entry
            for entry in self.ledger.entries
            if entry.name == name and entry not in self.held
            if entry.at < at < (entry.ended or at + 1)
        ]
        return set().union(*(within(entry.content) for entry in taken))

    def is_yanked_by_name(self, entry):
        return any(reaches(name, entry.name) for name in self.yanked)

    def is_withdrawn(self, entry):
        return self.is_yanked_by_name(entry) or any(
            images_in(entry.content) & taken
            and not any(self.stands_apart(each, name) for each in self.with_plain(entry))
            for name, taken in self.yanked.items()
        )

    def with_plain(self, entry):
        """The entry, and the plain version's that holds it, as `2.0.1` holds `2.0.1-amd64`."""
        plain = [each for each in self.parts(NAMES[entry.name].plain) if not each.ended]
        return [entry, *(e for e in plain if images_in(entry.content) <= images_in(e.content))]

    def stands_apart(self, entry, yanked):
        """Whether the entry's release now holds it, and something that the yank did not take."""
        release = entry.name
        numbers = NAMES[yanked].numbers
        files_count = len(numbers) == 3 and NAMES[release].numbers != numbers
        return any(
            images_in(part.content) - self.yanked[yanked]
            for part in self.parts(release)
            if not part.ended and (files_count or not part.is_file)
            if part is entry or part.place != entry.place
        )

    # Rights

    def is_corrected(self, entry):
        """Whether a version tag was moved off an image that another version also has."""
        return (
            entry.ended
            and not entry.is_file
            and any(
                entry.content in within(other.content) and other.name != entry.name
                for other in self.held
                if (other.ended or self.ledger.now + 1) > entry.ended
            )
        )

    def right_of(self, entry):
        if self.is_unpublished(entry) or self.is_withdrawn(entry):
            return None
        if entry.deleted and self.is_corrected(entry):
            return None
        name = NAMES[entry.name]
        return Right(
            () if entry.deleted else name.numbers,
            name.channel,
            self.date_of(entry),
            entry.replaced if self.is_corrected(entry) else None,
        )

    def covers(self, customer, right):
        if right is None:
            return False
        windows, joined = CUSTOMERS[customer], self.ledger.joined[customer]
        has_lapsed = any(w.lapses for w in windows) and joined < (right.lapsed_by or 0)
        return (has_lapsed or not right.lapsed_by) and all(
            (not window.lapses or right.date <= joined)
            and (not window.channels or right.channel in window.channels)
            and (not window.majors or (right.numbers and right.numbers[0] in window.majors))
            for window in windows
        )

    def holders(self, content):
        return [entry for entry in self.held if content in within(entry.content)]

    def may_have(self, customer, content):
        if isinstance(content, Signature):
            return self.may_have(customer, content.subject)
        if holders := self.holders(content):
            return any(self.covers(customer, self.rights[entry]) for entry in holders)
        if any(content in taken for taken in self.yanked.values()):
            return False
        if is_index(content) and all(map(self.holders, images_in(content))):
            return all(self.may_have(customer, each) for each in images_in(content))
        tags = [e.name for e in self.ledger.entries if content in within(e.content)]
        channels = {NAMES[tag].channel for tag in tags} - {None} or {"stable"}
        date = self.ledger.first_pushed[content]
        return any(self.covers(customer, Right((), channel, date)) for channel in channels)

    # Fetches

    def gives(self, customer, entry):
        if entry.removed:
            return False
        if entry in self.rights:
            return self.covers(customer, self.rights[entry])
        yanked_at = self.ledger.yanks.get(entry.name, 0)
        is_yanked = entry.at < yanked_at < (entry.ended or yanked_at + 1)
        return not is_yanked and self.may_have(customer, entry.content)

    def named(self, customer, place, name):
        """The last thing under a tag or a file's version that the customer may have."""
        history = self.ledger.under(place, name)
        return next((e.content for e in reversed(history) if self.gives(customer, e)), None)

    def on_offer(self, customer, place):
        names = dict.fromkeys(entry.name for entry in self.held if entry.place == place)
        return [name for name in names if self.named(customer, place, name)]

    def tag(self, customer, repository, tag):
        found, wanted = self.named(customer, repository, tag), NAMES[tag]
        if found or wanted.fits is None or not self.ledger.under(repository, tag):
            return found
        fitting = [
            name
            for name in self.on_offer(customer, repository)
            if NAMES[name].numbers[: len(wanted.fits)] == wanted.fits
            if (NAMES[name].channel, NAMES[name].variant) == ("stable", wanted.variant)
        ]
        highest = max(fitting, key=lambda name: NAMES[name].numbers, default=None)
        return highest and self.named(customer, repository, highest)

    def latest(self, customer, file):
        """The version that `latest` means for a file."""

        def rank(version):
            name = NAMES[version]
            if name.channel == "stable":
                return 2 - bool(name.variant), name.numbers, name.variant
            given = [e for e in self.ledger.under(file, version) if self.gives(customer, e)]
            date = self.release_date(version) if name.numbers else self.date_of(given[-1])
            return 0, date, self.parts(version)[0].at

        return max(self.on_offer(customer, file), key=rank, default=None)
