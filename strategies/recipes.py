"""A recipe changes a generic draw so that it meets one condition. Several families use these."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from flint import fmpq

from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index
from miopspec.strategies.numbers import HALF, Numbers

Parameters = dict[str, Number]

NEEDED_FEATURE = {"zero-of-U": "complex", "real-zero-of-U": "any_point"}
"""Of the singular recipes that only some targets may be sent."""
OF_PARAMETERS_ALONE = {"round", "equal-pairs", "degree-drop"}
"""The singular recipes that need no point, and so apply to coefficients too."""


@dataclass(frozen=True)
class Draft:
    """The generic draw that a recipe starts from."""

    numbers: Numbers
    system: Any
    x: Number
    D: tuple[Index, ...]
    size: int
    """Of the determinant."""

    def halves(self, low: int, high: int) -> fmpq:
        return HALF * self.numbers.integer(low, high)

    def degree_gap(self) -> tuple[str, int]:
        """A type, and v+k with 0 ≤ k < v: the top term of ξ_v has a factor for each such sum."""
        v, t = self.numbers.one_of(self.D) if self.D else Index(1)
        return t, v + self.numbers.integer(0, max(v - 1, 0))


Recipe = Callable[[Draft], Parameters]
"""Gives the parameters to replace and, under "x", a point to replace."""


def tiny(*names: str, low: fmpq | int = 0) -> Recipe:
    """Close to the low end of their ranges, where values can be far below any absolute epsilon."""

    def recipe(draft: Draft) -> Parameters:
        scale = fmpq(1, 10 ** (8 - draft.numbers.integer(0, 4)))
        old = draft.system.parameters | {"x": draft.x}
        return {name: low + (old[name] - low) * scale for name in names}

    return recipe


def at_smallest_scale(recipe: Recipe) -> Recipe:
    """`tiny` has one choice to make, and the lowest gives the smallest numbers."""
    return lambda draft: recipe(replace(draft, numbers=Numbers(min)))


def large(*groups: Sequence[str], by_up_to: int = 50) -> Recipe:
    """Raises one group of parameters, but not so far that Γ of any leaves a double's range."""

    def recipe(draft: Draft) -> Parameters:
        names, rise = draft.numbers.one_of(groups), draft.numbers.integer(20, by_up_to)
        return {name: draft.system.parameters[name] + rise for name in names}

    return recipe


def at_one_of(*points: int) -> Recipe:
    return lambda draft: {"x": fmpq(draft.numbers.one_of(points))}
