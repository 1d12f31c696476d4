"""A scenario's figures and targets, as Markdown."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Target:
    wanted: str
    measured: Mapping[str, float]
    """By set-up, such as SQLite and PostgreSQL."""
    style: str
    least: float = 0
    most: float = float("inf")

    @property
    def met(self) -> bool:
        return all(self.least <= value <= self.most for value in self.measured.values())

    def row(self) -> dict[str, str]:
        figures = (f"{name} {self.style.format(value)}" for name, value in self.measured.items())
        result = "met" if self.met else "**missed**"
        return {"Target": self.wanted, "Measured": ", ".join(figures), "Result": result}


@dataclass(frozen=True)
class Report:
    rows: Sequence[Mapping[str, str]]
    targets: Sequence[Target]


def megabytes(size: float) -> str:
    return f"{size / 1e6:,.0f} MB"


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1e3:,.{2 if seconds < 0.01 else 0}f} ms"


def table(rows: Sequence[Mapping[str, str]]) -> str:
    columns = list(rows[0])
    cells = [[row[column] for column in columns] for row in rows]
    return "\n".join(map(_line, [columns, ["---"] * len(columns), *cells]))


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"
