"""Pairs a list of zeros, which may come in any order, with the true ones."""

from bisect import bisect
from collections.abc import Sequence

from flint import fmpq

from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary

Parts = tuple[fmpq, fmpq]


def matched(given: Sequence[Number], true: Sequence[Number]) -> list[Number]:
    """`given`, with each number at the position of the true zero that it stands for.

    Close pairs are made first. So where one zero is given twice and another left out, the second
    copy stands for the one left out. The lists hold rationals, and any surplus is left out.

    >>> matched([fmpq(3), fmpq(1), fmpq(1)], [fmpq(1), fmpq(2), fmpq(3)])
    [1, 1, 3]
    """
    return [given[k] for k in matching(given, true)]


def matching(given: Sequence[Number], true: Sequence[Number]) -> list[int]:
    """For each true zero, the position of the given number that stands for it."""
    waiting = dict(enumerate(map(real_and_imaginary, given)))
    free = sorted((real_and_imaginary(zero), k) for k, zero in enumerate(true))
    taken: dict[int, int] = {}
    while free:
        places = [place for place, _ in free]
        claims = sorted((*_nearest(places, parts), j) for j, parts in waiting.items())
        for _, place, j in claims:
            if (k := free[place][1]) not in taken:
                taken[k] = j
                del waiting[j]
        free = [each for each in free if each[1] not in taken]
    return [taken[k] for k in range(len(true))]


def wrong_count(query: Query, given: int, true: int) -> str:
    """The end of a sentence, with the likely cause of a wrong number of zeros."""
    told = f"{given} zero{'s' * (given != 1)}, but the polynomial has {true}"
    if given == query.n < true:
        return f"{told}: those outside the physical domain count too"
    return told


def _nearest(places: list[Parts], number: Parts) -> tuple[fmpq, int]:
    """The least distance, and its position. The places are sorted, so the search ends early."""
    start = min(bisect(places, number), len(places) - 1)
    best = _distance(places[start], number), start
    for side in (range(start - 1, -1, -1), range(start + 1, len(places))):
        for k in side:
            if abs(places[k][0] - number[0]) > best[0]:
                break
            best = min(best, (_distance(places[k], number), k))
    return best


def _distance(first: Parts, second: Parts) -> fmpq:
    return abs(first[0] - second[0]) + abs(first[1] - second[1])
