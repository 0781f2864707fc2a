"""The cells that every run covers.

Hypothesis prefers small input, while sign and parity bugs live in large input. So the structure
of the cases is laid out here, and only their numbers are drawn.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import cycle, islice
from typing import Any

from miopspec.oracle.ops import OPS
from miopspec.reference.families import FAMILIES
from miopspec.strategies.cells import Cell, Scope
from miopspec.strategies.corners import CORNERS
from miopspec.strategies.samplers import SAMPLERS
from miopspec.strategies.singular import NEEDED_FEATURE, OF_PARAMETERS_ALONE, RECIPES

__all__ = ["Cell", "Scope", "agreement_cells", "each_M", "each_shape", "fits", "with_variants"]


def agreement_cells(family: str, op: str, scope: Scope, turn: int = 0) -> list[Cell]:
    """At each M: every mix of types, every variant of the parameters, and every extreme."""
    cells: list[Cell] = []
    for group in _groups(family, op, scope):
        turns = islice(cycle(reversed(group)), turn % len(group), None)
        plain = group if len(group) > 1 else group * 2
        batch = [*plain, *(replace(next(turns), **each) for each in _extremes(group[0]))]
        if "coefficients" in scope.features and OPS[op].is_polynomial:
            batch += [replace(cell, place="no-point", whole=True) for cell in group]
        if sum(group[0].shape) <= 1:
            batch += [each for cell in group for each in (*_sweeps(cell), *_special(cell))]
        batch += [next(turns) for _ in scope.variants(family)[len(batch) :]]
        if scope.level == "edge":
            batch += _singular(group)
        cells += batch
    return with_variants(filter(fits, cells), turn)


def each_shape(family: str, op: str, scope: Scope) -> list[Cell]:
    return [cell for group in _groups(family, op, scope) for cell in group]


def each_M(family: str, op: str, scope: Scope) -> list[Cell]:
    """One mix of types for each M: even mixes and single types in turn."""
    if not OPS[op].has_indices:
        return each_shape(family, op, scope)
    turns = cycle((0, 2, 1, 1, 0, 1, 1))
    return [
        group[next(turns) * (len(group) - 1) // 2] for group in _groups(family, op, scope) if group
    ]


def with_variants(cells: Iterable[Cell], first: int = 0) -> list[Cell]:
    """The same cells, taking the family's variants in turn."""
    return [
        replace(cell, variant=variants[k % len(variants)])
        for k, cell in enumerate(cells, first)
        for variants in [cell.scope.variants(cell.family)]
    ]


def fits(cell: Cell) -> bool:
    """The lowest ℓ_D of a shape is M_I·M_II."""
    return not cell.whole or cell.shape[0] * cell.shape[1] <= cell.scope.interpolated_degree


def _groups(family: str, op: str, scope: Scope) -> Iterator[list[Cell]]:
    """The plain cells of each M. An op without an index set has a group for each type."""
    if OPS[op].has_indices:
        groups = [scope.shapes(family, M) for M in range(scope.most_indices + 1)]
    elif OPS[op].has_index:
        groups = [[shape] for shape in scope.for_one_index().shapes(family, 1)]
    else:
        groups = [[(0, 0)]]
    return ([Cell(family, op, scope, shape) for shape in shapes] for shapes in groups if shapes)


def _extremes(cell: Cell) -> Iterator[dict[str, Any]]:
    if OPS[cell.op].has_n:
        yield {"emphasis": "top-n"}
    if any(cell.shape):
        yield {"emphasis": "top-degree"}
    if any(cell.shape) or OPS[cell.op].has_n:
        yield {"emphasis": "lowest"}
    if not OPS[cell.op].is_polynomial:
        return
    if FAMILIES[cell.family].section == 2:
        yield {"place": "first-site"}
    if SAMPLERS[cell.family].is_finite:
        yield {"place": "last-site"}
    if "any_point" in cell.scope.features:
        yield from ({"place": "outside"}, {"place": "complex"})


def _sweeps(cell: Cell) -> Iterator[Cell]:
    """Where a case is cheap, every value is tried: a fault may sit at just one."""
    if OPS[cell.op].has_indices and not any(cell.shape):
        return
    if OPS[cell.op].has_n:
        yield replace(cell, sweep="every-n", emphasis="small")
    if any(cell.shape):
        yield replace(cell, sweep="every-degree", emphasis="small")
    if FAMILIES[cell.family].section == 2 and OPS[cell.op].is_polynomial:
        yield replace(cell, sweep="every-site", emphasis="small")


def _special(cell: Cell) -> Iterator[Cell]:
    for recipe in CORNERS[cell.family]:
        special = replace(cell, recipe=recipe, emphasis="small")
        if recipe in ("near-one", "symmetric"):
            # Only the two classical ops are sure to stay regular at symmetric parameters.
            if recipe == "near-one" or cell.op in ("classical", "virtual"):
                yield from _sweeps(special)
        elif recipe == "tiny" or cell.op == "classical":
            yield special


def _singular(group: list[Cell]) -> Iterator[Cell]:
    """Low degrees, because they meet the small round parameters most often."""
    first, turns = group[0], cycle(group)
    features = first.scope.features
    for recipe in RECIPES[first.family]:
        if NEEDED_FEATURE.get(recipe) in (None, *features):
            for _ in range(3 if recipe == "round" else 2):
                yield replace(next(turns), recipe=recipe, emphasis="small")
    if "coefficients" in features and OPS[first.op].is_polynomial:
        for recipe in sorted(RECIPES[first.family].keys() & OF_PARAMETERS_ALONE):
            cell = replace(next(turns), recipe=recipe, emphasis="small")
            yield replace(cell, place="no-point", whole=True)
