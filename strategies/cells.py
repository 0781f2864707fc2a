"""A cell fixes the structure of a case. The numbers in it are drawn."""

from dataclasses import dataclass, replace
from typing import Literal

from miopspec.oracle.ops import OPS
from miopspec.oracle.ops.record import Op
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, count_types
from miopspec.strategies.regions import Span
from miopspec.strategies.samplers import SAMPLERS
from miopspec.strategies.samplers.sampler import Sampler
from miopspec.strategies.special import Coincidence

PointKind = Literal["inside", "outside", "complex", "first-site", "last-site", "no-point"]
"""Where the point lies. Without one, a polynomial's coefficients are asked for."""
Emphasis = Literal["", "top-n", "top-degree", "lowest", "small"]
"""Which degrees to draw: any, the highest n, the highest index, the lowest of both, or low ones."""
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
    """Whether the indices must be admissible."""
    high_n: tuple[int, ...] = ()
    """To which a few cases at M ≤ 1 climb."""
    high_degrees: Span | None = None
    """The index degrees to which a few cases climb."""
    nearest: int = 12
    """A number may lie as near as 10^−nearest to a special value, or to an end of its range."""
    special_stride: int = 1
    """Of the grid's cells at special input, one in so many is kept."""
    types: tuple[str, ...] = ("I", "II")
    sizes: tuple[int, ...] | None = None
    """The only values of M to draw."""
    index_sets: tuple[tuple[Index, ...], ...] | None = None
    """The only ones to draw."""
    pinned: tuple[tuple[str, tuple[Number, ...]], ...] = ()
    """Parameters, each with the only values to draw."""
    equal: tuple[tuple[str, ...], ...] = ()
    """Groups of parameters that must be equal."""
    first_derivative_only: bool = False

    def within(self, n: int, degree: int) -> "Scope":
        return replace(
            self, highest_n=min(self.highest_n, n), highest_degree=min(self.highest_degree, degree)
        )

    def shapes(self, family: str, M: int) -> list[tuple[int, int]]:
        """Each (M_I, M_II) that distinct degrees can fill."""
        if self.sizes is not None and M not in self.sizes:
            return []
        if (listed := self.sets_of(family)) is not None:
            return sorted({count_types(D) for D in listed if len(D) == M}, reverse=True)
        types = {*self.types} & {*FAMILIES[family].types}
        splits = ((M - k, k) for k in range(M + 1) if max(M - k, k) <= self.highest_degree + 1)
        return [(i, j) for i, j in splits if (not i or "I" in types) and (not j or "II" in types)]

    def sets_of(self, family: str) -> list[tuple[Index, ...]] | None:
        types = {*self.types} & {*FAMILIES[family].types}
        if self.index_sets is None:
            return None
        return [D for D in self.index_sets if {t for _, t in D} <= types]

    def for_one_index(self) -> "Scope":
        """Where index sets are listed, ξ_v and Ẽ_v are of the indices in them."""
        singles = self.index_sets and (*{(index,): 0 for D in self.index_sets for index in D},)
        return replace(self, sizes=None, index_sets=singles)

    def variants(self, family: str) -> list[str]:
        is_complex = "complex" in self.features and not self.ties_in(family)
        return [v for v in SAMPLERS[family].variants if is_complex or "conjugate" not in v]

    def ties_in(self, family: str) -> list[list[str]]:
        """The groups of `equal`, as far as the family has their parameters."""
        names = FAMILIES[family].parameter_names
        groups = ([name for name in group if name in names] for group in self.equal)
        return [group for group in groups if len(group) > 1]

    def has_textbook_range(self, family: str) -> bool:
        """Whether the family may be drawn below the paper's range."""
        return "textbook_range" in self.features and bool(SAMPLERS[family].textbook_favourites())


@dataclass(frozen=True)
class Cell:
    family: str
    op: str
    scope: Scope
    shape: tuple[int, int] = (0, 0)
    """M_I and M_II. An op with one index has (1, 0) or (0, 1)."""
    variant: str = ""
    """Drawn, if empty."""
    place: PointKind = "inside"
    emphasis: Emphasis = ""
    whole: bool = False
    """Whether the whole polynomial is needed: then its degree is bounded, and N leaves room."""
    sweep: Sweep = ""
    """A case then stands for one query at each value of this."""
    recipe: str = ""
    """The name of one of the family's recipes, which changes the generic draw."""
    degrees: Span | None = None
    """The bounds on n, or on the highest index where there is no n."""
    top_index: Span | None = None
    """The bounds on the degree of one index, where that is beyond the scope's usual ones."""
    zone: int | None = None
    """The band of a physical point."""
    base: str = ""
    """The band of q."""
    spare_sites: int = 0
    """By which N is raised, for a property that goes to higher degrees or shifts the system."""
    special: Coincidence | None = None
    """Of the parameters."""
    special_point: Coincidence | None = None
    in_textbook_range: bool = False

    @property
    def sampler(self) -> Sampler:
        return SAMPLERS[self.family]

    @property
    def record(self) -> Op:
        return OPS[self.op]

    @property
    def size(self) -> int:
        """The number of indices."""
        return sum(self.shape)

    @property
    def is_physical(self) -> bool:
        return self.scope.physical or self.record.is_physical

    @property
    def is_beyond_range(self) -> bool:
        """Whether its parameters may lie outside the family's range, as at level `edge`."""
        return self.recipe in self.sampler.negative_integers()

    @property
    def is_singular(self) -> bool:
        """Whether it is meant to make a formula divide by zero, as at level `edge`."""
        return self.is_beyond_range or self.recipe in self.sampler.singular()

    @property
    def is_special(self) -> bool:
        """Whether a formula may divide by zero by accident. Such a case is not sent."""
        named = self.sampler.favourites() | self.sampler.textbook_favourites()
        is_tied = self.scope.ties_in(self.family)
        has_coincidence = self.special or self.special_point or is_tied or self.recipe in named
        return bool(has_coincidence) and not self.is_singular

    @property
    def label(self) -> str:
        words = (
            self.emphasis,
            self.sweep,
            self.recipe,
            self.degrees and "{}to{}".format(*self.degrees),
            self.top_index and "index{}to{}".format(*self.top_index),
            self.zone is not None and f"zone{self.zone}",
            self.base and f"{self.base}-q",
            self.special and self.special.label,
            self.special_point and f"point-{self.special_point.label}",
            self.in_textbook_range and "textbook",
        )
        start = [self.family, self.op, "{}+{}".format(*self.shape), self.place]
        return "-".join([*start, *(word for word in words if word)])
