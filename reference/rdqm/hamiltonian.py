"""H, A and A† of §2.1, as matrices and as operators.

These hold square roots, so the system's numbers need a `sqrt` method, as mpmath's have.
A matrix is a list of its rows, cut off at `size`: that is N+1 for a finite system.
"""

from collections.abc import Callable

from miopspec.reference.equations import equation
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice, weighted
from miopspec.reference.system import Function

Rows = list[list[Number]]


@equation("2.1")
def H_matrix(system: Lattice, size: int) -> Rows:
    B, D = _on_sites(system, system.B), _on_sites(system, system.D)

    def entry(x: int, y: int) -> Number:
        if y == x + 1:
            return -(B(x) * D(x + 1)).sqrt()
        if y == x - 1:
            return -(B(x - 1) * D(x)).sqrt()
        return B(x) + D(x) if y == x else 0

    return _matrix(size, entry)


@equation("2.3")
def A_matrix(system: Lattice, size: int) -> Rows:
    B, D = _on_sites(system, system.B), _on_sites(system, system.D)

    def entry(x: int, y: int) -> Number:
        if y == x + 1:
            return -D(x + 1).sqrt()
        return B(x).sqrt() if y == x else 0

    return _matrix(size, entry)


@equation("2.3")
def A_dagger_matrix(system: Lattice, size: int) -> Rows:
    B, D = _on_sites(system, system.B), _on_sites(system, system.D)

    def entry(x: int, y: int) -> Number:
        if y == x - 1:
            return -D(x).sqrt()
        return B(x).sqrt() if y == x else 0

    return _matrix(size, entry)


@equation("2.4")
def H(system: Lattice, f: Function, x: Number) -> Number:
    B, D, above, below = system.B, system.D, system.step(x, 1), system.step(x, -1)
    upward = weighted((B(x) * D(above)).sqrt(), f, above)
    downward = weighted((B(below) * D(x)).sqrt(), f, below)
    return (B(x) + D(x)) * f(x) - upward - downward


@equation("2.5")
def A(system: Lattice, f: Function, x: Number) -> Number:
    above = system.step(x, 1)
    return system.B(x).sqrt() * f(x) - system.D(above).sqrt() * f(above)


@equation("2.5")
def A_dagger(system: Lattice, f: Function, x: Number) -> Number:
    here = weighted(system.B(x).sqrt(), f, x)
    return here - weighted(system.D(x).sqrt(), f, system.step(x, -1))


@equation("2.6")
def shift_matrix(sign: int, size: int) -> Rows:
    """e^{±∂}."""
    return _matrix(size, lambda x, y: int(x + sign == y))


def _on_sites(system: Lattice, f: Function) -> Callable[[int], Number]:
    return lambda x: f(system.lattice(x))


def _matrix(size: int, entry: Callable[[int, int], Number]) -> Rows:
    return [[entry(x, y) for y in range(size)] for x in range(size)]
