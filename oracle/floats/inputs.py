"""The real inputs of a query that are free to move, and the query with them moved.

A lattice site and the N of a finite lattice are integers. z, η and a = q^−N follow the other
inputs: counted as free, they would make every case look hopeless.
"""

from cmath import phase
from collections.abc import Collection, Mapping
from dataclasses import replace
from math import expm1, floor, frexp, log, tan

from flint import fmpq

from miopspec.oracle.floats.digits import digits_in
from miopspec.oracle.floats.uncertain import size
from miopspec.oracle.query import Point, Query
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import (
    I,
    conjugate,
    is_real,
    on_circle,
    real_and_imaginary,
)
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import System

POINT = "point"
Input = tuple[str, int]
"""A parameter or the point, and which of its two real parts."""


def free_inputs(query: Query, pinned: Collection[str] = ()) -> list[Input]:
    system, numbers = query.system, query.system.parameters
    if system.N is not None:
        del numbers["a"]
        pinned = [*pinned, "q"] if "a" in pinned else pinned
    for second, first in _conjugate_pairs(system).items():
        del numbers[second]
        pinned = [*pinned, first] if second in pinned else pinned
    if query.point is not None and site_of(query) is None:
        numbers[POINT] = _number(query, POINT)
    return [
        (name, part)
        for name, number in numbers.items()
        if name not in pinned
        for part in _moving_parts(system, number)
    ]


def moved(query: Query, moves: Mapping[Input, fmpq]) -> Query:
    """Each input changes by about that share of itself. One that is zero becomes the amount."""
    old, point = query.system, query.point

    def move(name: str, number: Number) -> Number:
        first, second = moves.get((name, 0), 0), moves.get((name, 1), 0)
        if not (first or second):
            return number
        if old.is_polar:  # by squares, so that rational roots stay rational
            return number * (1 + fmpq(first) / 2) ** 2 * on_circle(fmpq(second) / 2)
        real, imaginary = real_and_imaginary(number)
        return (real * (1 + first) if number else fmpq(first)) + I * (imaginary * (1 + second))

    numbers = {name: move(name, number) for name, number in old.parameters.items()}
    numbers |= {b: conjugate(numbers[a]) for b, a in _conjugate_pairs(old).items()}
    if isinstance(old, QLattice) and old.N is not None:
        numbers["a"] = numbers["q"] ** -old.N
    system = old.of(numbers) if any(name != POINT for name, _ in moves) else old
    changed = replace(query, system=system, point=None)
    if point is None:
        return changed
    if point.x is None:
        return replace(changed, point=Point(move(POINT, point.eta)))
    if isinstance(system, Lattice) and (site := site_of(query)) is not None:
        return changed.at(system.lattice(site))
    return changed.at(move(POINT, point.x))


def moves_towards(
    start: Query, end: Query, inputs: Collection[Input], share: float
) -> dict[Input, fmpq]:
    """The moves that take the inputs that share of the way, in the logarithm if there is one."""

    def move(name: str, part: int) -> fmpq:
        old, new = _number(start, name), _number(end, name)
        if start.system.is_polar and part == 1:
            return 2 * _short(tan(share * (_angle(new) - _angle(old)) / 2))
        if start.system.is_polar:
            return 2 * _growth(size(new * conjugate(new)), size(old * conjugate(old)), share / 4)
        a, b = (real_and_imaginary(each)[part] for each in (old, new))
        if a * b > 0:
            return _growth(abs(b), abs(a), share)
        return fmpq(_short(share) * (b - a) / (a or 1))

    return {each: move(*each) for each in inputs}


def _growth(new: fmpq, old: fmpq, power: float) -> fmpq:
    """About (new/old)^power − 1, however small or large that is."""
    doublings = power * digits_in(new, old) * log(10, 2)
    whole = floor(doublings) if abs(doublings) > 1 else 0
    return (1 + _short(expm1((doublings - whole) * log(2)))) * fmpq(2) ** whole - 1


def _short(number: float) -> fmpq:
    """To six digits. Its odd denominator keeps a float target from computing without rounding."""
    mantissa, exponent = frexp(number)
    return fmpq(round(mantissa * 1_000_003), 1_000_003) * fmpq(2) ** exponent


def _angle(number: Number) -> float:
    return phase(complex(*map(float, real_and_imaginary(number / size(number)))))


def _number(query: Query, name: str) -> Number:
    if name != POINT:
        return query.system.parameters[name]
    assert query.point is not None
    return query.point.eta if query.point.x is None else query.point.x


def site_of(query: Query) -> int | None:
    if isinstance(query.system, Lattice) and query.point is not None:
        return query.system.site(query.point.x)
    return None


def _conjugate_pairs(system: System) -> dict[str, str]:
    """The parameter that follows, and the one that it follows."""
    numbers = system.parameters
    return {
        second: first
        for first, second in (("a1", "a2"), ("a3", "a4"))
        if first in numbers
        and not is_real(numbers[first])
        and numbers[first] == conjugate(numbers[second])
    }


def _moving_parts(system: System, number: Number) -> list[int]:
    """Those of a polar number are its modulus and its angle."""
    parts = real_and_imaginary(number)
    if system.is_polar:
        return [0, 1] if parts[1] else [0] if number else []
    return [k for k, part in enumerate(parts) if part] or [0]
