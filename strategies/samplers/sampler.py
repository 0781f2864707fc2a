"""What every family must say about its input. A subclass that lacks a piece fails at import."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from flint import fmpq

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I
from miopspec.reference.system import Indices, System
from miopspec.strategies.numbers import Numbers
from miopspec.strategies.recipes import Parameters, Recipe, at_smallest_scale
from miopspec.strategies.regions import BASES_BY_BAND
from miopspec.strategies.special import SpecialNumbers


@dataclass(frozen=True)
class Needs:
    """What the parameters that are about to be drawn must allow for."""

    variant: str
    N: int
    """For a finite system."""
    admitted: Indices = ()
    """Indices that must be admissible."""
    q: fmpq | None = None
    """Drawn, if None."""
    in_textbook_range: bool = False
    """Whether to go below the paper's range, as far as the textbooks do."""

    def room(self, t: str = "I") -> int:
        """One more than the highest admitted degree of a type; 0 without one."""
        return max((d + 1 for d, kind in self.admitted if kind == t), default=0)

    @property
    def margin(self) -> int:
        """Half-steps beyond `room` that keep the zeros of Ξ_D out of the strip |Im x| ≤ |γ|/2."""
        return len(self.admitted) * (3 if "conjugate" in self.variant else 1)


class Sampler(ABC):
    """A *recipe* takes a generic draw and changes it, to meet one particular condition."""

    variants: ClassVar[tuple[str, ...]] = ("",)
    """The signs and kinds of parameter that the family allows. One with "conjugate" is complex."""
    is_finite: ClassVar[bool] = False
    """Whether its lattice ends, at a site N that the parameters fix."""
    is_costly: ClassVar[bool] = False
    """Whether its exact numbers grow so long that a run must ask for fewer of the largest."""

    @property
    @abstractmethod
    def family(self) -> type[System]: ...

    @property
    def has_q(self) -> bool:
        return "q" in self.family.parameter_names

    # Parameters

    @abstractmethod
    def parameters(self, numbers: Numbers, needs: Needs) -> Parameters:
        """In range by construction. They are generic or special, as `numbers` is."""

    def base(self, numbers: Numbers, band: str) -> fmpq:
        """q, within one of its bands."""
        return numbers.one_of(BASES_BY_BAND[band])

    def completed(self, pins: Parameters) -> Parameters:
        """The values that a target lists, with any others that they leave no choice in."""
        return pins

    def with_pins(self, drawn: Parameters, pins: Parameters) -> Parameters:
        """The drawn parameters, of which some give way to the values that a target lists."""
        return drawn | pins

    # Points

    @property
    @abstractmethod
    def zones(self) -> tuple[Sequence[int], Sequence[int]]:
        """The numbers of the bands of a physical point: the usual ones, and those far out."""

    @abstractmethod
    def inside(self, numbers: Numbers, system: Any) -> Number:
        """A physical point."""

    @abstractmethod
    def outside(self, numbers: Numbers, system: Any) -> Number:
        """A point off the physical domain, at which η is real."""

    @abstractmethod
    def special_point(self, numbers: SpecialNumbers, system: Any) -> Number:
        """A physical point that is simple, tied to a parameter, or close to an end."""

    def complex_point(self, numbers: Numbers) -> Number:
        return numbers.between(-2, 2) + I * numbers.between(-2, 2)

    # Recipes

    @abstractmethod
    def corners(self) -> dict[str, Recipe]:
        """Regular input that chance would not meet: at least a `root` of P_1, and `tiny` values."""

    @abstractmethod
    def singular(self) -> dict[str, Recipe]:
        """For level `edge`: input in range at which a printed formula divides by zero."""

    def favourites(self) -> dict[str, Recipe]:
        """Parameters that have a name, or at which libraries are known to change their method."""
        return {}

    def textbook_favourites(self) -> dict[str, Recipe]:
        """Those that lie below the paper's range. A family has some if its textbook range does."""
        return {}

    def negative_integers(self) -> dict[str, Recipe]:
        """For level `edge`: a textbook's parameter is a negative integer, in P_n or in ξ_v."""
        return {}

    @cached_property
    def recipes(self) -> dict[str, Recipe]:
        return {
            **self.singular(),
            **self.corners(),
            **self.favourites(),
            **self.textbook_favourites(),
            **self.negative_integers(),
            "tiniest": at_smallest_scale(self.corners()["tiny"]),
        }


class IntervalSampler(Sampler):
    """Of a family whose physical points fill an interval."""

    @property
    @abstractmethod
    def edges(self) -> Sequence[str]:
        """The seven ends of the six bands of a positive number t, which `point_at` takes."""

    @abstractmethod
    def point_at(self, t: fmpq) -> Number: ...

    @property
    def zones(self) -> tuple[Sequence[int], Sequence[int]]:
        return (1, 2, 3, 4), (0, 5)

    def within(self, numbers: Numbers, zone: int) -> Number:
        low, high = map(fmpq, self.edges[zone : zone + 2])
        if zone == 0:  # evenly in the logarithm
            return self.point_at(low * numbers.between(1, 2) * numbers.one_of((10, 3, 1)))
        return self.point_at(numbers.between(low, high))
