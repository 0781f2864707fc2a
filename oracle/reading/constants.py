"""mpmath's constants have no fixed precision, so they are expressions and not floats."""

from typing import Any

import mpmath
import sympy

from miopspec.oracle.reading.spellings import NO_PAIR, parse_number
from miopspec.oracle.symbolic.certain import is_zero
from miopspec.oracle.symbolic.expressions import to_sympy
from miopspec.oracle.symbolic.in_balls import Expression
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number

_IN_SYMPY = {
    mpmath.pi.name: sympy.pi,
    mpmath.degree.name: sympy.pi / 180,
    mpmath.e.name: sympy.E,
    mpmath.phi.name: sympy.GoldenRatio,
    mpmath.euler.name: sympy.EulerGamma,
    mpmath.catalan.name: sympy.Catalan,
    mpmath.apery.name: sympy.zeta(3),
    mpmath.ln2.name: sympy.log(2),
    mpmath.ln10.name: sympy.log(10),
}


def as_expression(field: str, real: Any, imaginary: Any = None) -> Expression:
    if imaginary is not None:
        parts = [as_expression(field, each) for each in (real, imaginary)]
        if any(each.is_number and each.is_real is False for each in parts):
            raise InvalidInput(f"{field}: {NO_PAIR}")
        return parts[0] + sympy.I * parts[1]
    if isinstance(real, sympy.Basic):
        return real
    if type(real).__name__ != "constant" or real.name == mpmath.eps.name:  # eps is a float
        return to_sympy(parse_number(field, real))
    if real.name not in _IN_SYMPY:
        digits = {"_as_mpf_val": lambda _, bits: real(prec=bits)._mpf_, "is_real": True}
        _IN_SYMPY[real.name] = type(real.name, (sympy.NumberSymbol,), digits)()
    return _IN_SYMPY[real.name]


def exact_if_rational(expression: Expression, field: str = "params") -> Number:
    """SymPy may consult `evalf` to split off the imaginary part, so its result is checked."""
    if expression.free_symbols:
        return expression
    real, imaginary = expression.as_real_imag()
    if real.is_Rational and imaginary.is_Rational:
        rational = real + sympy.I * imaginary
        if is_zero(expression - rational):
            return parse_number(field, rational)
    return expression
