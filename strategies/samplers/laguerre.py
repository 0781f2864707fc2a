"""The input of the Laguerre family."""

from typing import Any

from flint import fmpq

from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.laguerre import Laguerre
from miopspec.strategies.numbers import HALF, Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe, at_one_of, large, tiny
from miopspec.strategies.samplers.differential import (
    exponent,
    fixed,
    halves,
    negative_integer,
    root_in_eta,
)
from miopspec.strategies.samplers.sampler import IntervalSampler, Needs
from miopspec.strategies.special import SpecialNumbers


class LaguerreSampler(IntervalSampler):
    family = Laguerre
    edges = ("1/10000", "1/50", "1", "8", "40", "200", "1500")

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        return {"g": exponent(numbers, needs, lowered_by="II")}

    def point_at(self, t: fmpq) -> Number:
        return t

    def inside(self, numbers: Numbers, system: Any) -> Number:
        return numbers.simple(numbers.one_of((2, 8, 40)))

    def outside(self, numbers: Numbers, system: Any) -> Number:
        return -self.inside(numbers, system)

    def special_point(self, numbers: SpecialNumbers, system: Any) -> Number:
        return numbers.above(0)

    def corners(self) -> dict[str, Recipe]:
        return {"root": root_in_eta, "tiny": tiny("g", low=HALF)}

    def favourites(self) -> dict[str, Recipe]:
        return {
            "large": large(["g"], by_up_to=100),
            "binary-root": _binary_root,
            "odd-hermite": fixed(g=1),
            "alpha-one": fixed(g=1 + HALF),
        }

    def textbook_favourites(self) -> dict[str, Recipe]:
        return {"alpha-zero": fixed(g=HALF), "even-hermite": fixed(g=0)}

    def singular(self) -> dict[str, Recipe]:
        return {"round": halves, "domain-end": at_one_of(0)}

    def negative_integers(self) -> dict[str, Recipe]:
        return {"negative-alpha": negative_integer("g", negated_by_twist=lambda t: "g")}


def _binary_root(draft: Draft) -> Parameters:
    k = fmpq(draft.numbers.integer(1, 4))
    return {"g": k + HALF, "x": k + 1}
