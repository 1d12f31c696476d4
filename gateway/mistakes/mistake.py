"""What a check finds."""

from typing import NamedTuple


class Mistake(NamedTuple):
    fact: str
    fix: str
    is_certain: bool = True
    """False where it may be meant, as with a product that is still to be created."""
