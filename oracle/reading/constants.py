"""mpmath's constants have no fixed precision, so they are expressions and not floats."""

from typing import Any

import mpmath
import sympy

from miopspec.oracle.reading.spellings import parse_number
from miopspec.oracle.symbolic.expressions import Expression, to_sympy
from miopspec.reference.numbers.composite import Number

_IN_SYMPY = {
    mpmath.pi.name: sympy.pi,
    mpmath.degree.name: sympy.pi / 180,
    mpmath.e.name: sympy.E,
    mpmath.phi.name: sympy.GoldenRatio,
    mpmath.euler.name: sympy.EulerGamma,
}


def as_expression(field: str, real: Any, imaginary: Any = None) -> Expression:
    if imaginary is not None:
        return as_expression(field, real) + sympy.I * as_expression(field, imaginary)
    if isinstance(real, sympy.Basic):
        return real
    if type(real).__name__ != "constant" or real.name == mpmath.eps.name:  # eps is a float
        return to_sympy(parse_number(field, real))
    if real.name not in _IN_SYMPY:
        digits = {"_as_mpf_val": lambda _, bits: real(prec=bits)._mpf_, "is_real": True}
        _IN_SYMPY[real.name] = type(real.name, (sympy.NumberSymbol,), digits)()
    return _IN_SYMPY[real.name]


def exact_if_rational(expression: Expression, field: str = "params") -> Number:
    if expression.free_symbols or not all(part.is_Rational for part in expression.as_real_imag()):
        return expression
    return parse_number(field, expression)
