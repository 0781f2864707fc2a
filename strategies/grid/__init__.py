"""The grid: the cells in which every run compares an op with the reference.

Hypothesis prefers small input, while sign and parity bugs live in large input. So the structure of
these cases is laid out here, and only their numbers are drawn. A `turn` moves on with the seed,
and decides what each cell takes of whatever its purpose leaves open.
"""

from dataclasses import replace

from miopspec.strategies.cells import Cell, Scope
from miopspec.strategies.grid.coincidences import coincidence_cells
from miopspec.strategies.grid.corners import corner_cells
from miopspec.strategies.grid.edge import edge_cells
from miopspec.strategies.grid.regions import region_cells
from miopspec.strategies.shapes import fits, shapes_by_size, with_variants


def grid(family: str, op: str, scope: Scope, turn: int = 0) -> list[Cell]:
    groups = [*shapes_by_size(family, op, scope)]
    parts = [corner_cells, region_cells, coincidence_cells] + [edge_cells] * (scope.level == "edge")
    return [
        _affordable(cell)
        for part in (parts if groups else ())
        for cell in with_variants(filter(fits, part(groups, turn)), turn)
    ]


def _affordable(cell: Cell) -> Cell:
    """A derived op needs a whole polynomial or its zeros, so many indices get low degrees."""
    is_long = cell.record.is_derived and cell.size > 2 and cell.emphasis in ("", "top-degree")
    return replace(cell, emphasis="small") if is_long else cell
