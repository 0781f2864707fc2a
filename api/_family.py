"""A family at one choice of its parameters."""

from collections.abc import Iterable
from typing import Any

from miopspec._functions import evaluated, hamiltonian_matrix, kept_measure, kept_potential
from miopspec._identity import Identity, portable
from miopspec._matrix import returned_matrix
from miopspec._numbers import given_number, is_expression, returned
from miopspec._polynomial import Polynomial
from miopspec.oracle.exact.cache import Evaluator
from miopspec.oracle.lazy import cached_property
from miopspec.oracle.measure.eigenfunctions import Eigenfunction
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.operators.recurrence import Recurrence
from miopspec.oracle.ops.multiplier import multiplier_query
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import write_number
from miopspec.oracle.reading.special_cases import name_of, parse_family
from miopspec.oracle.reading.spellings import one_word, parse_digits
from miopspec.oracle.reading.validation import Dialect, make_query, read_parameters
from miopspec.reference.system import Index

IndexLike = Index | tuple[int, str] | int | str
IndicesLike = str | Iterable[IndexLike]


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

    def denominator(self, indices: IndicesLike, *, form: str | None = None) -> Polynomial:
        """Ξ_D, where D is "1I,2II" or a list of indices. Every `form` gives the same polynomial.

        >>> Family("meixner", beta=2, c="1/2").denominator([1, 2], form="case_a")(x=3)
        Fraction(5, 2)
        """
        return self._polynomial(make_query("denominator", self._system, indices=indices, form=form))

    def multi_indexed(self, indices: IndicesLike, n: int, *, form: str | None = None) -> Polynomial:
        """P_{D,n}. Asking one family for many n with one D reuses the determinant's cofactors.

        >>> Family("racah", a=-5, b=12, c="1/2", d=1).multi_indexed([1, 2], n=1)(x=2)
        Fraction(587, 840)
        """
        query = make_query("multi_indexed", self._system, indices=indices, n=n, form=form)
        return self._polynomial(query)

    def matrix(
        self,
        indices: IndicesLike,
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

    def is_admissible(self, indices: IndicesLike) -> bool:
        """Whether the P_{D,n} are orthogonal under a positive `weight`.

        >>> [Family("laguerre", g="7/4").is_admissible(D) for D in ("1II", "2II")]
        [True, False]
        """
        return self._measure(indices).obstacle is None

    def weight(
        self,
        indices: IndicesLike,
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
        return evaluated(self._measure(indices), self._system, digits, x=x, z=z, eta=eta)

    def norm(self, indices: IndicesLike, n: int, *, digits: int | None = None) -> Any:
        """The sum or integral of `weight` · P_{D,n}².

        >>> Family("meixner", beta=2, c="1/2").norm([1], n=0)
        Fraction(16, 3)
        """
        n, digits = make_query("classical", self._system, n=n).n, parse_digits(digits)
        return returned([self._measure(indices).norm(n, exact=not digits)], digits)[0]

    def eigenfunction(
        self,
        indices: IndicesLike,
        n: int,
        *,
        x: Any = None,
        z: Any = None,
        eta: Any = None,
        digits: int | None = None,
    ) -> Any:
        """P_{D,n} · √(weight/norm), which has norm 1 in the coordinate that is given here.

        >>> Family("meixner", beta=2, c="1/4").eigenfunction([], n=0, x=[0, 3])
        array([0.75  , 0.1875])
        """
        D = self._index_set(indices)  # `indices` may be an iterator
        function = Eigenfunction(self._measure(D), self.multi_indexed(D, n)._truth)
        return evaluated(function, self._system, digits, x=x, z=z, eta=eta)

    def birth_rate(
        self,
        indices: IndicesLike,
        *,
        x: Any = None,
        z: Any = None,
        eta: Any = None,
        digits: int | None = None,
    ) -> Any:
        """B_D, on a lattice: the rate of a step from x to x + 1.

        >>> Family("meixner", beta=2, c="1/2").birth_rate([1], x=3)
        Fraction(35, 12)
        """
        return self._potential("birth_rate", indices, digits, x=x, z=z, eta=eta)

    def death_rate(
        self,
        indices: IndicesLike,
        *,
        x: Any = None,
        z: Any = None,
        eta: Any = None,
        digits: int | None = None,
    ) -> Any:
        """D_D, on a lattice: the rate of a step from x to x − 1.

        >>> Family("meixner", beta=2, c="1/2").death_rate([1], x=3)
        Fraction(64, 21)
        """
        return self._potential("death_rate", indices, digits, x=x, z=z, eta=eta)

    def potential(
        self,
        indices: IndicesLike,
        *,
        x: Any = None,
        z: Any = None,
        eta: Any = None,
        digits: int | None = None,
    ) -> Any:
        """U_D of Laguerre and Jacobi, or the complex V_D of Wilson and Askey-Wilson.

        >>> Family("laguerre", g="3/2").potential("1I", x=1)
        Fraction(-61, 36)
        """
        return self._potential("potential", indices, digits, x=x, z=z, eta=eta)

    def hamiltonian(self, indices: IndicesLike, size: int | None = None) -> Any:
        """H_D on a lattice, as a NumPy array of the nearest doubles. `size` cuts the lattice off.

        >>> Family("meixner", beta=1, c="1/4").hamiltonian([], size=2)
        array([[ 0.25, -0.5 ],
               [-0.5 ,  1.5 ]])
        """
        return hamiltonian_matrix(self._system, self._parameters, self._index_set(indices), size)

    def recurrence(
        self, indices: IndicesLike, n: int, *, digits: int | None = None
    ) -> tuple[Polynomial, dict[int, Any]]:
        """X, and by k the r_{n,k}, for which X · P_{D,n} is the sum of r_{n,k} · P_{D,n+k}.

        >>> X, r = Family("laguerre", alpha=0).recurrence([], n=1)
        >>> X.expression(), r
        (eta, {-1: Fraction(-1, 1), 0: Fraction(3, 1), 1: Fraction(-2, 1)})
        """
        query = make_query("multi_indexed", self._system, indices=indices, n=n)
        digits = parse_digits(digits)
        r = Recurrence(query, self._parameters).coefficients(exact=not digits)
        X = self._polynomial(multiplier_query(self._system, query.indices))
        return X, dict(zip(r, returned([*r.values()], digits), strict=True))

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

    def _index_set(self, indices: IndicesLike) -> tuple[Index, ...]:
        return make_query("denominator", self._system, indices=indices).indices

    def _measure(self, indices: IndicesLike) -> Measure:
        return kept_measure(self._system, (*self._parameters.items(),), self._index_set(indices))

    def _potential(self, name: str, indices: IndicesLike, digits: int | None, **point: Any) -> Any:
        parameters, D = (*self._parameters.items(),), self._index_set(indices)
        potential = kept_potential(name, self._system, parameters, D)
        return evaluated(potential, self._system, digits, potential.is_complex, **point)

    def _energy(self, query: Query, digits: int | None) -> Any:
        digits = parse_digits(digits)
        if not any(map(is_expression, self._parameters.values())):
            return returned([self._evaluator(query)], digits)[0]
        from miopspec.oracle.balls.irrational import SymbolicAnswer

        return returned(SymbolicAnswer(query, self._parameters).coefficients(), digits)[0]
