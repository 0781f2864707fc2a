"""The form of any word (§3.5.1), in η alone. In (3.55), D̂′_j is the other letter than D̂_j."""

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, Indices, count_types
from miopspec.reference.words import Column, Place, spelled, steps


@equation("3.54")
def polynomial(word: str, system: Analytic, D: Indices, n: int | None, eta: Number) -> Number:
    """P_{D,n}, or Ξ_D if there is no n."""
    M, (M_I, M_II) = len(D), count_types(D)
    size = M if n is None else M + 1
    columns = [virtual_column(system, size, index, eta) for index in D]
    if n is not None:
        columns.append(last_column(system, n, eta))
    letters = spelled(word, size)
    matrix = [[column.entry(row) for row in rows(letters)] for column in columns]
    kappas = system.root_kappa ** (-M_I * M_II * (M - 2 if n is None else M + 2))
    Us = product(
        system.shifted(size - 1 - 2 * l).U(t, eta) ** (count - l)
        for t, count in zip(system.types, count_types(D), strict=True)
        for l in range(1, count)
    )
    thetas = product(
        theta(system, letter, k, s, eta)
        for letter, (k, _), rest in steps(letters)
        for s in range(rest % 2, rest + 1, 2)
    )
    return kappas * system.det(matrix) / ((-1) ** (size**2 // 4) * Us * thetas)


def rows(letters: str) -> list[str]:
    """The steps that lead to each row. A lower row is an upper one with its last letter changed."""
    upper = [letters[:count] for count in range(len(letters), -1, -2)]
    lower = [row[:-1] + ("B" if row[-1] == "F" else "F") for row in reversed(upper) if row]
    return upper + lower


def virtual_column(system: Analytic, size: int, index: Index, eta: Number) -> Column:
    (d, t), at = index, system.shifted

    def value(place: Place) -> Number:
        Us = product(at(level).U(t, eta) for level in range(place.k, size - 1, 2))
        return Us * at(place.k).xi(d, eta, t)

    return Column(
        value, forward=lambda k: at(k).f_tilde(d, t), backward=lambda k: at(k).b_tilde(d, t)
    )


def last_column(system: Analytic, n: int, eta: Number) -> Column:
    at = system.shifted
    return Column(
        value=lambda place: at(place.k).P(n - place.k, eta),
        forward=lambda k: at(k).forward_factor(n - k),
        backward=lambda k: at(k).backward_factor(n - k - 1),
    )


def theta(system: Analytic, letter: str, k: int, s: int, eta: Number) -> Number:
    """What a step from the level k brings to (3.54), without the φ's.

    That is its D_j(x) at s = 0, and else its r_j(x + isγ/2) q_j(x − isγ/2).
    """
    below = system.shifted(k - 1)
    if s == 0:
        return below.S(eta) if letter == "F" else -below.S(eta)
    if letter == "F":
        return system.one
    return product(below.alpha(t) * below.shifted(s).U(t, eta) for t in system.types) / system.kappa
