"""The parameters of DLMF chapter 18, and of Koekoek, Lesky and Swarttouw, in terms of the paper's.

Meixner and the little q-polynomials have the same in both. See spec/conventions.md.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from miopspec.reference.numbers.composite import Number


class Textbook(NamedTuple):
    names: tuple[str, ...]
    to_paper: Callable[..., tuple[Number, ...]]
    """From the values of `names` to those of the family's `parameter_names`."""
    from_paper: Callable[..., tuple[Number, ...]]
    """The inverse of `to_paper`."""
    x_is_eta: bool = False
    """Whether the textbook's x is the paper's η. Otherwise it is the paper's x."""


def _laguerre(alpha: Number) -> tuple[Number, ...]:
    return ((2 * alpha + 1) / 2,)


def _jacobi(alpha: Number, beta: Number) -> tuple[Number, ...]:
    return (2 * alpha + 1) / 2, (2 * beta + 1) / 2


def _racah(alpha: Number, beta: Number, gamma: Number, delta: Number) -> tuple[Number, ...]:
    return alpha + 1, beta + delta + 1, gamma + 1, gamma + delta + 1


def _q_racah(
    alpha: Number, beta: Number, gamma: Number, delta: Number, q: Number
) -> tuple[Number, ...]:
    return alpha * q, beta * delta * q, gamma * q, gamma * delta * q, q


def _laguerre_inverse(g: Number) -> tuple[Number, ...]:
    return ((2 * g - 1) / 2,)


def _jacobi_inverse(g: Number, h: Number) -> tuple[Number, ...]:
    return (2 * g - 1) / 2, (2 * h - 1) / 2


def _racah_inverse(a: Number, b: Number, c: Number, d: Number) -> tuple[Number, ...]:
    return a - 1, b + c - d - 1, c - 1, d - c


def _q_racah_inverse(a: Number, b: Number, c: Number, d: Number, q: Number) -> tuple[Number, ...]:
    return a / q, b * c / (d * q), c / q, d / c, q


def _renamed(*values: Number) -> tuple[Number, ...]:
    return values


TEXTBOOK = {
    "racah": Textbook(("alpha", "beta", "gamma", "delta"), _racah, _racah_inverse),
    "q_racah": Textbook(("alpha", "beta", "gamma", "delta", "q"), _q_racah, _q_racah_inverse),
    "wilson": Textbook(("a", "b", "c", "d"), _renamed, _renamed),
    "askey_wilson": Textbook(("a", "b", "c", "d", "q"), _renamed, _renamed, x_is_eta=True),
    "laguerre": Textbook(("alpha",), _laguerre, _laguerre_inverse, x_is_eta=True),
    "jacobi": Textbook(("alpha", "beta"), _jacobi, _jacobi_inverse, x_is_eta=True),
}


def ended_by_a(
    parameters: Mapping[str, Number], N: Callable[[Mapping[str, Number]], int | None]
) -> dict[str, Number]:
    """The same (q-)Racah system, with a exchanged for whichever of a, b and c ends it first.

    P_n is symmetric in the three. The textbook lets any of them end it, and the paper only a.
    """
    exchanged = [{**parameters, "a": parameters[k], k: parameters["a"]} for k in "abc"]
    finite = [each for each in exchanged if N(each) is not None]
    return min(finite, key=lambda each: N(each) or 0, default=exchanged[0])
