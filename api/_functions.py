"""Weights, eigenfunctions, rates and potentials: functions of one coordinate, or of an array."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from typing import Any, Protocol

from miopspec._arrays import is_array, mapped
from miopspec._numbers import given_number, returned
from miopspec.oracle.balls.rounding import TO_DOUBLE, Rounded, rounded
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.operators.hamiltonian import diagonals
from miopspec.oracle.operators.potentials import Potential
from miopspec.oracle.reading.coordinates import one_coordinate
from miopspec.oracle.reading.spellings import parse_digits, parse_whole
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, System

Items = tuple[tuple[str, Number], ...]
"""The parameters by name, in a form that can be hashed."""


class OfPoint(Protocol):
    def at(self, point: Mapping[str, Number], *, exact: bool) -> Number: ...

    def doubles(self, coordinate: str, points: Sequence[Number]) -> list[Rounded]: ...


@lru_cache(maxsize=16)
def kept_measure(system: System, parameters: Items, D: tuple[Index, ...]) -> Measure:
    return Measure(system, dict(parameters), D)


@lru_cache(maxsize=16)
def kept_potential(name: str, system: System, parameters: Items, D: tuple[Index, ...]) -> Potential:
    return Potential(name, system, dict(parameters), D)


def evaluated(
    function: OfPoint, system: System, digits: int | None, is_complex: bool = False, **point: Any
) -> Any:
    """At the one coordinate that is not None."""
    digits = parse_digits(digits)
    name, given = one_coordinate(system, {k: v for k, v in point.items() if v is not None})
    if not is_array(given):
        value = given_number(f"point.{name}", given)
        return returned([function.at({name: value}, exact=not digits)], digits)[0]
    if digits:
        raise InvalidInput("point: an array gives doubles, and takes no other argument")
    return mapped(f"point.{name}", given, partial(function.doubles, name), is_complex)


def hamiltonian_matrix(
    system: System, parameters: Mapping[str, Number], D: tuple[Index, ...], size: int | None
) -> Any:
    try:
        import numpy
    except ImportError:
        raise InvalidInput("the Hamiltonian's matrix needs NumPy: pip install numpy") from None
    size = None if size is None else parse_whole("size", size)
    main, beside = (
        [rounded(entry, TO_DOUBLE)[0] for entry in diagonal]
        for diagonal in diagonals(system, parameters, D, size, exact=False)
    )
    matrix, rows = numpy.diag(main), numpy.arange(len(beside))
    matrix[rows, rows + 1] = matrix[rows + 1, rows] = beside
    return matrix
