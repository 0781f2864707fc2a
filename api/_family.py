"""A family at one choice of its parameters."""

from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from miopspec._arrays import is_array, mapped
from miopspec._identity import Identity, portable
from miopspec._matrix import returned_matrix
from miopspec._numbers import given_number, is_expression, returned
from miopspec._polynomial import Polynomial
from miopspec.oracle.balls.rounding import TO_DOUBLE, rounded
from miopspec.oracle.exact.cache import Evaluator
from miopspec.oracle.measure.domain import weight_point
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import write_number
from miopspec.oracle.reading.special_cases import name_of, parse_family
from miopspec.oracle.reading.spellings import one_word, parse_digits
from miopspec.oracle.reading.validation import Dialect, make_query, read_parameters
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index, System

if TYPE_CHECKING:
    from miopspec.oracle.measure.weights import Measure

IndexLike = Index | tuple[int, str] | int | str


@lru_cache(maxsize=16)
def _kept_measure(
    system: System, parameters: tuple[tuple[str, Number], ...], D: tuple[Index, ...]
) -> "Measure":
    from miopspec.oracle.measure.weights import Measure  # which loads mpmath

    return Measure(system, dict(parameters), D)


class Family:
    """One of the nine families, by name, with each of its parameters as a keyword.

    A parameter is any Python, NumPy, mpmath or SymPy number, a string such as "1/3", "0.25" or
    "2+3i", or a SymPy expression with symbols. A float is the binary fraction that it holds.
    The names are the paper's or the textbook's. With the latter, `x` is the textbook's too.
    "legendre", "chebyshev_t", "chebyshev_u" and "gegenbauer", with `lam`, are the textbook's in
    their normalisation and weight as well.

    >>> wilson = Family("Wilson", a1="7/3", a2="11/5", a3="1+2i", a4="1-2i")
    >>> wilson.energy(2)
    Fraction(226, 15)
    >>> Family("jacobi", alpha=-2, beta=-2).classical(5)(x="1/2")
    Fraction(27, 512)
    >>> Family("meixner", beta=2)
    Traceback (most recent call last):
    miopspec.reference.errors.InvalidInput: params: c is missing; meixner takes beta, c
    """

    def __init__(self, name: str, /, **parameters: Any) -> None:
        name = parse_family(name)
        self._given = {k: given_number(f"params.{k}", parameters[k]) for k in sorted(parameters)}
        already_read = Dialect(number=lambda field, number: number)
        self._system, self._parameters = read_parameters(name, self._given, already_read)
        self._evaluator = Evaluator()

    @property
    def name(self) -> str:
        """As the protocol spells it, or the name of a special case.

        >>> Family("little q-Laguerre", a="1/3", q="1/2").name
        'little_q_laguerre'
        """
        return name_of(self._system)

    def classical(self, n: int) -> Polynomial:
        """P_n.

        >>> Family("laguerre", g="3/2").classical(2).coefficients()
        [Fraction(3, 1), Fraction(-3, 1), Fraction(1, 2)]
        """
        return self._polynomial(make_query("classical", self._system, n=n))

    def virtual(self, index: IndexLike) -> Polynomial:
        """ξ_v. The index is "2II", (2, "II") or an `Index`; a family of one type also takes 2.

        >>> Family("laguerre", g="3/2").virtual("1I").expression()
        eta + 2
        """
        return self._polynomial(make_query("virtual", self._system, index=index))

    def denominator(
        self, indices: str | Iterable[IndexLike], *, form: str | None = None
    ) -> Polynomial:
        """Ξ_D, where D is "1I,2II" or a list of indices. Every `form` gives the same polynomial.

        >>> Family("meixner", beta=2, c="1/2").denominator([1, 2], form="case_a")(x=3)
        Fraction(5, 2)
        """
        return self._polynomial(make_query("denominator", self._system, indices=indices, form=form))

    def multi_indexed(
        self, indices: str | Iterable[IndexLike], n: int, *, form: str | None = None
    ) -> Polynomial:
        """P_{D,n}. Asking one family for many n with one D reuses the determinant's cofactors.

        >>> Family("racah", a=-5, b=12, c="1/2", d=1).multi_indexed([1, 2], n=1)(x=2)
        Fraction(587, 840)
        """
        query = make_query("multi_indexed", self._system, indices=indices, n=n, form=form)
        return self._polynomial(query)

    def matrix(
        self,
        indices: str | Iterable[IndexLike],
        n: int | None = None,
        *,
        form: str | None = None,
        x: Any = None,
        z: Any = None,
        eta: Any = None,
        digits: int | None = None,
    ) -> tuple[list[list[Any]], Any]:
        """The rows and divisor of a form: det(rows)/divisor is P_{D,n}, or Ξ_D without n.

        The default form is the definition. Without a point, the form's own coordinate is free.

        >>> Family("laguerre", g="3/2").matrix("1I", 1, form="F")
        ([[eta + 2, 2 - eta], [2*eta + 6, -2]], 2)
        """
        op = "denominator" if n is None else "multi_indexed"
        query = make_query(op, self._system, indices=indices, n=n, form=form)
        return returned_matrix(query, self._parameters, {"x": x, "z": z, "eta": eta}, digits)

    def energy(self, n: int, *, digits: int | None = None) -> Any:
        """E_n.

        >>> Family("jacobi", g=1, h=2).energy(3)
        Fraction(72, 1)
        """
        return self._energy(make_query("energy", self._system, n=n), digits)

    def virtual_energy(self, index: IndexLike, *, digits: int | None = None) -> Any:
        """Ẽ_v.

        >>> Family("laguerre", g="3/2").virtual_energy("1I")
        Fraction(-12, 1)
        """
        return self._energy(make_query("virtual_energy", self._system, index=index), digits)

    def is_admissible(self, indices: str | Iterable[IndexLike]) -> bool:
        """Whether the P_{D,n} are orthogonal under a positive `weight`.

        >>> [Family("laguerre", g="7/4").is_admissible(D) for D in ("1II", "2II")]
        [True, False]
        """
        return self._measure(indices).obstacle is None

    def weight(
        self,
        indices: str | Iterable[IndexLike],
        *,
        x: Any = None,
        z: Any = None,
        eta: Any = None,
        digits: int | None = None,
    ) -> Any:
        """The w for which the sum or integral of w · P_{D,n} · P_{D,m} is `norm` · δ_nm.

        The sum is over the lattice. The integral is in the coordinate that is given here.

        >>> Family("meixner", beta=2, c="1/2").weight([1], x=3)
        Fraction(5, 14)
        """
        measure, digits = self._measure(indices), parse_digits(digits)
        given = {k: v for k, v in (("x", x), ("z", z), ("eta", eta)) if v is not None}
        ((name, point),) = weight_point(self._system, given).items()

        def at(value: Any, exact: bool = False) -> Number:
            return measure.weight({name: given_number(f"point.{name}", value)}, exact=exact)

        if not is_array(point):
            return returned([at(point, exact=not digits)], digits)[0]
        if digits:
            raise InvalidInput("point: an array gives doubles, and takes no other argument")
        return mapped(
            f"point.{name}", point, lambda each: [rounded(at(v), TO_DOUBLE) for v in each], False
        )

    def norm(self, indices: str | Iterable[IndexLike], n: int, *, digits: int | None = None) -> Any:
        """The sum or integral of `weight` · P_{D,n}².

        >>> Family("meixner", beta=2, c="1/2").norm([1], n=0)
        Fraction(16, 3)
        """
        n, digits = make_query("classical", self._system, n=n).n, parse_digits(digits)
        return returned([self._measure(indices).norm(n, exact=not digits)], digits)[0]

    def __repr__(self) -> str:
        written = (
            f"{key}={value if is_expression(value) else one_word(write_number(value))!r}"
            for key, value in self._given.items()
        )
        return f"Family({', '.join([repr(self.name), *written])})"

    def __eq__(self, other: object) -> bool:
        return self._identity == other._identity if isinstance(other, Family) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity)

    def __getstate__(self) -> tuple[str, dict[str, Any], dict[str, Any]]:
        """The request, and any attributes that the user has added. What was computed stays here."""
        added = {key: value for key, value in vars(self).items() if not key.startswith("_")}
        return self.name, portable(self._given), added

    def __setstate__(self, state: tuple[str, dict[str, Any], dict[str, Any]]) -> None:
        name, parameters, added = state
        Family.__init__(self, name, **parameters)
        vars(self).update(added)

    @cached_property
    def _identity(self) -> Identity:
        return Identity.of(self._system, self._parameters)

    def _polynomial(self, query: Query) -> Polynomial:
        return Polynomial(query, self._parameters, self._evaluator)

    def _measure(self, indices: str | Iterable[IndexLike]) -> "Measure":
        D = make_query("denominator", self._system, indices=indices).indices
        return _kept_measure(self._system, tuple(self._parameters.items()), D)

    def _energy(self, query: Query, digits: int | None) -> Any:
        digits = parse_digits(digits)
        if not any(map(is_expression, self._parameters.values())):
            return returned([self._evaluator(query)], digits)[0]
        from miopspec.oracle.balls.irrational import SymbolicAnswer

        return returned(SymbolicAnswer(query, self._parameters).coefficients(), digits)[0]
