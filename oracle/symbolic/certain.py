"""What is certain about a SymPy expression without symbols: its digits, and whether it is zero.

Balls show that a number is not zero. That it is zero takes a proof: a ball too small to hold any
other algebraic number of its kind, or a chain of SymPy's identities that ends in 0.
"""

from collections.abc import Callable
from functools import lru_cache

import sympy
from flint import acb, arb, ctx, fmpq

from miopspec.oracle.balls.rounding import decimals, rounded, to_bits
from miopspec.oracle.symbolic.algebraic import bits_to_tell_from_zero
from miopspec.oracle.symbolic.in_balls import Expression, ball_of
from miopspec.reference.numbers.balls import Computable, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I
from miopspec.spec.limits import MOST_EXTRA_BITS

_IDENTITIES: list[Callable[[Expression], Expression]] = [
    sympy.expand,
    lambda number: sympy.numer(sympy.together(number)).expand(),
    lambda number: sympy.expand_log(sympy.expand_func(number), factor=True).expand(),
    lambda number: sympy.cancel(_without_large_powers(number).rewrite(sympy.exp).expand()),
    lambda number: sympy.simplify(_without_large_powers(number)),
]
HIGHEST_POWER = 1000


def enclosure(number: Expression) -> arb | acb:
    """A ball around it, as tight as the precision in force wherever cancellation can be overcome.

    A real or imaginary part that is proved to be zero is exactly zero.
    """
    wanted = ctx.prec
    with working_precision(wanted + 32):
        found = ball_of(number)
    if not _is_tight(found, wanted):
        number, real_is_zero, imaginary_is_zero = _analysed(number)
        for extra in _precisions(number):
            with working_precision(wanted + extra):
                found = ball_of(number)
            found = acb(0 if real_is_zero else found.real, 0 if imaginary_is_zero else found.imag)
            if _is_tight(found, wanted):
                break
    return found.real if found.imag.is_zero() else found


def is_zero(expression: Expression) -> bool:
    """Whether that is proved. With free symbols, whether it is zero for all their values."""
    if not expression.is_number:
        return bool(expression.expand() == 0)
    return _is_proved_zero(expression)


def is_real(number: Expression) -> bool:
    """Whether that is proved; for a free symbol, whether it was declared so."""
    if not number.is_number:
        return bool(number.is_real)
    with working_precision(64):
        return isinstance(enclosure(number), arb)


def is_positive(number: Expression) -> bool:
    """Whether that is proved."""
    with working_precision(64):
        found = enclosure(number)
        return isinstance(found, arb) and bool(found > 0)


def rational_near(number: Expression, bits: int) -> Number:
    """The exact number that its real and imaginary parts round to."""
    parts = rounded(Computable(lambda: enclosure(number)), to_bits(bits))
    real, imaginary = (mantissa * fmpq(2) ** exponent for mantissa, exponent in parts)
    return real + I * imaginary


def with_decimals(expression: Expression, digits: int) -> Expression:
    """As `evalf`, for an expression with symbols, but each number in it is certified first."""

    def certified(node: Expression) -> Expression:
        if node.is_Rational or (not node.args and not node.is_number):
            return node
        if node.is_number:
            parts = decimals(Computable(lambda: enclosure(node)), digits + 10)
            real, imaginary = (sympy.Float(p, digits + 10) if p != "0" else 0 for p in parts)
            return real + imaginary * sympy.I
        if node.is_Add or node.is_Mul:
            constant = node.func(*(term for term in node.args if term.is_number))
            others = (certified(term) for term in node.args if not term.is_number)
            return node.func(certified(constant), *others)
        return node.func(*map(certified, node.args))

    return certified(expression).evalf(digits)


def _is_tight(ball: acb, bits: int) -> bool:
    parts = ball.real, ball.imag
    return ball.is_finite() and all(p.is_zero() or p.rel_accuracy_bits() >= bits for p in parts)


def _precisions(number: Expression) -> list[int]:
    """Rising well past the cancellation that the lengths of its rationals make likely."""
    written = sum(r.p.bit_length() + r.q.bit_length() for r in number.atoms(sympy.Rational))
    highest = min(4096 + 4 * written, MOST_EXTRA_BITS)
    return [*(bits for bits in (128, 1024, 8192, 65536) if bits < highest), highest]


def _may_be_zero(number: Expression, part: Callable[[acb], arb | acb] = acb) -> bool:
    """Whether the part's ball holds zero at every precision tried, and is finite at the last."""
    for bits in _precisions(number):
        with working_precision(bits):
            found = ball_of(number)
        if found.is_finite() and not part(found).contains(0):
            return False
    return found.is_finite()


@lru_cache(maxsize=1024)
def _is_proved_zero(number: Expression) -> bool:
    """SymPy's identities may consult `evalf` for a sign, so the balls must agree with them."""
    if number.is_Rational:
        return bool(number == 0)
    if not _may_be_zero(number):
        return False
    if (bits := bits_to_tell_from_zero(number)) is not None and bits <= MOST_EXTRA_BITS:
        for precision in (2 * bits + 64, 8 * bits + 4096):
            with working_precision(precision):
                found = ball_of(number)
                if abs(found) < arb(2) ** -bits or not found.contains(0):
                    return bool(found.contains(0))
    if number.is_Mul and any(map(_is_proved_zero, number.args)):
        return True
    return any(identity(number) == 0 for identity in _IDENTITIES)


def _without_large_powers(number: Expression) -> Expression:
    """SymPy turns c·log r into log rᶜ and works the power out, so a large c becomes a symbol.

    What is zero for every value of the symbol is zero for c.
    """
    factors = (each.as_coeff_Mul()[0] for each in number.atoms(sympy.Mul) if each.has(sympy.log))
    large = {abs(c) for c in factors if c.is_Rational and abs(c.p) > HIGHEST_POWER}
    symbols = {c: sympy.Dummy(positive=True) for c in large}
    return number.xreplace(symbols | {-c: -symbol for c, symbol in symbols.items()})


def _is_plainly_real(number: Expression) -> bool:
    """Whether the balls never leave the real line, once they are small enough."""
    for bits in _precisions(number):
        with working_precision(bits):
            if ball_of(number).imag.is_zero():
                return True
    return False


@lru_cache(maxsize=256)
def _analysed(number: Expression) -> tuple[Expression, bool, bool]:
    """The same number, written so that balls can do better; and which parts are proved zero."""
    number = _without_hidden_zeros(number)
    may_be = [_may_be_zero(number, part) for part in (lambda z: z.real, lambda z: z.imag)]
    if not any(may_be):
        return number, False, False
    if all(may_be) and _is_proved_zero(number):
        return number, True, True
    if _is_plainly_real(number):
        return number, False, True
    real, imaginary = (may_be[k] and _part_is_zero(number, k) for k in (0, 1))
    return number, real, imaginary


def _part_is_zero(number: Expression, k: int) -> bool:
    """The real part for k = 0, and the imaginary one for k = 1."""
    twice = number + (-1) ** k * number.conjugate()
    return _is_proved_zero(twice) or _is_proved_zero(number.as_real_imag()[k])


def _without_hidden_zeros(number: Expression) -> Expression:
    """A root, a pole or a branch cut at such a zero would keep its ball wide at any precision."""
    if not isinstance(number, sympy.Add | sympy.Mul | sympy.Pow | sympy.Function):
        return number
    inner = [*map(_without_hidden_zeros, number.args)]
    if inner != [*number.args]:
        number = number.func(*inner)
    return sympy.S.Zero if number.is_Add and _is_proved_zero(number) else number
