"""What a request asked for, in the form that a refusal's audit row keeps."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gateway.names import recordable


class Asked(NamedTuple):
    """The names in a request that say what it wanted of a product. None of them is a secret."""

    action: str | None = None
    """What the decision was to allow on the product."""
    repository: str | None = None
    reference: str | None = None
    """A manifest's tag or digest."""
    digest: str | None = None
    """A blob's, or that of the subject whose referrers were to be listed."""
    version: str | None = None
    file: str | None = None
    is_probe: bool = False
    """Clients ask this to learn whether something exists, and go on if it does not."""

    @classmethod
    def from_record(cls, stored: Mapping[str, Any]) -> "Asked":
        return cls(*(stored.get(name) for name in _NAMES))  # type: ignore[arg-type]

    def as_record(self) -> dict[str, str]:
        named = zip(_NAMES, self, strict=False)
        return {name: recordable(value) for name, value in named if isinstance(value, str)}

    @property
    def names_content(self) -> bool:
        """Whether it names something within the product, which may be missing."""
        return any((self.repository, self.reference, self.digest, self.version, self.file))

    def label(self, product: str | None) -> str:
        """As a person would write it, such as `pro/agent:2.0` or `pro latest/app.zip`."""
        name = self.repository or product or ""
        if reference := self.reference or self.digest:
            return f"{name}{'@' if ':' in reference else ':'}{reference}"
        return f"{name} {'/'.join(filter(None, (self.version, self.file)))}".strip()


_NAMES = Asked._fields[:-1]
