"""The input of the Jacobi family."""

from typing import Any

from flint import fmpq

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import on_circle
from miopspec.reference.oqm.jacobi import Jacobi
from miopspec.strategies.numbers import HALF, Numbers
from miopspec.strategies.recipes import Draft, Parameters, Recipe, at_one_of, large, tiny
from miopspec.strategies.regions import HALF_ANGLE_EDGES
from miopspec.strategies.samplers.differential import (
    exponent,
    fixed,
    halves,
    negative_integer,
    root_in_eta,
)
from miopspec.strategies.samplers.sampler import IntervalSampler, Needs
from miopspec.strategies.special import SpecialNumbers

NEGATED_BY_TWIST = {"I": "h", "II": "g"}


class JacobiSampler(IntervalSampler):
    family = Jacobi
    edges = HALF_ANGLE_EDGES

    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        g = exponent(numbers, needs, lowered_by="II")
        return {"g": g, "h": exponent(numbers, needs, lowered_by="I")}

    def point_at(self, t: fmpq) -> Number:
        z = on_circle(t)
        return (z + 1 / z) / 2

    def inside(self, numbers: Numbers, system: Any) -> Number:
        bottom = numbers.integer(2, 20)
        return fmpq(numbers.integer(0, bottom - 1), bottom) * numbers.one_of((1, -1))

    def outside(self, numbers: Numbers, system: Any) -> Number:
        return (1 + numbers.simple(3)) * numbers.one_of((1, -1))

    def special_point(self, numbers: SpecialNumbers, system: Any) -> Number:
        return numbers.between(-1, 1)

    def corners(self) -> dict[str, Recipe]:
        return {"root": root_in_eta, "tiny": tiny("g", "h", low=HALF), "symmetric": _symmetric}

    def favourites(self) -> dict[str, Recipe]:
        return {
            "large": large(["g", "h"], ["g"], ["h"]),
            "binary-root": _binary_root,
            "symmetric": _symmetric,
            "chebyshev-u": fixed(g=1, h=1),
            "alpha-beta-one": fixed(g=1 + HALF, h=1 + HALF),
        }

    def textbook_favourites(self) -> dict[str, Recipe]:
        return {
            "legendre": fixed(g=HALF, h=HALF),
            "chebyshev-t": fixed(g=0, h=0),
            "chebyshev-v": fixed(g=0, h=1),
            "chebyshev-w": fixed(g=1, h=0),
            "alpha-zero": fixed(g=HALF),
            "beta-zero": fixed(h=HALF),
            "sum-zero": _with_sum(1),
            "sum-minus-one": _with_sum(0),
        }

    def singular(self) -> dict[str, Recipe]:
        return {"round": halves, "domain-end": at_one_of(1, -1), "degree-drop": _degree_drop}

    def negative_integers(self) -> dict[str, Recipe]:
        names = {"negative-alpha": "g", "negative-beta": "h", "negative-sum": "gh"}
        return {
            recipe: negative_integer(*letters, negated_by_twist=NEGATED_BY_TWIST.__getitem__)
            for recipe, letters in names.items()
        }


def _symmetric(draft: Draft) -> Parameters:
    return {"h": draft.system.g}


def _binary_root(draft: Draft) -> Parameters:
    k = fmpq(draft.numbers.integer(1, 4))
    return {"g": k, "h": k, "x": fmpq(0)}


def _with_sum(total: int) -> Recipe:
    """g + h, which is α + β + 1. Floats hold both exactly, so that their sum is exact too."""

    def recipe(draft: Draft) -> Parameters:
        offset = fmpq(draft.numbers.one_of((2, -2, 1, -1, 3, -3)), 8) * (total + 1)
        return {"g": HALF * total + offset, "h": HALF * total - offset}

    return recipe


def _degree_drop(draft: Draft) -> Parameters:
    system, (t, gap) = draft.system, draft.degree_gap()
    return {"h": system.g + gap + 1} if t == "I" else {"g": system.h + gap + 1}
