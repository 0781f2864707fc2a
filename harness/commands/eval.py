"""`miopspec eval`."""

import argparse
import re
import sys
from collections.abc import Iterable
from typing import Any

from miopspec.harness.commands.matrix import matrix_text
from miopspec.harness.commands.words import (
    FIELDS,
    add_words,
    asks_for_help,
    gathered,
    parameters_among,
)
from miopspec.harness.files.formats import COORDINATES
from miopspec.harness.protocol.messages import fields_of, line_of
from miopspec.oracle.balls.certified import CoefficientMap, Truth
from miopspec.oracle.balls.changes import composed, derivative, monic
from miopspec.oracle.measure.zeros import zeros
from miopspec.oracle.ops import OPS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.coordinates import one_coordinate
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS, Numeral, write_decimal, write_number
from miopspec.oracle.reading.special_cases import request_fields
from miopspec.oracle.reading.spellings import (
    one_word,
    parse_digits,
    parse_name,
    parse_number,
)
from miopspec.oracle.reading.validation import (
    Dialect,
    check_coordinates,
    make_query,
    read_parameters,
)
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import System

EXAMPLES = """\
examples:
  miopspec eval meixner beta=2 c=1/3 indices=1,2 n=3 x=4
  miopspec eval little-q-Laguerre a=0.01 q=1/2 indices=1 n=2 x=3 --digits 20
  miopspec eval little-q-Jacobi a=1e-3 b=-5 q=0.25 index=2
  miopspec eval Racah a=-5 b=12 c=1/2 d=1 indices=1,2 n=1 x=2
  miopspec eval q-Racah a=8 b=1/100 c=1/2 d=1/3 q=1/2 indices=1 n=2 x=1 --json
  miopspec eval Wilson a1=2+3i a2=2-3i a3=7/3 a4=11/5 indices=1I,2II eta=1/4
  miopspec eval Askey-Wilson a1=1/3 a2=1/5 a3=1/7 a4=1/11 q=0.4 indices=1I,2II n=1 x=0.7
  miopspec eval Laguerre g=g indices=1I n=1 --latex
  miopspec eval Jacobi alpha=1 beta=2 n=4 --op energy
  miopspec eval Gegenbauer lam=3/2 n=4 x=0.3
  miopspec eval Jacobi alpha=1 beta=4 indices=2I n=3 --op zeros --digits 16
  miopspec eval Laguerre alpha=1/2 indices=1I x=2 --op weight
  miopspec eval Laguerre g=g indices=1I,2II n=1 --op matrix --form FB --latex

The op follows from the fields: n gives P_n, index gives xi_v, indices gives Xi_D, and indices with
n gives P_{D,n}. Without a point the coefficients in eta are printed, one a line, ascending.
Parameters have the paper's names or the textbook's. With the latter, x is the textbook's too.
"""
OPTIONS = ("op", "form", "digits", "derivative", "monic", "json", "latex")
MEASURES = {
    "weight": ("indices", *COORDINATES),
    "norm": ("indices", "n"),
    "admissible": ("indices",),
}
"""The ops on an index set's weight, and their fields."""
ALL_OPS = (*dict.fromkeys((*OPS, *MEASURES)), "matrix")
SYMBOL = re.compile(r"(?!(?:[ijIJ]|im|inf|nan|pi|eta)$)[A-Za-z][A-Za-z0-9_]{0,19}")


def configure(parser: argparse.ArgumentParser) -> None:
    add_words(parser, "each parameter; n, index or indices; and x, z or eta", EXAMPLES)
    add = parser.add_argument
    add("--op", help=f"{', '.join(ALL_OPS)} (default: from the fields)")
    add("--form", help="the determinant to use, such as case_a or FFB (default: any)")
    add("--monic", action="store_true", help="divide by the leading coefficient in eta")
    add("--derivative", metavar="K", help="differentiate K times in eta, after --monic")
    add("--digits", help="print decimals, correct to this many significant digits")
    add("--json", action="store_true", help="print a line that `verify` reads")
    add("--latex", action="store_true", help="print LaTeX; g=g leaves g free")


def run(arguments: argparse.Namespace) -> int:
    if asks_for_help(arguments):
        return 0
    fields = gathered(arguments, OPTIONS, ALL_OPS)
    if "latex" in fields and "json" in fields:
        raise InvalidInput("choose one of --json and --latex")
    op = parse_name("op", fields["op"], ALL_OPS) if "op" in fields else None
    digits = parse_digits(fields.get("digits"))
    takes_symbols = "latex" in fields or op == "matrix"
    dialect = Dialect(number=_number_or_symbol if takes_symbols else parse_number)
    typed = parameters_among(fields, OPTIONS)
    system, parameters = read_parameters(arguments.family, typed, dialect)
    if op == "matrix":
        _refuse_strays(op, fields, ("indices", "n", "form", "latex", *COORDINATES))
        point = {name: dialect.number(name, fields[name]) for name in COORDINATES if name in fields}
        print(matrix_text(system, parameters, fields, point, digits))
        return 0
    point = {name: parse_number(name, fields[name]) for name in COORDINATES if name in fields}
    if op in MEASURES:
        _refuse_strays(op, fields, MEASURES[op])
        print(_of_measure(op, system, fields, point, digits))
        return 0
    point = dict(check_coordinates(system, point))
    own: dict[str, Any] = {name: fields.get(name) for name in ("n", "index", "indices", "form")}
    query = make_query(None if op == "zeros" else op, system, **own, point=point or None)
    _refuse_strays(op or query.op, fields, _fields_taken(query.op, op == "zeros"))
    truth = Truth(query, change=(change := _change(fields)))
    if op == "zeros":
        digits = digits or DEFAULT_DIGITS
        _print(zeros(truth, digits), digits)
    elif "latex" in fields:
        from miopspec.harness.commands.latex import latex_of

        print(latex_of(query, parameters, point, digits, change))
    elif "json" in fields:
        if change:
            raise InvalidInput("--json: a file of values has no derivatives or monic polynomials")
        result = truth.printable(query.point, digits)
        print(line_of(_request(query, point) | _result(result, digits)))
    else:
        _print(truth.printable(query.point, digits), digits)
    if parameters == system.parameters and _deserves_a_warning(query):
        print("miopspec eval: note: the parameters lie outside the paper's ranges", file=sys.stderr)
    return 0


def _of_measure(
    op: str, system: System, fields: dict[str, str], point: dict[str, Number], digits: int | None
) -> str:
    from miopspec.oracle.measure.weights import Measure  # which loads mpmath

    n = fields.get("n") if op == "norm" else 0
    if n is None:
        raise InvalidInput("n: missing, and norm needs it")
    query = make_query("multi_indexed", system, indices=fields.get("indices", []), n=n)
    measure = Measure(system, system.parameters, query.indices)
    if op == "admissible":
        if measure.obstacle:
            print(f"miopspec eval: note: {measure.obstacle}", file=sys.stderr)
        return "false" if measure.obstacle else "true"
    if op == "norm":
        return one_word(_written(measure.norm(query.n, exact=not digits), digits))
    return one_word(
        _written(measure.weight(dict([one_coordinate(system, point)]), exact=not digits), digits)
    )


def _change(fields: dict[str, str]) -> CoefficientMap | None:
    first = monic if "monic" in fields else None
    if "derivative" not in fields:
        return first
    return composed(first, derivative("derivative", fields["derivative"]))


def _number_or_symbol(field: str, text: str) -> Number:
    from sympy import Symbol

    return Symbol(text) if SYMBOL.fullmatch(text) else parse_number(field, text)


def _deserves_a_warning(query: Query) -> bool:
    """The paper narrows the textbook's ranges for the sake of virtual states, so P_n needs none."""
    system = query.system
    if query.indices:
        return not system.in_range()
    if system.section == 4:
        return not system.shifted(1).in_range()  # α, β > −1
    is_finite = system.textbook and system.is_real() and bool(system.N)
    return not (is_finite or system.in_range())


def _fields_taken(op: str, for_zeros: bool) -> list[str]:
    taken = [*OPS[op].fields, *(["form"] if OPS[op].takes_form else [])]
    if not OPS[op].is_polynomial:
        return [*taken, "json", "latex"]
    return [*taken, "monic", "derivative", *([] if for_zeros else [*COORDINATES, "json", "latex"])]


def _refuse_strays(op: str, fields: Iterable[str], taken: Iterable[str]) -> None:
    strays = {*FIELDS, *OPTIONS} - {"op", "digits", *taken}
    if stray := next((name for name in fields if name in strays), None):
        raise InvalidInput(f"{stray}: {op} does not take it")


def _print(result: Number, digits: int | None) -> None:
    for number in result if isinstance(result, list) else [result]:
        print(one_word(_written(number, digits)))


def _written(number: Number, digits: int | None) -> Numeral:
    return write_decimal(number, digits) if digits else write_number(number, DEFAULT_DIGITS)


def _request(query: Query, point: dict[str, Number]) -> dict[str, Any]:
    """With the point as it was typed, since its other coordinates may be irrational."""
    fields = fields_of(Query(query.op, query.system, query.indices, query.n, None, query.form))
    fields |= request_fields(query.system)
    return fields | {"point": {k: write_number(v) for k, v in point.items()}} if point else fields


def _result(result: Number, digits: int | None) -> dict[str, Any]:
    if isinstance(result, list):
        return {"coefficients": [_written(number, digits) for number in result]}
    return {"value": _written(result, digits)}
