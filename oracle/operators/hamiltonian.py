"""H_D of a lattice family: the tridiagonal matrix (2.1), with the deformed rates."""

from collections.abc import Callable, Mapping

from flint import fmpq

from miopspec.oracle.balls.rounding import TO_DOUBLE, rounded, to_bits
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.operators.potentials import Potential
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.balls import Computable, ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Index, System
from miopspec.spec.limits import LARGEST_HAMILTONIAN


def diagonals(
    system: System, parameters: Mapping[str, Number], D: tuple[Index, ...], size: int | None
) -> tuple[list[float], list[float]]:
    """The nearest doubles to the main diagonal, and to the one on either side of it."""
    if not isinstance(system, Lattice):
        raise InvalidInput(f"{system.name} has no lattice, so no matrix; ask for its potential")
    birth, death = (Potential(name, system, parameters, D) for name in ("birth_rate", "death_rate"))
    sites = [{"x": fmpq(x)} for x in range(_size(birth.system.N, size))]
    B, D_ = ([rate.at(site, exact=False) for site in sites] for rate in (birth, death))

    def entry(formula: Callable[[Number, Number], Number], first: Number, second: Number) -> float:
        real, imaginary = rounded(formula(first, second), TO_DOUBLE)
        if imaginary:
            raise Undefined("the Hamiltonian is not real, because a rate is not")
        return float(real)

    main = [entry(_sum, *rates) for rates in zip(B, D_, strict=True)]
    return main, [entry(_hop, *rates) for rates in zip(B, D_[1:], strict=False)]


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
    return Computable(lambda: ball(birth) + ball(death))


def _hop(birth: Number, death: Number) -> Number:
    """−√B(x) √D(x+1), which is positive where both rates are negative."""
    signs = {_sign(birth), _sign(death)}
    if signs == {1, -1}:
        raise Undefined("the Hamiltonian is not real, because two rates differ in sign")
    return Computable(lambda: -max(signs, key=abs) * (ball(birth) * ball(death)).sqrt())


def _sign(rate: Number) -> int:
    (mantissa, _), _ = rounded(rate, to_bits(8))
    return (mantissa > 0) - (mantissa < 0)  # type: ignore[no-any-return]
