"""A question that the reference can answer."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from flint import fmpq

from miopspec.oracle.lazy import cached_property
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, System, ell

if TYPE_CHECKING:
    from miopspec.oracle.ops.record import Op


@cache
def _records() -> "dict[str, Op]":
    from miopspec.oracle.ops import OPS  # whose formulas take queries, and so import this module
    from miopspec.oracle.ops.multiplier import MULTIPLIER

    return OPS | {MULTIPLIER.name: MULTIPLIER}


class Point(NamedTuple):
    eta: Number
    x: Number = None
    """In the coordinate that the system carries; None if only η is known."""


@dataclass(frozen=True)
class Query:
    """Without a point, a polynomial's query asks for its coefficients."""

    op: str
    system: System
    indices: tuple[Index, ...] = ()
    """D; for `virtual` and `virtual_energy`, the one index."""
    n: int = 0
    point: Point | None = None
    form: str | None = None
    order: int = 0
    """Of a derivative."""
    density: str | None = None
    """The coordinate, "x" or "eta", in which a weight or a norm of 1 is meant.

    None is for the one that the protocol takes.
    """
    about: str = "multi_indexed"
    """The polynomial whose zeros or derivative are meant. The protocol knows only this one."""

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """flint's rationals hash slowly, so it goes by their integer parts, and is kept."""
        numbers = (*self.system.parameters.values(), *(self.point or ()))
        parts = ((x.p, x.q) if isinstance(x, fmpq) else (x, 1) for x in numbers)
        return hash((self.op, self.indices, self.n, self.form, self.order, *parts))

    @property
    def record(self) -> "Op":
        return _records()[self.op]

    @property
    def wants_coefficients(self) -> bool:
        return self.point is None and self.record.is_polynomial

    @property
    def wants_list(self) -> bool:
        return self.wants_coefficients or self.record.gives_zeros

    @property
    def answer_field(self) -> str:
        """The field of a reply that holds the answer."""
        if self.record.gives_zeros:
            return "zeros"
        return "coefficients" if self.wants_coefficients else "value"

    @property
    def polynomial(self) -> "Query":
        """The one that a derived op is about, at the same point."""
        return Query(self.about, self.system, self.indices, self.n, self.point)

    @property
    def M(self) -> int:
        return len(self.indices) if self.record.has_indices else 0

    @property
    def columns(self) -> int:
        """The size of the determinant: M for Ξ_D, and M + 1 for P_{D,n}."""
        return self.M + self.record.extra_columns

    @property
    def degree(self) -> int:
        """The degree in η at generic parameters."""
        return ell(self.indices) + self.n

    def eta(self, x: Number) -> Number:
        """The η in which this op is a polynomial."""
        return self.system.eta_of_determinant(self.columns, x)

    def at(self, x: Number) -> "Query":
        return self.at_point(Point(self.eta(x), x))

    def at_point(self, point: Point | None) -> "Query":
        own = self.op, self.system, self.indices, self.n, point, self.form
        return Query(*own, self.order, self.density, self.about)  # much faster than `replace`
