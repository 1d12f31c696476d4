"""A scenario's figures and targets, as Markdown."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Target:
    wanted: str
    measured: str
    met: bool

    def row(self) -> dict[str, str]:
        result = "met" if self.met else "**missed**"
        return {"Target": self.wanted, "Measured": self.measured, "Result": result}


@dataclass(frozen=True)
class Report:
    caption: str
    rows: Sequence[Mapping[str, str]]
    targets: Sequence[Target]

    @property
    def met(self) -> bool:
        return all(target.met for target in self.targets)

    def markdown(self) -> str:
        verdicts = [target.row() for target in self.targets]
        return "\n\n".join([self.caption, _table(self.rows), _table(verdicts)])


def megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB"


def _table(rows: Sequence[Mapping[str, str]]) -> str:
    columns = list(rows[0])
    rule = ["---"] + ["---:"] * (len(columns) - 1)
    cells = [[row[column] for column in columns] for row in rows]
    return "\n".join(map(_line, [columns, rule, *cells]))


def _line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"
