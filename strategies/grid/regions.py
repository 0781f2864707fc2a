"""A cell in every region, which is one band of each input, and a few at very high degree."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product
from typing import Any

from miopspec.strategies.cells import Cell
from miopspec.strategies.regions import DEGREES, Q_BANDS, SIZES, Span, spans

HIGHEST_EXPANDED = 30
"""Coefficients are asked for at each high n up to this one."""
LONG_POLYNOMIAL = 65
"""One cell asks for the coefficients at this n, which are too many for an array of 64."""


def region_cells(groups: list[list[Cell]], turn: int) -> Iterator[Cell]:
    plain = [cell for group in groups for cell in group]
    if plain[0].record.has_indices:
        bands = spans(SIZES, plain[0].scope.most_indices)
        groups = [[cell for cell in plain if low <= cell.size <= high] for low, high in bands]
    for group in filter(None, groups):
        yield from _of_one_size(group, turn)
    singles = [cell for cell in plain if cell.size <= 1]
    for cell in singles if plain[0].record.has_n else ():
        # P_{D,n} without indices is P_n, which needs less where there is a determinant to ask.
        yield from _high_n(cell, turn, is_minor=cell.size < singles[-1].size)
    yield from _high_index_degrees(plain, turn)


def _of_one_size(group: list[Cell], turn: int) -> Iterator[Cell]:
    """The group has a plain cell for each shape in one band of M."""
    sampler, record, scope = group[0].sampler, group[0].record, group[0].scope
    degrees: list[Span | None] = [None]
    if record.has_n or record.has_index:
        degrees = [*spans(DEGREES, scope.highest_n if record.has_n else scope.highest_degree)]
    near, far = sampler.zones
    draws_q = sampler.has_q and "q" not in dict(scope.pinned)
    bases, short = Q_BANDS if draws_q else ("",), "short" * draws_q
    turns = count(turn)

    def cell(**settings: Any) -> Cell:
        k = next(turns)  # the second term keeps the shapes out of step with the bands
        return replace(group[(k + k // 12) % len(group)], **settings)

    for (j, span), (k, base) in product(enumerate(degrees), enumerate(bases)):
        if not record.takes_point:
            yield cell(degrees=span, base=base)
        elif sampler.is_costly and record.has_indices and span:
            # Each zone is met with each degree and with each q, but not with each pair.
            yield cell(degrees=span, base=base, zone=near[(j + k + turn) % len(near)])
        else:
            yield from (cell(degrees=span, base=base, zone=zone) for zone in near)
    for zone in far if record.takes_point else ():
        yield cell(zone=zone, emphasis="small", base=short)
        if not sampler.has_q:  # with a q, no float holds the value
            yield cell(zone=zone, degrees=degrees[-1])
    if draws_q:
        yield from (cell(base="highest", emphasis=each) for each in ("small", ""))
    if "large" in sampler.recipes:
        yield cell(recipe="large", emphasis="small")
    if "coefficients" in scope.features and record.is_polynomial:
        yield from (cell(place="no-point", whole=True, base=base) for base in bases if base)
        if record.has_n:
            yield cell(place="no-point", emphasis="small", degrees=degrees[-1], base=short)


def _high_n(cell: Cell, turn: int, is_minor: bool) -> Iterator[Cell]:
    """At each high n: near the origin, where even a series keeps its digits, and anywhere.

    The highest meets each zone where that is cheap, since an asymptotic formula has its own part of
    the domain, and values overflow only far out.
    """
    scope, sampler, record = cell.scope, cell.sampler, cell.record
    (near, far), has_coefficients = sampler.zones, "coefficients" in scope.features
    has_short_numbers = not (sampler.has_q or len(sampler.variants) > 1)
    is_cheap = not cell.size or has_short_numbers

    def at(n: int, **settings: Any) -> Cell:
        high = replace(cell, degrees=(n, n), emphasis="small", base="short" * sampler.has_q)
        if sampler.is_costly and n > 50:  # exact complex parameters take minutes
            features = tuple(each for each in scope.features if each != "complex")
            high = replace(high, scope=replace(scope, features=features))
        return replace(high, **settings)

    for k, n in enumerate(scope.high_n, turn):
        yield at(n, zone=0)
        if is_minor or not record.takes_point:
            continue
        is_highest = n == scope.high_n[-1]
        if is_highest and has_short_numbers:
            yield from (at(n, zone=zone) for zone in sorted({*near, *far} - {0}))
        else:
            yield at(n, zone=near[k % len(near)])
        if has_coefficients and record.is_polynomial and n <= HIGHEST_EXPANDED:
            yield at(n, place="no-point")
        if is_highest and is_cheap and "large" in sampler.recipes:
            yield from (at(n, recipe="large", zone=zone) for zone in near[-2:])
    goes_far = max(scope.high_n, default=0) >= LONG_POLYNOMIAL
    if has_coefficients and record.is_polynomial and goes_far and is_cheap and not is_minor:
        yield at(LONG_POLYNOMIAL, place="no-point")


def _high_index_degrees(plain: list[Cell], turn: int) -> Iterator[Cell]:
    """The highest alone, of each type, and a lower one beside a second index."""
    scope, short = plain[0].scope, "short" * plain[0].sampler.has_q
    if scope.high_degrees is None or scope.index_sets is not None:
        return
    low, high = scope.high_degrees
    singles, pairs = ([cell for cell in plain if cell.size == M] for M in (1, 2))
    chosen = [(cell, high) for cell in singles]
    chosen += [(cells[turn % len(cells)], low) for cells in (singles, pairs) if cells]
    for cell, least in chosen:
        degrees = (1, 4) if cell.record.has_n else None
        zone = 0 if cell.record.takes_point else None
        small = replace(cell, emphasis="small", base=short, degrees=degrees, zone=zone)
        yield replace(small, top_index=(least, high))
