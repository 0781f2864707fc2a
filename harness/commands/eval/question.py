"""What was typed after `miopspec eval`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from miopspec.harness.commands.words import FIELDS, parameters_among
from miopspec.harness.files.formats import COORDINATES
from miopspec.harness.protocol.messages import fields_of
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import (
    DEFAULT_DIGITS,
    Numeral,
    write_decimal,
    write_number,
)
from miopspec.oracle.reading.parameters import Parameters, is_exact
from miopspec.oracle.reading.special_cases import request_fields
from miopspec.oracle.reading.spellings import parse_digits, parse_number
from miopspec.oracle.reading.validation import Dialect, read_parameters
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import System

OPTIONS = ("op", "form", "digits", "derivative", "order", "size", "monic", "json", "latex")
SYMBOL = re.compile(r"(?!(?:[ijIJ]|im|inf|nan|pi|eta)$)[A-Za-z][A-Za-z0-9_]{0,19}")


@dataclass(frozen=True)
class Question:
    fields: Mapping[str, str]
    """Each word by its name, as text."""
    system: System
    parameters: Parameters
    """The system's own, but for those that are left free."""
    digits: int | None

    @staticmethod
    def read(family: str, fields: Mapping[str, str], takes_symbols: bool) -> "Question":
        if "latex" in fields and "json" in fields:
            raise InvalidInput("choose one of --json and --latex")
        digits = parse_digits(fields.get("digits"))
        dialect = Dialect(number=number_or_symbol if takes_symbols else parse_number)
        system, parameters = read_parameters(family, parameters_among(fields, OPTIONS), dialect)
        return Question(fields, system, parameters, digits)

    @property
    def has_symbols(self) -> bool:
        return not all(map(is_exact, self.parameters.values()))

    @property
    def typed_parameters(self) -> dict[str, str]:
        return parameters_among(self.fields, OPTIONS)

    @property
    def typed_point(self) -> dict[str, str]:
        return {name: self.fields[name] for name in COORDINATES if name in self.fields}

    def refuse_strays(self, op: str, taken: Iterable[str]) -> None:
        strays = {*FIELDS, *OPTIONS} - {"op", "digits", "json", *taken}
        if stray := next((name for name in self.fields if name in strays), None):
            raise InvalidInput(f"{stray}: {op} does not take it")

    def written(self, number: Number) -> Numeral:
        digits = self.digits
        return write_decimal(number, digits) if digits else write_number(number, DEFAULT_DIGITS)

    def request(self, query: Query) -> dict[str, Any]:
        """The query's fields, without its point, as a file of values has them."""
        return fields_of(query.at_point(None)) | request_fields(self.system)


def number_or_symbol(field: str, text: str) -> Number:
    if not SYMBOL.fullmatch(text):
        return parse_number(field, text)
    from sympy import Symbol

    return Symbol(text)
