"""H_D of a lattice family: the tridiagonal matrix (2.1), with the deformed rates."""

from collections.abc import Mapping

from flint import fmpq

from miopspec.oracle.balls.rounding import rounded, to_bits
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.operators.potentials import Potential
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.balls import Computable, ball, power
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Index, System
from miopspec.spec.limits import LARGEST_HAMILTONIAN


def diagonals(
    system: System,
    parameters: Mapping[str, Number],
    D: tuple[Index, ...],
    size: int | None,
    exact: bool,
) -> tuple[list[Number], list[Number]]:
    """The main diagonal, and the one on either side of it. With `exact`, rationals come as such."""
    if not isinstance(system, Lattice):
        raise InvalidInput(f"{system.name} has no lattice, so no matrix; ask for its potential")
    rates = [Potential(name, system, parameters, D) for name in ("birth_rate", "death_rate")]
    sites = [{"x": fmpq(x)} for x in range(_size(rates[0].system.N, size))]
    if not rates[0].system.is_real():
        raise Undefined("the Hamiltonian is not real, because a parameter is not")
    births, deaths = ([rate.at(site, exact=exact) for site in sites] for rate in rates)
    return [*map(_sum, births, deaths)], [*map(_hop, births, deaths[1:])]


def _size(N: int | None, size: int | None) -> int:
    if size is None and N is None:
        raise InvalidInput("size: this lattice is infinite, so say how many sites to keep")
    if size is not None and size < 1:
        raise InvalidInput("size: must be at least 1")
    if size is not None and N is not None and size > N + 1:
        raise InvalidInput(f"size: this lattice has only {N + 1} sites")
    size = size or (N or 0) + 1
    if size > LARGEST_HAMILTONIAN:
        raise PastLimit(f"size: {size:,} is past the limit of {LARGEST_HAMILTONIAN:,}")
    return size


def _sum(birth: Number, death: Number) -> Number:
    if isinstance(birth, fmpq) and isinstance(death, fmpq):
        return birth + death
    return Computable(lambda: ball(birth) + ball(death))


def _hop(birth: Number, death: Number) -> Number:
    """−√B(x) √D(x+1), which is positive where both rates are negative."""
    sign = _sign(birth)
    if sign * _sign(death) < 0:
        raise Undefined("the Hamiltonian is not real, because two rates differ in sign")
    if isinstance(birth, fmpq) and isinstance(death, fmpq):
        root = power(birth * death, fmpq(1, 2))
        if isinstance(root, fmpq):
            return -sign * root
    return Computable(lambda: -sign * (ball(birth) * ball(death)).sqrt())


def _sign(rate: Number) -> int:
    (mantissa, _), _ = rounded(rate, to_bits(8))
    return (mantissa > 0) - (mantissa < 0)  # type: ignore[no-any-return]
