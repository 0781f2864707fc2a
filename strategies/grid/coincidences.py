"""Special input, on every seed and at every M: each kind of coincidence, and each named point.

Hypothesis's search mixes the kinds freely. These cells see to it that none is ever left out.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from miopspec.strategies.cells import Cell
from miopspec.strategies.grid.corners import every_n, in_turn
from miopspec.strategies.regions import Span, spans
from miopspec.strategies.samplers.sampler import IntervalSampler
from miopspec.strategies.special import ENDS, RELATIONS, Coincidence, Kind

NEARNESS = (2, 5, 9)
"""Where each band of k starts, for a number 10^−k off a special value."""
NEAR_MISSES_IN_TURN = 2
"""Where the near misses take turns, each M has this many."""


def coincidence_cells(groups: list[list[Cell]], turn: int) -> Iterator[Cell]:
    stride = groups[0][0].scope.special_stride
    for k, cell in enumerate(_all(groups, turn), turn):
        if k % stride == 0 or (cell.recipe and cell.sweep == "every-n"):
            yield cell


def _all(groups: list[list[Cell]], turn: int) -> Iterator[Cell]:
    for group in groups:
        first, turns = group[0], count(turn + 3 * group[0].size)
        if first.record.takes_form and not (first.size or first.record.has_n):
            continue  # Ξ of no indices is 1
        if first.size <= 1:
            yield from (each for cell in group for each in (*_exact(cell, turns), *_named(cell)))
        shapes = in_turn(group, turn)
        if first.size > 1:
            # Ξ_D is made of the same entries as P_{D,n}, so at these M it takes half of the kinds.
            stride = 2 if first.record.takes_form and not first.record.has_n else 1
            kinds = [*_exact(first, turns)][(turn + first.size) % stride :: stride]
            yield from (replace(each, shape=next(shapes).shape) for each in kinds)
        near = [*_near_misses(first, turns)]
        if near and not _gets_every_near_miss(first, groups):
            start = NEAR_MISSES_IN_TURN * next(turns)
            near = [near[(start + k) % len(near)] for k in range(NEAR_MISSES_IN_TURN)]
        yield from (replace(each, shape=next(shapes).shape) for each in near)


def _gets_every_near_miss(cell: Cell, groups: list[list[Cell]]) -> bool:
    """The largest M up to 1 does. P_{D,n} with one index is made of P_n, and so tries that too."""
    low_sizes = [group[0].size for group in groups if group[0].size <= 1]
    return cell.record.takes_point and cell.size == max(low_sizes, default=None)


def _free_parameters(cell: Cell) -> int:
    """The first parameter of a finite family is no choice of its own: it says where it ends."""
    names = {*cell.sampler.family.parameter_names} - dict(cell.scope.pinned).keys()
    return max(len(names) - cell.sampler.is_finite, 0)


def _can_tie(cell: Cell) -> bool:
    """Whether a free parameter has another, free or pinned, to which it can be related."""
    names = cell.sampler.family.parameter_names
    return _free_parameters(cell) > 0 and len(names) - cell.sampler.is_finite > 1


def _low(cell: Cell) -> Cell:
    """Low degrees are cheap, and leave a float's digits. n = 0 would tell nothing."""
    top = min(6, cell.scope.highest_n) if cell.record.has_n else 0
    return replace(cell, emphasis="small", degrees=(1, top) if top else None)


def _exact(cell: Cell, turns: Iterator[int]) -> Iterator[Cell]:
    """All parameters special at once, and then only one, which is less often singular."""
    free, low = _free_parameters(cell), _low(cell)
    singly: list[Kind] = ["whole", "half"] if free else []
    coincidences = [Coincidence(kind) for kind in (*singly, *(RELATIONS if _can_tie(cell) else ()))]
    if free > 1:
        coincidences += [Coincidence(kind, position=next(turns) % free) for kind in singly]
    yield from (replace(low, special=each) for each in coincidences)
    if cell.record.has_n and not cell.size:  # libraries change their method as n passes a parameter
        yield from (every_n(replace(cell, special=Coincidence(kind))) for kind in singly)
    if "coefficients" in cell.scope.features and cell.record.is_polynomial and coincidences:
        special = coincidences[next(turns) % len(coincidences)]
        yield replace(cell, special=special, emphasis="small", place="no-point", whole=True)
    if free and cell.scope.has_textbook_range(cell.family):
        textbook = replace(low, in_textbook_range=True)
        yield from (textbook, replace(textbook, special=Coincidence()))


def _near_misses(cell: Cell, turns: Iterator[int]) -> Iterator[Cell]:
    free, low, scope = _free_parameters(cell), _low(cell), cell.scope
    bands: list[Span] = spans(NEARNESS, scope.nearest)
    values: list[Kind] = ["whole", "half", "equal", "sum"] if _can_tie(cell) else ["whole", "half"]
    for band in bands:
        for kind in values if free else ():
            yield replace(low, special=Coincidence(kind, band))
        for kind in ENDS if free else ():
            position = next(turns) % free
            yield replace(low, special=Coincidence(kind, band, position))
        if free and scope.has_textbook_range(cell.family):
            textbook = replace(low, in_textbook_range=True)
            yield replace(textbook, special=Coincidence("half", band))
            yield replace(textbook, special=Coincidence("low-end", band, next(turns) % free))
        if isinstance(cell.sampler, IntervalSampler) and cell.record.takes_point:
            points: list[Kind] = [*ENDS, "whole"]
            yield from (replace(low, special_point=Coincidence(kind, band)) for kind in points)


def _named(cell: Cell) -> Iterator[Cell]:
    """Without indices each is swept over n, and asked at a high n too."""
    sampler, record, scope = cell.sampler, cell.record, cell.scope
    recipes = dict.fromkeys(sampler.favourites(), False)
    if scope.has_textbook_range(cell.family):
        recipes |= dict.fromkeys(sampler.textbook_favourites(), True)
    for recipe, is_textbooks in recipes.items() if _free_parameters(cell) else ():
        named = replace(cell, recipe=recipe, emphasis="small", in_textbook_range=is_textbooks)
        if record.has_index:
            yield replace(named, sweep="every-degree")
        elif cell.size or not record.has_n:
            yield _low(named)
        else:
            yield replace(named, sweep="every-n")
            if is_textbooks and scope.high_n:
                yield replace(named, degrees=(scope.high_n[0], min(scope.high_n[-1], 100)))
            if "coefficients" in scope.features and record.is_polynomial:
                yield replace(_low(named), place="no-point")
