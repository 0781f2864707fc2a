"""The real inputs of a query that are free to move, and the query with them moved.

A lattice site and Racah's a are integers. z, η and a = q^−N follow the other inputs: counted as
free, they would make every case look hopeless.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace

from flint import fmpq

from miopspec.oracle.nodes import on_circle
from miopspec.oracle.query import Point, Query
from miopspec.reference.idqm.askey_wilson import AskeyWilson
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I, conjugate, is_real, real_and_imaginary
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
        numbers[POINT] = query.point.eta if query.point.x is None else query.point.x
    return [
        (name, part)
        for name, number in numbers.items()
        if name not in pinned
        for part in _moving_parts(system, number)
    ]


def moved(query: Query, moves: Mapping[Input, fmpq]) -> Query:
    """Each input changes by about that relative amount."""
    old, point = query.system, query.point

    def move(name: str, number: Number) -> Number:
        first, second = moves.get((name, 0), 0), moves.get((name, 1), 0)
        if not (first or second):
            return number
        if isinstance(old, AskeyWilson):  # by squares, so that rational roots stay rational
            return number * (1 + fmpq(first) / 2) ** 2 * on_circle(fmpq(second) / 2)
        real, imaginary = real_and_imaginary(number)
        return real * (1 + first) + I * (imaginary * (1 + second))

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
    """Askey-Wilson's are the modulus and the angle."""
    parts = real_and_imaginary(number)
    if isinstance(system, AskeyWilson) and parts[1]:
        return [0, 1]
    return [k for k, part in enumerate(parts) if part]
