"""A cell fixes the structure of a case. The numbers in it are drawn."""

from dataclasses import dataclass, replace
from typing import Literal

from miopspec.reference.families import FAMILIES
from miopspec.strategies.samplers import SAMPLERS

Place = Literal["inside", "outside", "complex", "first-site", "last-site", "no-point"]
Emphasis = Literal["", "top-n", "top-degree", "lowest", "small"]
Sweep = Literal["", "every-n", "every-degree", "every-site"]


@dataclass(frozen=True)
class Scope:
    """How far a run goes, and what its target accepts."""

    level: str = "core"
    most_indices: int = 6
    highest_n: int = 20
    highest_degree: int = 12
    """Of an index."""
    interpolated_degree: int = 16
    """The bound on ℓ_D + n where a whole polynomial is needed."""
    features: tuple[str, ...] = ("coefficients", "complex", "any_point")
    physical: bool = False

    def within(self, n: int, degree: int) -> "Scope":
        return replace(
            self, highest_n=min(self.highest_n, n), highest_degree=min(self.highest_degree, degree)
        )

    def shapes(self, family: str, M: int) -> list[tuple[int, int]]:
        """Each (M_I, M_II) that distinct degrees can fill."""
        splits = range(M + 1) if len(FAMILIES[family].types) == 2 else [0]
        return [(M - k, k) for k in splits if max(M - k, k) <= self.highest_degree + 1]

    def variants(self, family: str) -> list[str]:
        variants = SAMPLERS[family].variants
        return [v for v in variants if "complex" in self.features or "conjugate" not in v]


@dataclass(frozen=True)
class Cell:
    family: str
    op: str
    scope: Scope
    shape: tuple[int, int] = (0, 0)
    """M_I and M_II. An op with one index has (1, 0) or (0, 1)."""
    variant: str = ""
    """Drawn, if empty."""
    place: Place = "inside"
    emphasis: Emphasis = ""
    whole: bool = False
    """Whether the whole polynomial is needed: then its degree is bounded, and N leaves room."""
    sweep: Sweep = ""
    """A case then stands for one query at each value of this."""
    recipe: str = ""
    """What makes the case special or singular."""

    @property
    def label(self) -> str:
        words = [self.family, self.op, "{}+{}".format(*self.shape), self.place]
        return "-".join([*words, *filter(None, (self.emphasis, self.sweep, self.recipe))])
