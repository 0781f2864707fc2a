"""`miopspec eval --op matrix`: the matrix of a form, whose entries may hold free symbols."""

from typing import Any

from miopspec.harness.commands.eval.question import Question, number_or_symbol
from miopspec.oracle.matrices import matrix
from miopspec.oracle.query import Query
from miopspec.oracle.reading.coordinates import check_coordinates
from miopspec.oracle.reading.numerals import Numeral
from miopspec.oracle.reading.parameters import is_exact
from miopspec.oracle.reading.validation import make_query
from miopspec.reference.numbers.balls import Computable
from miopspec.reference.numbers.composite import Number


def form_matrix(question: Question) -> tuple[Query, list[list[Number]], Number]:
    """The polynomial's query, the rows, and the divisor."""
    system, fields = question.system, question.fields
    own: dict[str, Any] = {name: fields.get(name) for name in ("indices", "n", "form")}
    query = make_query("multi_indexed" if "n" in fields else "denominator", system, **own)
    point = {name: number_or_symbol(name, text) for name, text in question.typed_point.items()}
    rows, divisor = matrix(query, question.parameters, check_coordinates(system, point))
    return query, rows, divisor


def as_latex(rows: list[list[Number]], divisor: Number, digits: int | None) -> str:
    from miopspec.harness.commands.eval.latex import latex_of_number

    body = r" \\ ".join(" & ".join(latex_of_number(entry, digits) for entry in row) for row in rows)
    below = latex_of_number(divisor, digits)
    return rf"\frac{{\det \begin{{pmatrix}} {body} \end{{pmatrix}}}}{{{below}}}"


def entry_text(question: Question, number: Number) -> Numeral:
    if is_exact(number) or isinstance(number, Computable):
        return question.written(number)
    from miopspec.harness.commands.eval.latex import any_length
    from miopspec.oracle.symbolic.certain import with_decimals

    with any_length():
        return str(with_decimals(number, question.digits) if question.digits else number)
