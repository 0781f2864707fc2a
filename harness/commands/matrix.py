"""`miopspec eval --op matrix`."""

from collections.abc import Callable, Mapping

from miopspec.oracle.matrices import matrix
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS, write_decimal, write_number
from miopspec.oracle.reading.parameters import Parameters, is_exact
from miopspec.oracle.reading.spellings import one_word
from miopspec.oracle.reading.validation import check_coordinates, make_query
from miopspec.reference.numbers.balls import Computable
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import System


def matrix_text(
    system: System,
    parameters: Parameters,
    fields: Mapping[str, str],
    point: Mapping[str, Number],
    digits: int | None,
) -> str:
    """A line for each row and one for the divisor, or with `latex` one formula."""
    own = {name: fields.get(name) for name in ("indices", "n", "form")}
    query = make_query("multi_indexed" if "n" in fields else "denominator", system, **own)
    rows, divisor = matrix(query, parameters, check_coordinates(system, point))
    if "latex" in fields:
        from miopspec.harness.commands.latex import latex_of_number

        return _as_latex(rows, divisor, lambda number: latex_of_number(number, digits))
    lines = ["\t".join(_written(entry, digits) for entry in row) for row in rows]
    return "\n".join([*lines, f"divisor\t{_written(divisor, digits)}"])


def _as_latex(rows: list[list[Number]], divisor: Number, latex: Callable[[Number], str]) -> str:
    body = r" \\ ".join(" & ".join(map(latex, row)) for row in rows)
    return rf"\frac{{\det \begin{{pmatrix}} {body} \end{{pmatrix}}}}{{{latex(divisor)}}}"


def _written(number: Number, digits: int | None) -> str:
    if not (is_exact(number) or isinstance(number, Computable)):
        from miopspec.harness.commands.latex import any_length

        with any_length():
            return str(number.evalf(digits) if digits else number)
    return one_word(
        write_decimal(number, digits) if digits else write_number(number, DEFAULT_DIGITS)
    )
