"""What a property draws. From that come its cells in the grid, and Hypothesis's search."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from hypothesis import assume
from hypothesis import strategies as st

from miopspec.oracle.exact.regularity import is_regular
from miopspec.strategies.cases import Case, draw_case
from miopspec.strategies.cells import Cell, Emphasis, PointKind, Scope
from miopspec.strategies.grid import grid
from miopspec.strategies.numbers import WIDEST_CHOICE, Choose, Numbers
from miopspec.strategies.shapes import each_M, each_shape, fits, with_variants
from miopspec.strategies.special import Coincidence

SIZE_WEIGHTS = (3, 4, 3, 1)
"""How often the search draws M = 0, 1, 2 and each higher M. The grid sees to large ones."""


@dataclass(frozen=True, kw_only=True)
class Inputs:
    """A family's parameters, an index set, n and a point, under these conditions."""

    min_size: int = 0
    max_size: int | None = None
    """The bounds on M, for an op that has an index set."""
    whole: bool = False
    """Whether the property needs whole polynomials, so that their degree must stay low."""
    admissible: bool = False
    small: bool = False
    """Whether to keep to low degrees."""
    max_index_degree: int | None = None
    max_degree: int | None = None
    """Of a whole polynomial."""
    spare_sites: int = 0
    """That a finite lattice needs, if the property raises n or shifts the parameters."""
    every_mix_of_types: bool = False
    everywhere: bool = False
    """Whether it takes all that a target offers: the whole grid, and every kind of point."""

    def cells(self, family: str, op: str, scope: Scope, turn: int) -> list[Cell]:
        """Those that every run covers."""
        if self.everywhere:
            return grid(family, op, scope, turn)
        cells = self._plain(each_shape if self.every_mix_of_types else each_M, family, op, scope)
        if self.whole and not self.small:
            # Beside other indices, a top degree would make the whole polynomial too long.
            low = [c for c in cells if self.max_index_degree or not c.record.has_indices]
            cells += [replace(c, emphasis="top-degree" if c.size else "top-n") for c in low]
        return with_variants(cells, turn)

    def strategy(self, family: str, ops: Sequence[str], scope: Scope) -> st.SearchStrategy[Case]:
        """Mostly special input, but none at which a printed formula divides by zero."""
        groups = self.groups(family, ops, scope)

        def regular_case(choose: Choose) -> Case:
            numbers = Numbers(choose)
            case = draw_case(choose, self.searched(numbers, numbers.one_of(numbers.one_of(groups))))
            assume(is_regular(case.query))
            return case

        return _strategy(regular_case)

    def groups(self, family: str, ops: Sequence[str], scope: Scope) -> list[list[Cell]]:
        """The plain cells of each op and M, each group as often as the search should take it."""
        groups: dict[tuple[int, str], list[Cell]] = {}
        for op in ops:
            for cell in self._plain(each_shape, family, op, scope):
                groups.setdefault((cell.size, op), []).append(cell)
        last = len(SIZE_WEIGHTS) - 1
        by_size = sorted(groups.items(), key=lambda item: item[0][0])
        return [group for (M, _), group in by_size for _ in range(SIZE_WEIGHTS[min(M, last)])]

    def _plain(
        self, lay_out: Callable[[str, str, Scope], list[Cell]], family: str, op: str, scope: Scope
    ) -> list[Cell]:
        scope = replace(
            scope.within(scope.highest_n, self.max_index_degree or scope.highest_degree),
            physical=scope.physical or self.admissible,
            interpolated_degree=self.max_degree or scope.interpolated_degree,
        )
        emphasis: Emphasis = "small" if self.small else ""
        largest = scope.most_indices if self.max_size is None else self.max_size
        sizes = range(self.min_size, largest + 1)
        cells = (
            replace(cell, whole=self.whole, emphasis=emphasis, spare_sites=self.spare_sites)
            for cell in lay_out(family, op, scope)
            if cell.size in sizes or not cell.record.has_indices
        )
        return [*filter(fits, cells)]

    def searched(self, numbers: Numbers, cell: Cell) -> Cell:
        """The plain cell, with everything drawn that the grid would fix."""
        scope, record = cell.scope, cell.record
        # Near the end of a range, a sum or an integral over the domain would take too long.
        near = (2, scope.nearest) if scope.nearest >= 2 and not self.admissible else None
        place = numbers.one_of(_places(cell)) if self.everywhere else cell.place
        is_small = self.small or cell.size > 2 or numbers.integer(0, 3) < 3
        has_special_point = record.takes_point and place == "inside" and numbers.integer(0, 1)
        is_textbooks = scope.has_textbook_range(cell.family) and not self.admissible
        return replace(
            cell,
            place=place,
            whole=cell.whole or place == "no-point",
            emphasis="small" if is_small else "",
            special=Coincidence(misses_by=near),
            special_point=Coincidence(misses_by=near) if has_special_point else None,
            in_textbook_range=is_textbooks and bool(numbers.integer(0, 1)),
        )


def _places(cell: Cell) -> list[PointKind]:
    record, features = cell.record, cell.scope.features
    places: list[PointKind] = ["inside"] * 8
    if "coefficients" in features and record.is_polynomial:
        places += ["no-point"] * 2
    if "any_point" in features and record.takes_point and not record.is_physical:
        places += ["outside", "complex"]
    return places


def cases_of(cell: Cell) -> st.SearchStrategy[Case]:
    return _strategy(lambda choose: draw_case(choose, cell))


@st.composite
def _strategy(draw: st.DrawFn, build: Callable[[Choose], Case]) -> Case:
    return build(chooser(draw))


def chooser(draw: st.DrawFn) -> Choose:
    """Choices made by Hypothesis. A wide one is made in steps, so that only a seed decides it."""

    def choose(low: int, high: int) -> int:
        if high - low > WIDEST_CHOICE:
            low += choose(0, (high - low) // (WIDEST_CHOICE + 1)) * (WIDEST_CHOICE + 1)
            high = min(high, low + WIDEST_CHOICE)
        return low if low == high else low + draw(_integers(0, high - low))

    return choose


_integers = cache(st.integers)
