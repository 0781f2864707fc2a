"""The plainest cells, one for each number of indices of each type. Every grid starts from them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import cycle

from miopspec.oracle.ops import OPS
from miopspec.strategies.cells import Cell, Scope


def shapes_by_size(family: str, op: str, scope: Scope) -> Iterator[list[Cell]]:
    """A group of cells for each M. An op about one index has a group for each type."""
    if OPS[op].has_indices:
        groups = [scope.shapes(family, M) for M in range(scope.most_indices + 1)]
    elif OPS[op].has_index:
        groups = [[shape] for shape in scope.for_one_index().shapes(family, 1)]
    else:
        groups = [[(0, 0)]]
    return ([Cell(family, op, scope, shape) for shape in shapes] for shapes in groups if shapes)


def each_shape(family: str, op: str, scope: Scope) -> list[Cell]:
    return [cell for group in shapes_by_size(family, op, scope) for cell in group]


def each_M(family: str, op: str, scope: Scope) -> list[Cell]:
    """One mix of types for each M: even mixes and single types in turn."""
    turns = cycle((0, 2, 1, 1, 0, 1, 1))
    groups = shapes_by_size(family, op, scope)
    return [group[next(turns) * (len(group) - 1) // 2] for group in groups]


def with_variants(cells: Iterable[Cell], first: int = 0) -> list[Cell]:
    """The same cells, taking the family's variants in turn."""
    return [
        replace(cell, variant=variant) if variant else cell
        for k, cell in enumerate(cells, first)
        for variants in [cell.scope.variants(cell.family)]
        for variant in [variants[k % len(variants)]]
    ]


def fits(cell: Cell) -> bool:
    """Whether its polynomial can be of low enough degree. The lowest ℓ_D is M_I·M_II."""
    return not cell.whole or cell.shape[0] * cell.shape[1] <= cell.scope.interpolated_degree
