"""The corners of the input: each mix of types, the extremes at each M, and sweeps at M ≤ 1."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle, islice
from typing import Any

from miopspec.reference.system import count_types
from miopspec.strategies.cells import Cell, Sweep

MOST_SWEPT_VALUES = 100
"""Of a parameter's listed values. Any further ones are only drawn."""


def corner_cells(groups: list[list[Cell]], turn: int) -> Iterator[Cell]:
    for group in groups:
        yield from _of_one_size(group, turn)
    first = groups[0][0]
    singles = [cell for group in groups for cell in group if cell.size <= 1]
    yield from _each_listed_value(singles[-1] if singles else first)
    for D in first.scope.sets_of(first.family) or () if first.record.has_indices else ():
        yield replace(first, scope=replace(first.scope, index_sets=(D,)), shape=count_types(D))


def in_turn(group: list[Cell], turn: int) -> Iterator[Cell]:
    """The cells round and round, from a start that moves with the turn."""
    return islice(cycle(reversed(group)), turn % len(group), None)


def _of_one_size(group: list[Cell], turn: int) -> list[Cell]:
    first, turns = group[0], in_turn(group, turn)
    # The mixes are many at large M, and the regions and extremes see to high degrees there.
    cells = [replace(cell, emphasis="small") if cell.size > 2 else cell for cell in group]
    cells += [replace(next(turns), **extreme) for extreme in _extremes(first)]
    if "coefficients" in first.scope.features and first.record.is_polynomial:
        cells += [replace(cell, place="no-point", whole=True) for cell in group]
    if first.size <= 1:
        cells += [each for cell in group for each in (*sweeps(cell), *_by_recipe(cell))]
    unmet_variants = first.scope.variants(first.family)[len(cells) :]
    return cells + [next(turns) for _ in unmet_variants]


def _extremes(cell: Cell) -> Iterator[dict[str, Any]]:
    record, scope = cell.record, cell.scope
    if record.has_n:
        yield {"emphasis": "top-n"}
    if cell.size:
        yield {"emphasis": "top-degree"}
    if cell.size or record.has_n:
        yield {"emphasis": "lowest"}
    if not record.takes_point:
        return
    if cell.sampler.family.section == 2:
        yield {"place": "first-site"}
    if cell.sampler.is_finite:  # at n = 0 the last site would tell nothing
        yield {"place": "last-site", "degrees": (1, scope.highest_n) if record.has_n else None}
    if "any_point" in scope.features and not record.is_physical:
        yield from ({"place": "outside"}, {"place": "complex"})


def sweeps(cell: Cell) -> Iterator[Cell]:
    """Where a case is cheap, every value is tried: a fault may sit at just one."""
    record, small = cell.record, replace(cell, emphasis="small")
    if record.takes_form and not cell.size:
        return  # an empty determinant
    if record.has_n:
        yield every_n(small)
    if cell.size:
        yield replace(small, sweep="every-degree")
    if cell.sampler.family.section == 2 and record.takes_point:
        yield replace(small, sweep="every-site")


def every_n(cell: Cell) -> Cell:
    """On a lattice at one of the first sites, where even a plain series keeps its digits."""
    is_on_lattice = cell.sampler.family.section == 2 and cell.record.takes_point
    return replace(cell, sweep="every-n", zone=0 if is_on_lattice else None)


def _by_recipe(cell: Cell) -> Iterator[Cell]:
    record, small = cell.record, replace(cell, emphasis="small")
    yield replace(small, recipe="tiniest", degrees=(1, 4) if record.has_n else None)
    if record.is_polynomial and record.has_n and not cell.size:
        yield replace(small, recipe="root")


def _each_listed_value(cell: Cell) -> Iterator[Cell]:
    """A target that lists a parameter's values may have code of its own for each."""
    pinned = dict(cell.scope.pinned)
    sweep: Sweep = "every-n" if cell.record.has_n else ""
    for name in sorted(pinned.keys() & cell.sampler.family.parameter_names):
        for value in pinned[name][:MOST_SWEPT_VALUES]:
            scope = replace(cell.scope, pinned=(*(pinned | {name: (value,)}).items(),))
            yield replace(cell, scope=scope, sweep=sweep, emphasis="small")
