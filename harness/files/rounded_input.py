"""How far an answer can be from the truth because its input was rounded when it was written."""

from collections.abc import Callable, Iterator, Mapping, Set
from contextlib import suppress
from itertools import zip_longest
from typing import Any

from flint import fmpq

from miopspec.harness.files.digits import Habits, half_unit, parts_of
from miopspec.oracle.floats.conditioning import ZERO, Solver, modulus
from miopspec.oracle.floats.in_hand import with_rational_point
from miopspec.oracle.query import Query
from miopspec.oracle.reading.spellings import parse_number
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I

CROSS_TERMS = fmpq(21, 20)
"""Each input is moved alone, but all were rounded together."""
DIRECTIONS: tuple[Number, Number] = (1, I)

Cells = Mapping[str, Any]


def allowances(
    cells: Cells,
    rounded: Set[str],
    query_of: Callable[[Cells], Query],
    habits: Habits,
    bits: int,
    solver: Solver,
) -> list[fmpq]:
    """For the value or each coefficient. Empty if no input looks rounded.

    The cells themselves are moved, so it makes no difference whose names they have.
    """

    def truth(changes: Cells) -> list[Number]:
        return solver(with_rational_point(query_of({**cells, **changes}), bits), bits + 10)

    total: list[fmpq] = []
    centre = None
    for name, number, step in _roundings(cells, rounded, habits, query_of(cells)):
        centre, largest = centre or truth({}), list[fmpq]()
        for end in (number - step, number + step):
            with suppress(InvalidInput, Undefined):
                changes = (modulus(a - b) for a, b in _pairs(truth({name: end}), centre))
                largest = [max(pair) for pair in _pairs(largest, changes)]
        total = [a + CROSS_TERMS * b for a, b in _pairs(total, largest)]
    return total


def _roundings(
    cells: Cells, rounded: Set[str], habits: Habits, query: Query
) -> Iterator[tuple[str, Number, Number]]:
    """Each input that may be rounded, with half a unit of its last place.

    Beside 0.142857, 2.25 stands for 2.25000. A lattice's whole numbers are exact.
    """
    for name in sorted(rounded):
        if not (parts := parts_of(cells.get(name))):
            continue
        number = parse_number(name, cells[name])
        if query.system.section == 2 and isinstance(number, fmpq) and number.q == 1:
            continue
        for part, direction in zip(parts, DIRECTIONS, strict=False):
            if part.kind in ("decimal", "integer"):
                yield name, number, direction * half_unit(habits.inputs.filled(part).last_place)


def _pairs(first: Any, second: Any) -> Iterator[tuple[Any, Any]]:
    return zip_longest(first, second, fillvalue=ZERO)
