"""What each kind of upstream has to provide, and what it is given to work with."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field
from datetime import datetime
from fnmatch import fnmatchcase
from typing import Literal

from gateway.catalog.index.recording import Recording, rows_for
from gateway.catalog.index.standings import RELEASES_BY_KEY
from gateway.catalog.keys import ReleaseName
from gateway.catalog.names import Naming
from gateway.outbound.failures import CallFailed, CallInterrupted
from gateway.runtime.context import Context
from gateway.runtime.policy import Record
from gateway.storage.database import Reader
from registry.mirror.calling import Caller, NotLetIn
from registry.mirror.ledger import Ledger
from registry.mirror.staging import Staging

MOST_NAMES = 50_000
MOST_PAGES = 5_000
_MOST_FAILURES_IN_A_ROW = 5

News = Literal["new", "changed", "attachments"]


@dataclass(frozen=True)
class Sync:
    """One sync of one upstream, or its dry run."""

    context: Context
    upstream: Record
    naming: Naming
    caller: Caller
    ledger: Ledger
    staging: Staging

    def selects(self, tag: str) -> bool:
        """Whether the upstream's `tags` take this one in."""
        patterns: list[str] = self.upstream["tags"]
        wanted = [each for each in patterns if not each.startswith("!")] or ["*"]
        unwanted = [each[1:] for each in patterns if each.startswith("!")]
        is_wanted = any(fnmatchcase(tag, each) for each in wanted)
        return is_wanted and not any(fnmatchcase(tag, each) for each in unwanted)

    async def why_not_again(self, db: Reader, tag: str, release: ReleaseName) -> str | None:
        """The reason not to bring back a release that staff have deleted, if there is one."""
        product_id = self.upstream["product_id"]
        rows = await rows_for(db, RELEASES_BY_KEY, [release.key], product=product_id)
        if not rows or not all(row.deleted for row in rows):
            return None
        if self.ledger.copied(tag) or any(row.yanked_at or row.date_source for row in rows):
            return "staff have deleted the release here, and have not created it again"
        return None


class Transfer(ABC):
    """One release to copy, whole or not at all."""

    names: list[str]
    """Its tags, the most telling first."""
    news: News
    found: str
    """What it stands for. It changes if anything in it does."""
    published_at: datetime | None = None
    """Its date upstream, if that is known before it is fetched."""

    @abstractmethod
    async def fetch(self) -> None:
        """Fetch and verify all that is missing. Nothing becomes visible."""

    @abstractmethod
    async def publish(self, recording: Recording) -> None:
        """Make all of it visible in one change, and note it in the ledger."""


@dataclass
class Survey:
    """What an upstream has, compared with what is here."""

    present: dict[str, str] = field(default_factory=dict)
    """Every name, selected or not, and what it stands for."""
    transfers: list[Transfer] = field(default_factory=list)
    """The oldest first."""
    left: dict[str, str] = field(default_factory=dict)
    """The names that are not copied on purpose, each with the reason."""
    failed: dict[str, str] = field(default_factory=dict)
    """The names that could not be looked at, each with the cause."""
    etags: dict[str, str] = field(default_factory=dict)
    token_service: str | None = None


Surveyor = Callable[[Sync], Awaitable[Survey]]


async def take_survey(sync: Sync, surveyor: Surveyor) -> Survey:
    survey = await surveyor(sync)
    if survey.present and not any(map(sync.selects, survey.present)):
        example = next(iter(survey.present))
        survey.left["tags"] = f"the patterns match none of the upstream's tags, such as {example}"
    return survey


class Patience:
    """Tells one broken release, which a sync passes over, from an upstream that is down."""

    def __init__(self) -> None:
        self._failures = 0

    def note(self, error: Exception | None) -> None:
        """Count an outcome. The error is raised if it is one too many in a row."""
        if not isinstance(error, CallInterrupted | NotLetIn):
            self._failures = 0
            return
        self._failures += 1
        if self._failures >= _MOST_FAILURES_IN_A_ROW:
            raise error


def require_few(count: int, pages: int, noun: str) -> None:
    if count > MOST_NAMES or pages > MOST_PAGES:
        raise CallFailed(
            f"the list of {noun} is over the limit of {MOST_NAMES:,}, or of {MOST_PAGES:,} pages"
        )
