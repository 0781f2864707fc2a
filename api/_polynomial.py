"""One polynomial in η."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from miopspec._arrays import is_array, mapped
from miopspec._identity import Identity
from miopspec._numbers import given_number, is_expression, mpmath_number, mpmath_rounding, returned
from miopspec.oracle.balls.arrays import nearest_doubles
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.changes import CoefficientMap, composed, derivative, monic
from miopspec.oracle.balls.rounding import TO_DOUBLE, Rounded, rounded
from miopspec.oracle.exact.cache import Evaluator
from miopspec.oracle.lazy import cached_property
from miopspec.oracle.measure.zeros import zeros
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.conversion import exact_number
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS
from miopspec.oracle.reading.special_cases import name_of
from miopspec.oracle.reading.spellings import parse_digits, parse_whole
from miopspec.oracle.reading.validation import at_point, check_coordinates
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Index

if TYPE_CHECKING:
    from miopspec.oracle.balls.irrational import SymbolicAnswer

HIGHEST_DISPLAYED = 50
"""The highest degree that a notebook shows as a formula."""
LONGEST_DISPLAYED = 20_000
"""In characters of LaTeX."""

Calls = tuple[tuple[str, tuple[int, ...]], ...]
"""The methods that made one polynomial from another, each with its arguments."""


class Polynomial:
    """P_n, ξ_v, Ξ_D or P_{D,n}, as the methods of `Family` return it.

    A rational result is a `Fraction`, or a pair (re, im) of them. With `digits`, or where it is
    irrational, it is an mpmath number that is right to that many digits, 30 by default. With a
    free symbol it is a SymPy expression.
    """

    def __init__(
        self,
        query: Query,
        parameters: Mapping[str, Number],
        evaluator: Evaluator,
        change: CoefficientMap | None = None,
        calls: Calls = (),
    ) -> None:
        self._calls = calls
        self._query, self._parameters, self._evaluator = query, parameters, evaluator
        self._change, self._is_exact = change, not any(map(is_expression, parameters.values()))
        self._truth = Truth(query, evaluator, change) if self._is_exact else self._symbolic

    def __call__(
        self, *, x: Any = None, z: Any = None, eta: Any = None, digits: int | None = None
    ) -> Any:
        """The value at a point, given in any one of the family's coordinates.

        An array or a list of points gives a NumPy array of the nearest doubles.

        >>> import miopspec, mpmath
        >>> family = miopspec.Family("askey_wilson", a1="1/2", a2="1/3", a3="1/5", a4=0, q="1/3")
        >>> family.classical(1)(eta="1/2")
        Fraction(0, 1)
        >>> mpmath.nstr(family.classical(1)(x=1, digits=25), 25)
        '0.08060461173627943480187321'
        >>> family.classical(1)(eta=[0.5, 0.75])
        array([0. , 0.5])
        """
        digits = parse_digits(digits)
        given = {k: v for k, v in (("x", x), ("z", z), ("eta", eta)) if v is not None}
        if any(map(is_array, given.values())):
            if digits or len(given) > 1:
                raise InvalidInput("point: an array gives doubles, and takes no other argument")
            return self._array(given)
        coordinates = self._point(**given)
        point = self._exact_point(coordinates)
        if point is None:
            return returned([self._symbolic.value(coordinates)], digits)[0]
        if digits or self._truth.is_irrational(point):
            return self._truth.answer(point, mpmath_rounding(digits), mpmath_number)
        return returned([self._truth.exact(point)], None)[0]

    def coefficients(self, *, digits: int | None = None) -> list[Any]:
        """Ascending in η, without trailing zeros.

        >>> import miopspec
        >>> miopspec.Family("meixner", beta=2, c="1/2").classical(1).coefficients()
        [Fraction(1, 1), Fraction(-1, 2)]
        """
        digits = parse_digits(digits)
        if digits and self._is_exact:
            return list(self._truth.answer(None, mpmath_rounding(digits), mpmath_number))
        return returned(self._coefficients(), digits)

    def expression(self) -> Any:
        """Exactly, as a SymPy expression in `Symbol("eta")` and any free parameters.

        >>> import miopspec, sympy
        >>> miopspec.Family("laguerre", g=sympy.Symbol("g")).virtual("1I").expression()
        eta + g + 1/2
        """
        from miopspec.oracle.symbolic.expressions import in_powers, to_sympy

        if self._is_exact:
            return in_powers([*map(to_sympy, self._coefficients())])
        return in_powers(self._symbolic.expressions)

    def derivative(self, order: int = 1) -> "Polynomial":
        """In η, whichever coordinate it is then called with.

        >>> import miopspec
        >>> miopspec.Family("laguerre", g="3/2").classical(2).derivative().expression()
        eta - 3
        """
        return self._changed(derivative("order", order), "derivative", parse_whole("order", order))

    def monic(self) -> "Polynomial":
        """Divided by its leading coefficient in η.

        >>> import miopspec
        >>> miopspec.Family("laguerre", g="3/2").classical(2).monic().expression()
        eta**2 - 6*eta + 6
        """
        return self._changed(monic, "monic")

    def zeros(self, digits: int = DEFAULT_DIGITS) -> list[Any]:
        """All zeros in η, each as often as it counts: `mpf`s in ascending order, then `mpc`s.

        >>> import miopspec
        >>> P = miopspec.Family("laguerre", g="3/2").multi_indexed("1I", n=1)
        >>> [float(zero) for zero in P.zeros()]
        [-2.8284271247461903, 2.8284271247461903]
        """
        if not self._is_exact and self._symbolic.is_free:
            raise InvalidInput("params: zeros need a number for each, not a free symbol")
        digits = parse_digits(digits) or DEFAULT_DIGITS
        factors = None if self._is_exact else self._symbolic.factors
        return returned(zeros(self._truth, digits + 1, factors), digits)

    def __repr__(self) -> str:
        query = self._query
        fields = (
            f"n={query.n}" if field == "n" else f"{field}={','.join(map(str, query.indices))!r}"
            for field in query.record.fields
        )
        calls = "".join(f".{name}({','.join(map(str, given))})" for name, given in self._calls)
        return f"<Polynomial {name_of(query.system)}.{query.op}({', '.join(fields)}){calls}>"

    def _repr_latex_(self) -> str | None:
        """For a notebook. None leaves it to `repr`, where a formula would be slow or unreadable."""
        import sympy

        from miopspec.oracle.symbolic.expressions import symbolic_cost

        free = [name for name, value in self._parameters.items() if is_expression(value)]
        if self._query.degree > HIGHEST_DISPLAYED or symbolic_cost(self._query, free) > 1:
            return None
        try:
            latex = sympy.latex(self.expression())
        except (ValueError, Undefined):  # past one of our limits, or Python's on digits
            return None
        return rf"$\displaystyle {latex}$" if len(latex) <= LONGEST_DISPLAYED else None

    def __eq__(self, other: object) -> bool:
        """Whether the same was asked for, by whichever form. Coefficients are not compared."""
        return self._request == other._request if isinstance(other, Polynomial) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._request)

    def __reduce__(self) -> tuple[Any, ...]:
        return _asked_again, (*self._request, self._query.form)

    @cached_property
    def _request(self) -> tuple[Identity, str, tuple[Index, ...], int, Calls]:
        query = self._query
        family = Identity.of(query.system, self._parameters)
        return family, query.op, query.indices, query.n, self._calls

    @cached_property
    def _symbolic(self) -> "SymbolicAnswer":
        from miopspec.oracle.balls.irrational import SymbolicAnswer

        return SymbolicAnswer(self._query, self._parameters, self._change)

    def _point(self, **given: Any) -> dict[str, Number]:
        point = {k: given_number(f"point.{k}", v) for k, v in given.items() if v is not None}
        return dict(check_coordinates(self._query.system, point))

    def _coefficients(self) -> list[Number]:
        if self._is_exact:
            return list(self._truth.exact(None))
        return self._symbolic.coefficients()

    def _value(self, coordinates: Mapping[str, Number]) -> Number:
        point = self._exact_point(coordinates)
        return self._symbolic.value(coordinates) if point is None else self._truth.exact(point)

    def _exact_point(self, coordinates: Mapping[str, Number]) -> Point | None:
        """None if it, or a parameter, takes SymPy."""
        if not coordinates:
            names = " or ".join(self._query.system.coordinate_names)
            raise InvalidInput(f"point: {self._query.system.name} needs {names}")
        if not self._is_exact:
            return None
        if any(map(is_expression, coordinates.values())):
            eta = given_number("point", self._symbolic.eta(coordinates))
            return None if is_expression(eta) else Point(eta)  # as at x = π/3
        return at_point(self._query, coordinates).point

    def _changed(self, change: CoefficientMap, method: str, *arguments: int) -> "Polynomial":
        """The polynomial whose coefficients are `change` of this one's."""
        both = composed(self._change, change)
        calls = (*self._calls, (method, arguments))
        return Polynomial(self._query, self._parameters, self._evaluator, both, calls)

    def _array(self, given: dict[str, Any]) -> Any:
        if not self._is_exact and self._symbolic.is_free:
            raise InvalidInput("point: an array needs a value for each parameter")
        ((name, points),) = check_coordinates(self._query.system, given).items()
        doubles = partial(self._doubles, name)
        return mapped(f"point.{name}", points, doubles, not self._truth.has_real_form())

    def _doubles(self, name: str, points: list[Number]) -> list[Rounded]:
        def alone(point: Number) -> Rounded:
            point = exact_number(point) if isinstance(point, int | float | complex) else point
            return rounded(self._value({name: point}), TO_DOUBLE)

        if any(map(is_expression, points)):
            return [*map(alone, points)]
        found = nearest_doubles(self._truth, name, points)
        return [each or alone(point) for each, point in zip(found, points, strict=True)]


def _asked_again(
    family: Identity, op: str, D: tuple[Index, ...], n: int, calls: Calls, form: str | None
) -> Polynomial:
    system, parameters = family.system()
    polynomial = Polynomial(Query(op, system, D, n, form=form), parameters, Evaluator())
    for method, arguments in calls:
        polynomial = getattr(polynomial, method)(*arguments)
    return polynomial
