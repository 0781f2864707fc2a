"""Rational functions in free symbols, kept as products of irreducible polynomials.

The paper's formulas are long products of short factors, so this form stays small where an expanded
one has millions of terms. Factorisation is unique, and each function is built only once: two are
equal exactly when they are the same object, which is what `is` tests throughout the proofs.
"""

import sys
from collections import Counter
from functools import cache, lru_cache, wraps
from math import prod
from pathlib import Path

from flint import fmpq, fmpq_mpoly_ctx

LARGEST_M = 12
DEGREES = ("n", *(f"d{j}" for j in range(1, LARGEST_M + 1)))
COUNTS = ("j", "l")
"""The symbols that stand for 0, 1, 2, …"""
INTEGERS = ("k", *COUNTS, *DEGREES)
"""The symbols that stand for integers, and so may be exponents. A series is summed over k."""
PARAMETERS = ("a", "b", "c", "d")
POWERS = (*(f"s^{integer}" for integer in INTEGERS), "a^n")
"""Each is a further free symbol. s is q, or √q where the formulas need that."""
NAMES = ("x", *PARAMETERS, "s", "i", *INTEGERS, *POWERS, "n!")
RING = fmpq_mpoly_ctx.get(("v", len(NAMES)))

PROVER = {str(path) for path in Path(__file__).parent.glob("*.py") if "test_" not in path.name}
BRANCHES = "no formula branches on a symbol"

MOST_TERMS = 1000
"""A longer sum is given up, so that a wrong formula fails quickly."""


class NotProved(AssertionError):
    pass


def require(condition, claim):
    if not condition:
        raise NotProved(claim)


class Irreducible:
    """A polynomial as flint's `factor` normalises it."""

    def __init__(self, polynomial):
        self.polynomial = polynomial
        degrees = zip(NAMES, polynomial.degrees(), strict=True)
        self.symbols = frozenset(name for name, degree in degrees if degree)

    def __str__(self):
        text = str(self.polynomial)
        for j, name in reversed(list(enumerate(NAMES))):
            text = text.replace(f"v{j}", name)
        return text


class Opaque:
    """A further free symbol, outside the ring: it must be common to the terms of every sum.

    It stands for base^(the product of the integers), or without any for a factorial. Either is
    finite and not zero, unless `base` is zero at some integers.
    """

    def __init__(self, base, integers=()):
        self.base, self.integers = base, integers
        self.symbols = frozenset(integers).union(*(f.symbols for f in base.powers))

    @property
    def polynomial(self):
        raise NotProved("each factorial and symbolic power is common to the terms of its sum")

    def __str__(self):
        return f"({self.base})^({'·'.join(self.integers)})" if self.integers else f"({self.base})!"


_IRREDUCIBLES, _RATIONALS = {}, {}


def _irreducible(polynomial):
    text = str(polynomial)
    return _IRREDUCIBLES.get(text) or _IRREDUCIBLES.setdefault(text, Irreducible(polynomial))


_SYMBOLS = dict(zip(NAMES, map(_irreducible, RING.gens()), strict=True))


def _rational(constant, powers):
    """The one object for constant · Π factor^power, with i² = −1."""
    half_turns, i = divmod(powers.get(_SYMBOLS["i"], 0), 2)
    constant = -constant if half_turns % 2 else constant
    powers = {f: e for f, e in (powers | {_SYMBOLS["i"]: i}).items() if e and constant}
    key = int(constant.p), int(constant.q), frozenset(powers.items())
    if key not in _RATIONALS:
        _RATIONALS[key] = Rational(constant, powers)
    return _RATIONALS[key]


def _operator(method):
    """Takes integers and fractions too, and remembers its results."""
    results = {}

    @wraps(method)
    def operator(self, other):
        if type(other) is not Rational:
            if type(other) not in (int, fmpq):
                return NotImplemented
            other = _constant(other)
        if (key := (id(self), id(other))) not in results:  # no Rational is ever freed
            results[key] = method(self, other)
        return results[key]

    return operator


class Rational:
    """constant · Π factor^power."""

    __slots__ = ("constant", "powers")

    def __init__(self, constant, powers):
        self.constant, self.powers = constant, powers

    @_operator
    def __mul__(self, other):
        powers = Counter(self.powers)
        powers.update(other.powers)
        return _rational(self.constant * other.constant, dict(powers))

    @_operator
    def __add__(self, other):
        if self is ZERO or other is ZERO:
            return other if self is ZERO else self
        factors = {*self.powers, *other.powers}
        lowest = {f: min(self.powers.get(f, 0), other.powers.get(f, 0)) for f in factors}
        shared = _rational(fmpq(1), lowest)
        return shared * _factored((self / shared).expanded() + (other / shared).expanded())

    @_operator
    def __sub__(self, other):
        return self + -other

    @_operator
    def __rsub__(self, other):
        return other + -self

    @_operator
    def __truediv__(self, other):
        return self * other**-1

    @_operator
    def __rtruediv__(self, other):
        return other * self**-1

    @_operator
    def __pow__(self, exponent):
        if exponent.powers:
            return _symbolic_power(self, exponent)
        require(exponent.constant.q == 1 and abs(exponent.constant) < 10**4, "a modest exponent")
        e = int(exponent.constant.p)
        return _rational(self.constant**e, {f: power * e for f, power in self.powers.items()})

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self):
        return self * -1

    def __pos__(self):
        return self

    # A formula that tested a symbol could take another branch at some value, unseen by the proof.
    # So a test is answered only if it has the same answer at every value.

    def __eq__(self, other):
        if self is other:
            return True
        if _only_saves_work(sys._getframe(1)):
            return self - other is ZERO
        require(is_count(self - other - 1) or is_count(other - self - 1), BRANCHES)
        return False

    def __le__(self, other):
        require(is_count(other - self) or is_count(self - other - 1), BRANCHES)
        return is_count(other - self)

    def __ge__(self, other):
        return -self <= -other

    def __lt__(self, other):
        return not self >= other

    def __gt__(self, other):
        return not self <= other

    def __bool__(self):
        require(_only_saves_work(sys._getframe(1)), BRANCHES)
        return self is not ZERO

    def __hash__(self):
        """A look-up in a set or a dict is a test too."""
        caller = sys._getframe(1)
        while caller.f_code.co_name == "__hash__":
            caller = caller.f_back
        if caller.f_code.co_filename not in PROVER:
            raise NotProved(BRANCHES)
        return id(self)

    def __repr__(self):
        return " ".join([str(self.constant), *(f"({f})^{e}" for f, e in self.powers.items())])

    def expanded(self):
        """As a flint polynomial."""
        require(all(e > 0 for e in self.powers.values()), "a polynomial")
        result = RING.constant(self.constant)
        for factor in Counter(self.powers).elements():
            result *= factor.polynomial
            require(len(result) <= MOST_TERMS, "every sum is short")
        return result

    def factors(self):
        """Each irreducible factor, with its power."""
        return {_rational(fmpq(1), {f: 1}): e for f, e in self.powers.items()}

    def involves(self, name):
        """Whether it depends on the symbol, as a term or as an exponent."""
        return any(f.symbols & {name, f"s^{name}"} for f in self.powers)

    def at(self, k):
        """With this value for the symbol k."""
        return self._with("k", ONE * k)._with("s^k", symbol("s") ** k)

    def _with(self, name, value):
        result = number(self.constant)
        for f, e in self.powers.items():
            result *= _substituted(f, name, value) ** e
        return result

    def derivative(self):
        """In x."""
        return self * sum(e * _logarithmic_derivative(f) for f, e in self.powers.items())


def _logarithmic_derivative(factor):
    if isinstance(factor, Opaque) and factor.integers:
        return prod(map(symbol, factor.integers)) * factor.base.derivative() / factor.base
    return _factored(factor.polynomial.derivative(NAMES.index("x"))) / _factored(factor.polynomial)


def is_count(function):
    """Whether it is plainly never negative: a polynomial in the counts, without a minus sign."""
    if not all(e > 0 and f.symbols <= {*COUNTS} for f, e in function.powers.items()):
        return False
    return all(c >= 0 for c in function.expanded().coeffs())


def _only_saves_work(caller):
    """These functions test for zero, but only to skip a product with zero."""
    function = caller.f_code.co_qualname.partition(".<locals>")[0]
    return function in ("weighted", "series", "Jet.__truediv__")


def _factored(polynomial):
    monomial = polynomial.term_content() if polynomial else RING.constant(1)
    powers = dict(zip(_SYMBOLS.values(), map(int, monomial.degrees()), strict=True))
    rest = polynomial / monomial
    text = str(rest)
    if text not in _FACTORED:
        require(len(rest) <= MOST_TERMS, "every sum is short")
        constant, factors = rest.factor()
        require(rest.degrees()[NAMES.index("i")] <= 0, "each sum is real or imaginary")
        _FACTORED[text] = _rational(constant, {_irreducible(f): int(e) for f, e in factors})
    return _FACTORED[text] * _rational(fmpq(1), powers)


_FACTORED = {}


@cache
def _substituted(factor, name, value):
    """Power by power, over the common denominator."""
    bottom = _rational(fmpq(1), {f: -e for f, e in value.powers.items() if e < 0})
    top, j = (value * bottom).expanded(), NAMES.index(name)
    rest, total, degree = factor.polynomial, RING.constant(0), int(factor.polynomial.degrees()[j])
    for power in range(degree + 1):
        coefficient = rest.subs({j: 0})
        total = total * bottom.expanded() + coefficient * top**power
        rest = (rest - coefficient) / RING.gen(j)
    return _factored(total) / bottom**degree


def _symbolic_power(base, exponent):
    """The exponent is a polynomial in the integers."""
    result = ONE
    for degrees, c in exponent.expanded().terms():
        integers = tuple(Counter(dict(zip(NAMES, map(int, degrees), strict=True))).elements())
        require({*integers} <= {*INTEGERS}, "an exponent is an integer")
        for factor, e in [(number(base.constant), 1), *base.factors().items()]:
            result *= _power(factor, integers) ** (e * c)
    return result


@cache
def _power(base, integers):
    """A constant or one factor, to the product of these integers."""
    if base is ONE or not integers:
        return base
    if base in _EXPONENTS:
        base, inner = _EXPONENTS[base]
        return _power(base, tuple(sorted(inner + integers, key=INTEGERS.index)))
    require(base is not ZERO, "no zero has a symbolic exponent")
    for power, (its_base, its_integers) in _EXPONENTS.items():
        if its_base is base and its_integers == integers:
            return power
    power = opaque(base, integers)
    _EXPONENTS[power] = base, integers
    return power


def opaque(base, integers=()):
    return _rational(fmpq(1), {Opaque(base, integers): 1})


def number(value):
    return value if type(value) is Rational else _constant(value)


@lru_cache(None, typed=True)
def _constant(value):
    return _rational(fmpq(value), {})


@cache
def symbol(name):
    return _rational(fmpq(1), {_SYMBOLS[name]: 1})


ZERO, ONE = number(0), number(1)
_EXPONENTS = {symbol(name): (symbol(name[0]), (name[2:],)) for name in POWERS}
"""Of each symbolic power, its base and the integers in its exponent."""
