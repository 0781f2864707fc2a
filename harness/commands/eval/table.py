"""A table of answers, as CSV that `verify` reads."""

from collections.abc import Mapping
from decimal import Context, Decimal, Inexact
from typing import Any

from flint import fmpq

from miopspec.harness.commands.eval.question import Question
from miopspec.harness.files.formats import LISTS
from miopspec.oracle.reading.numerals import write_number
from miopspec.oracle.reading.spellings import one_word, parse_number
from miopspec.reference.numbers.composite import Number

LONGEST_DECIMAL = 40
"""In digits. A longer one is written as a fraction."""


class Table:
    """The parameters and the point keep the names under which they were typed."""

    def __init__(self, question: Question) -> None:
        self._typed_point, self._has_header = question.typed_point, False
        self._parameters = {
            name: _as_typed(parse_number(name, text), text)
            for name, text in question.typed_parameters.items()
        }

    def lines(self, row: Mapping[str, Any], point: Mapping[str, Number]) -> str:
        """The line of a row of a JSON file; for the first row, after the header."""
        cells = {"family": row["family"], "op": row["op"]}
        for name, field in row.items():
            if name == "params":
                cells |= self._parameters
            elif name == "point":
                cells |= {k: _as_typed(v, self._typed_point[k]) for k, v in point.items()}
            elif name in ("index", "indices"):
                indices = field if name == "indices" else [field]
                cells["indices"] = " ".join(f"{each['degree']}{each['type']}" for each in indices)
            elif name in LISTS:
                cells[name] = " ".join(map(one_word, field))
            else:
                cells[name] = str(field) if isinstance(field, int) else one_word(field)
        header = "" if self._has_header else ",".join(cells) + "\n"
        self._has_header = True
        return header + ",".join(cells.values())  # none needs quotes


def _as_typed(number: Number, text: str) -> str:
    """Exactly: as a decimal if no fraction was typed, so that any program can read the column."""
    is_short = isinstance(number, fmpq) and number.height_bits() < 3 * LONGEST_DECIMAL
    if is_short and "/" not in text:
        context = Context(prec=LONGEST_DECIMAL, traps=[])
        decimal = context.divide(Decimal(int(number.p)), Decimal(int(number.q)))
        if not context.flags[Inexact]:
            return f"{decimal:f}"
    return one_word(write_number(number))
