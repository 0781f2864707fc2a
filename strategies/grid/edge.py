"""The cells that level `edge` adds: input that is singular on purpose."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle

from miopspec.strategies.cells import Cell
from miopspec.strategies.recipes import NEEDED_FEATURE, OF_PARAMETERS_ALONE


def edge_cells(groups: list[list[Cell]], turn: int) -> Iterator[Cell]:
    """Low degrees, because they meet the small round parameters most often."""
    for group in groups:
        small = [replace(cell, emphasis="small") for cell in group]
        yield from _singular(small)
        yield from _negative_integers(group[0])


def _singular(group: list[Cell]) -> Iterator[Cell]:
    first, turns = group[0], cycle(group)
    features = first.scope.features
    has_coefficients = "coefficients" in features and first.record.is_polynomial
    for recipe in first.sampler.singular():
        if first.record.is_physical and recipe not in OF_PARAMETERS_ALONE:
            continue
        if NEEDED_FEATURE.get(recipe) in (None, *features):
            times = 3 if recipe == "round" else 2
            yield from (replace(next(turns), recipe=recipe) for _ in range(times))
        if recipe in OF_PARAMETERS_ALONE and has_coefficients:
            yield replace(next(turns), recipe=recipe, place="no-point", whole=True)


def _negative_integers(cell: Cell) -> Iterator[Cell]:
    """For the two series. In P_n they lie out of range, so not where the domain is physical."""
    record = cell.record
    if record.is_polynomial and not record.has_indices and (cell.size or not cell.is_physical):
        swept = replace(cell, sweep="every-degree" if cell.size else "every-n")
        yield from (replace(swept, recipe=name) for name in cell.sampler.negative_integers())
