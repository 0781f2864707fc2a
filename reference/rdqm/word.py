"""The form of any word (§2.5.1): row j is what the first j − 1 steps make of the first row."""

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.normalisation import C_D, C_Dn
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Indices
from miopspec.reference.words import Column, Place, spelled, steps


@equation("2.71")
def polynomial(word: str, system: Lattice, D: Indices, n: int | None, x: Number) -> Number:
    """P̌_{D,n}, or Ξ̌_D if there is no n."""
    columns = [virtual_column(system, d, x) for d, _ in D]
    if n is not None:
        columns.append(last_column(system, len(D), n, x))
    size = len(columns)
    letters = spelled(word, size)
    matrix = [[column.entry(letters[:j]) for j in range(size)] for column in columns]
    Q = system.phi_M(size, x) * product(
        theta(system, letter, k, system.step(x, p + l))
        for letter, (k, p), rest in steps(letters)
        for l in range(rest + 1)
    )
    C = C_D(system, D) if n is None else C_Dn(system, D, n)
    return system.det(matrix) / (C * Q)


def virtual_column(system: Lattice, d: int, x: Number) -> Column:
    at = system.tilde_shifted
    return Column(
        value=lambda place: at(place.k).xi_check(d - place.k, system.step(x, place.p)),
        forward=lambda k: at(k).energy_prime(d - k),
        backward=lambda _: system.one,
    )


def last_column(system: Lattice, M: int, n: int, x: Number) -> Column:
    at = system.tilde_shifted

    def value(place: Place) -> Number:
        k, p = place
        return at(k).r(p + 1, x, M - k) * at(k).P_check(n, system.step(x, p))

    return Column(
        value, forward=lambda k: at(k).virtual_energy_prime(n), backward=lambda _: system.one
    )


def theta(system: Lattice, letter: str, k: int, y: Number) -> Number:
    """The coefficient of g(y + 1) in a step from the level k that reads g(y) and g(y + 1)."""
    zero = system.lattice(0)
    if letter == "F":
        here = system.tilde_shifted(k)
        return -here.B_prime(zero) / here.phi(y)
    below, ahead = system.tilde_shifted(k - 1), system.step(y, 1)
    return below.B_prime(ahead) * below.phi(ahead) / below.B_prime(zero)
