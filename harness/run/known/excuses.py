"""Which failures an entry of the known failures excuses. docs/reports.md has the rule.

While a run draws the cases that the entry was written from, it excuses its cells and no other.
Other cases meet the same bug in other cells, so for them it excuses what its cells span.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import version
from math import inf
from zlib import crc32

from msgspec import Struct, structs

from miopspec.harness.protocol.target import Target
from miopspec.harness.run.plan.tasks import Phase, Task
from miopspec.harness.run.results import FailedCell
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import count_types
from miopspec.spec.requirements import REQUIREMENTS, Kind

Key = tuple[str, str]
"""A requirement and a family."""

FACTOR = "factor"
"""The trait of an answer that is right but for a constant factor."""
HIGH_DEGREE = 15
"""Few cases lie above it, so which of them fail is much a matter of the seed."""
MANY_SIZES = 3
"""A bug seen at so many values of M is taken to hold at every higher one."""


class KnownFailure(Struct, frozen=True):
    requirement: str
    family: str
    reason: str = ""
    cells: frozenset[FailedCell] | None = None
    """None for all of them."""
    draws: str = ""
    """The mark of the cases in which these cells failed."""


Known = Mapping[Key, KnownFailure]


def cell_of(
    case: Query, form: str | None, *, is_singular: bool, is_factor: bool = False
) -> FailedCell:
    """It rests on the request, whose structure means the same under every seed and profile."""
    traits = {
        form or "": bool(form),
        "coefficients": case.wants_coefficients,
        "singular": is_singular,
        FACTOR: is_factor,
    }
    degree = case.n if case.record.has_n else max((d for d, _ in case.indices), default=0)
    held = tuple(sorted(filter(traits.get, traits)))
    return FailedCell(case.op, count_types(case.indices), held, degree)


def marks_of_draws(tasks: Iterable[Task]) -> dict[Key, str]:
    """A search for the worst case has none, since it follows the last bits of the answers."""
    start = crc32(f"{version('miopspec')} {version('hypothesis')}".encode())
    sums: dict[Key, int] = defaultdict(lambda: start)
    for task in tasks:
        if task.phase is not Phase.WORST_CASE:
            key = task.requirement, task.cell.family
            sums[key] = crc32(f"{task.id} {task.seed} {task.draws}".encode(), sums[key])
    return {key: f"{number:08x}" for key, number in sums.items()}


@dataclass
class Excuse:
    cells: frozenset[FailedCell] | None
    has_same_draws: bool = False

    def covers(self, cell: FailedCell, *, widely: bool = False) -> bool:
        """A cell that was wrong in any way may become wrong by a factor, but not the reverse."""
        if self.cells is None:
            return True
        if self.has_same_draws and not widely:
            return cell in self.cells or _without_factor(cell) in self.cells
        return self._spans[FACTOR in cell.traits].holds(cell)

    @cached_property
    def _spans(self) -> dict[bool, "_Span"]:
        cells = [*(self.cells or ())]
        return {True: _Span(cells), False: _Span([c for c in cells if FACTOR not in c.traits])}


class _Span:
    def __init__(self, cells: list[FailedCell]) -> None:
        self.facets = {facet for cell in cells for facet in _facets(cell)}
        self.sizes = {sum(cell.shape) for cell in cells}
        degrees = [cell.degree for cell in cells] or [0]
        self.lowest = min(degrees) * 2 // 3
        self.highest = inf if max(degrees) >= HIGH_DEGREE else max(degrees) * 3 // 2 + 1

    def holds(self, cell: FailedCell) -> bool:
        M, sizes = sum(cell.shape), self.sizes
        return (
            _facets(cell) <= self.facets
            and (M in sizes or (len(sizes) >= MANY_SIZES and min(sizes) < M))
            and self.lowest <= cell.degree <= self.highest
        )


def excuses(known: Known, tasks: Iterable[Task]) -> dict[Key, Excuse]:
    """An identity has too few cases to span anything. So under other draws it is excused whole,
    if the family's agreement is listed too: a new bug would show there."""
    marks = marks_of_draws(tasks) if known else {}
    watched = {family for r, family in known if REQUIREMENTS[r].is_agreement}
    found = {}
    for key, entry in known.items():
        is_same = entry.draws == marks.get(key)
        is_identity = REQUIREMENTS[key[0]].kind in (Kind.IDENTITY, Kind.STATE)
        follows = is_identity and entry.family in watched and entry.draws and not is_same
        found[key] = Excuse(None if follows else entry.cells, is_same)
    return found


def _without_factor(cell: FailedCell) -> FailedCell:
    return structs.replace(cell, traits=tuple(t for t in cell.traits if t != FACTOR))


def _facets(cell: FailedCell) -> set[object]:
    """Its op, the types of its indices, and its traits."""
    return {cell.op, (*map(bool, cell.shape),), _without_factor(cell).traits}


class UpToFactor:
    """The same `Target`, as if it had declared any normalisation."""

    def __init__(self, target: Target) -> None:
        self._target, self.hello = target, structs.replace(target.hello, normalisation="any")

    @property
    def has_given_up(self) -> bool:
        return self._target.has_given_up

    def ask(self, query: Query, *, may_crash: bool = False) -> Number:
        return self._target.ask(query, may_crash=may_crash)

    def close(self) -> None:
        self._target.close()
