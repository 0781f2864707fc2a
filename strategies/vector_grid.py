"""The cells of `miopspec vectors`.

What that command writes for a command line never changes, so neither do these cells, nor their
order. A run has a grid of its own, which is free to grow.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle

from miopspec.strategies.cells import Cell, Scope
from miopspec.strategies.recipes import OF_PARAMETERS_ALONE
from miopspec.strategies.shapes import fits, shapes_by_size, with_variants


def vector_cells(family: str, op: str, level: str) -> list[Cell]:
    scope, cells = Scope(level=level), []
    for group in shapes_by_size(family, op, scope):
        first, turns = group[0], cycle(reversed(group))
        batch = [*group] if len(group) > 1 else group * 2
        batch += _extremes(first, turns)
        if first.record.is_polynomial:
            batch += [replace(cell, place="no-point", whole=True) for cell in group]
        if first.size <= 1:
            batch += [each for cell in group for each in (*_sweeps(cell), *_corners(cell))]
        batch += [next(turns) for _ in scope.variants(family)[len(batch) :]]
        cells += [*batch, *(_singular(group) if level == "edge" else ())]
    return with_variants(filter(fits, cells))


def _extremes(first: Cell, turns: Iterator[Cell]) -> Iterator[Cell]:
    record = first.record
    if record.has_n:
        yield replace(next(turns), emphasis="top-n")
    if first.size:
        yield replace(next(turns), emphasis="top-degree")
    if first.size or record.has_n:
        yield replace(next(turns), emphasis="lowest")
    if record.is_polynomial:
        if first.sampler.family.section == 2:
            yield replace(next(turns), place="first-site")
        if first.sampler.is_finite:
            yield replace(next(turns), place="last-site")
        yield replace(next(turns), place="outside")
        yield replace(next(turns), place="complex")


def _sweeps(cell: Cell) -> list[Cell]:
    """A vector is one query, so here a sweep only makes room on a finite lattice."""
    record = cell.record
    count = record.has_n + (cell.sampler.family.section == 2 and record.is_polynomial)
    small = replace(cell, emphasis="small")
    sweeps = [replace(small, sweep="every-n")] * count
    if cell.size:
        sweeps.insert(record.has_n, replace(small, sweep="every-degree"))
    return sweeps if cell.size or not record.has_indices else []


def _corners(cell: Cell) -> Iterator[Cell]:
    is_series = cell.record.is_polynomial and not cell.record.has_indices
    for recipe in cell.sampler.corners():
        corner = replace(cell, recipe=recipe, emphasis="small")
        if recipe == "near-one" or (recipe == "symmetric" and is_series):
            yield from _sweeps(corner)
        elif recipe == "tiny" or (recipe == "root" and is_series and not cell.size):
            yield corner


def _singular(group: list[Cell]) -> Iterator[Cell]:
    recipes, turns = group[0].sampler.singular(), cycle(group)
    for recipe in recipes:
        for _ in range(3 if recipe == "round" else 2):
            yield replace(next(turns), recipe=recipe, emphasis="small")
    for recipe in sorted(recipes.keys() & OF_PARAMETERS_ALONE) * group[0].record.is_polynomial:
        yield replace(next(turns), recipe=recipe, emphasis="small", place="no-point", whole=True)
