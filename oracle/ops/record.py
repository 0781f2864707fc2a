"""What the project knows about an op, which is one kind of question that can be asked.

Code elsewhere reads these attributes, and never asks for an op's name.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

from miopspec.reference.numbers.composite import Number

if TYPE_CHECKING:
    from miopspec.oracle.balls.rounding import Rounded, Rounding
    from miopspec.oracle.floats.derived import Model, Noises
    from miopspec.oracle.query import Query
    from miopspec.reference.system import System

Formula = Callable[["Query"], Number]

FIELDS = ("index", "indices", "n", "order")
"""Those that an op may have besides its point and form. A `Query` has a place for each."""


class Result(Enum):
    """The kind of an op's result."""

    POLYNOMIAL = "polynomial"
    """Its value at the request's point, or its coefficients if the request has no point."""
    NUMBER = "number"
    """One number, which depends on no point."""
    VALUE = "value"
    """The value of a function at the request's point, which must be given."""
    ZEROS = "zeros"
    """All zeros of a polynomial, with multiplicity and in any order."""


class Scaling(Enum):
    """What becomes of a result when the target's polynomial is c times the paper's."""

    NONE = "none"
    """It stays the same."""
    LINEAR = "linear"
    """It is multiplied by c."""
    SQUARE = "square"
    """It is multiplied by c², and by the constant factor in the target's weight."""
    SIGN = "sign"
    """It is multiplied by the sign of c."""
    FREE = "free"
    """It may carry any constant factor of its own."""


class StandIn(NamedTuple):
    """How an identity gets an op's answer from a target that does not offer it."""

    request: Callable[["Query"], "Query"]
    """Of another op."""
    factor: Formula
    """What that answer is, in units of the one wanted. It takes the other request."""


class Derivation(NamedTuple):
    """What an op must supply if its formula works on exact numbers only.

    A formula of + − × ÷ needs none of this, because it runs on balls and on noisy floats too.
    """

    rounded: Callable[["Query", "Rounding"], list["Rounded"]]
    """The true answer, correctly rounded. A single number is a list of one."""
    noise: Callable[["Query", "Model"], "Noises"]
    """How far rounding takes each honest algorithm from the truth."""
    may_overflow: Callable[["Query", int], bool]
    """Whether an honest algorithm may leave the range of floats of so many bits on its way."""


def always(query: "Query") -> bool:
    return True


@dataclass(frozen=True, kw_only=True)
class Op:
    name: str
    fields: tuple[str, ...]
    """Those of `FIELDS` that its request must have."""
    result: Result
    formula: Formula
    """The true answer. It may divide by zero at singular input, where the oracle takes a limit."""
    second_opinion: Formula
    """The true answer by another route, so that the reference is never compared with itself."""
    scaling: Scaling
    leading: Formula | None = None
    """The paper's leading coefficient of the polynomial, which a monic target has divided by."""
    stand_in: StandIn | None = None
    takes_form: bool = False
    """Whether a request may name the determinant that is to be used."""
    extra_columns: int = 1
    """Its η is that of a determinant with M + this many columns."""
    is_physical: bool = False
    """Whether it needs an admissible index set, and a point in the physical domain."""
    is_rational: Callable[["Query"], bool] = always
    """Whether rational input gives a rational result. Only then is an exact target asked."""
    density: Callable[["System", Collection[str]], str] | None = None
    """If it depends on a measure: whether that is dx or dη, given a person's coordinates."""
    derivation: Derivation | None = None
    sections: tuple[int, ...] = (2, 3, 4)
    """The sections of the paper whose families have it."""
    must_be_listed: bool = True
    """Whether an `--impl` object offers it only by `ops`, and `vectors` writes it only for `--op`.

    It is false for the first six ops, whose defaults programs rely on.
    """

    def __post_init__(self) -> None:
        if unknown := [field for field in self.fields if field not in FIELDS]:
            raise TypeError(f"the op {self.name} has a field that no query holds: {unknown[0]}")
        if self.scaling in (Scaling.LINEAR, Scaling.SQUARE) and self.leading is None:
            raise TypeError(f"the op {self.name} scales with its polynomial, so it needs `leading`")

    @property
    def has_n(self) -> bool:
        return "n" in self.fields

    @property
    def has_index(self) -> bool:
        """Whether it is about one virtual state."""
        return "index" in self.fields

    @property
    def has_indices(self) -> bool:
        """Whether it has an index set D, and so a number M of indices."""
        return "indices" in self.fields

    @property
    def has_order(self) -> bool:
        return "order" in self.fields

    @property
    def is_derived(self) -> bool:
        return self.derivation is not None

    @property
    def may_be_irrational(self) -> bool:
        return self.is_rational is not always

    @property
    def gives_zeros(self) -> bool:
        return self.result is Result.ZEROS

    @property
    def is_polynomial(self) -> bool:
        return self.result is Result.POLYNOMIAL

    @property
    def takes_point(self) -> bool:
        return self.result in (Result.POLYNOMIAL, Result.VALUE)

    @property
    def is_scaled(self) -> bool:
        """Whether its result depends on the target's normalisation."""
        return self.scaling is not Scaling.NONE
