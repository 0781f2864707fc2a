"""The form of any word: (4.2) with A for each F and −A† for each B, at the level reached."""

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm import wronskian
from miopspec.reference.oqm.system import Differential
from miopspec.reference.system import Index, Indices
from miopspec.reference.words import Column, spelled, steps


@equation("4.2")
def polynomial(word: str, system: Differential, D: Indices, n: int | None, eta: Number) -> Number:
    """P_{D,n}, or Ξ_D if there is no n."""
    size = len(D) if n is None else len(D) + 1
    columns = [virtual_column(system, size, index, eta) for index in D]
    if n is not None:
        columns.append(last_column(system, n, eta))
    letters = spelled(word, size)
    matrix = [[column.entry(letters[:j]) for j in range(size)] for column in columns]
    Q = product(theta(system, letter, eta) ** (rest + 1) for letter, _, rest in steps(letters))
    return system.det(matrix) / (Q * wronskian.divisor(system, D, eta))


def virtual_column(system: Differential, size: int, index: Index, eta: Number) -> Column:
    (d, t), at = index, system.shifted
    return Column(
        value=lambda place: system.u(t, eta) ** (size - 1 - place.k) * at(place.k).xi(d, eta, t),
        forward=lambda k: at(k).f_tilde(d, t),
        backward=lambda k: -at(k).b_tilde(d, t),
    )


def last_column(system: Differential, n: int, eta: Number) -> Column:
    at = system.shifted
    return Column(
        value=lambda place: at(place.k).P(n - place.k, eta),
        forward=lambda k: at(k).forward_factor(n - k),
        backward=lambda k: -at(k).backward_factor(n - k - 1),
    )


def theta(system: Differential, letter: str, eta: Number) -> Number:
    """The coefficient of d/dη in a step, which is the same at every level."""
    return system.c_F if letter == "F" else 4 * system.c2(eta) / system.c_F
