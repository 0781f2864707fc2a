"""The Wronskian, and how first-order operators rewrite it. Derivatives are exact, by jets."""

from collections.abc import Sequence
from functools import partial

from miopspec.reference.equations import equation
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import cofactor_expansion
from miopspec.reference.numbers.jet import derivatives
from miopspec.reference.system import Function


@equation("4.1")
def W(functions: Sequence[Function], x: Number) -> Number:
    return cofactor_expansion([derivatives(f, x, len(functions)) for f in functions])


@equation("4.2")
def D_hat(q: Function, f: Function, x: Number) -> Number:
    value, slope = derivatives(f, x, 2)
    return slope - q(x) * value


@equation("4.2")
def column(qs: Sequence[Function], f: Function, x: Number) -> list[Number]:
    """f, D̂_1 f, D̂_2 D̂_1 f, …, with one operator for each q_j."""
    entries = [f]
    for q in qs:
        entries.append(partial(D_hat, q, entries[-1]))
    return [entry(x) for entry in entries]
