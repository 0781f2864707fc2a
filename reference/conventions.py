"""How the parameters of DLMF chapter 18, and of Koekoek, Lesky and Swarttouw, give the paper's.

Each family states its own, as `textbook_notation`. See spec/conventions.md.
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
    relation: str | None = None
    """In words, to follow "It reads". None if the two sets differ only in their names."""
    weight_ratio: str | None = None
    """Its weight over the paper's, as Python in `names`, where spec/conventions.md states one."""


def renamed(*values: Number) -> tuple[Number, ...]:
    return values


def ended_by_a(
    parameters: Mapping[str, Number], N: Callable[[Mapping[str, Number]], int | None]
) -> dict[str, Number]:
    """The same (q-)Racah system, with a exchanged for whichever of a, b and c ends it first.

    P_n is symmetric in the three. The textbook lets any of them end it, and the paper only a.
    """
    exchanged = [{**parameters, "a": parameters[k], k: parameters["a"]} for k in "abc"]
    finite = [each for each in exchanged if N(each) is not None]
    return min(finite, key=lambda each: N(each) or 0, default=exchanged[0])
