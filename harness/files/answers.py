"""The numbers that one row gives for its query, and how far their spelling lets them be trusted."""

import re
from collections.abc import Mapping
from functools import cached_property
from math import log2
from typing import Any, NamedTuple

from flint import fmpq

from miopspec.harness.files.digits import Habits, Part, parts_of
from miopspec.harness.files.formats import NUMBERS
from miopspec.harness.files.requests import Requests, answer_in
from miopspec.harness.files.rounded_input import allowances
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.floats.conditioning import Solver
from miopspec.oracle.floats.noisy import DOUBLE_BITS
from miopspec.oracle.reading.spellings import parse_number
from miopspec.reference.numbers.composite import Number
from miopspec.spec.limits import MOST_RESULT_DIGITS

DOUBLE_DIGITS = 20
"""Programs print doubles with up to this many."""

_NOT_FINITE = re.compile(r"\b(?:nan|inf|infinity|indeterminate|complexinfinity)j?\b|∞", re.I)


class Rule(NamedTuple):
    """What the command line says about the numbers."""

    bits: int | None = None
    max_loss: float | None = None
    rounded_input: bool = False
    normalisation: str = "paper"


class Answer:
    """A value as a list of one, the coefficients or the zeros. It may raise InvalidInput."""

    def __init__(
        self, cells: Mapping[str, Any], requests: Requests, habits: Habits, rule: Rule
    ) -> None:
        self.habits, self.rule, self._cells, self._requests = habits, rule, cells, requests
        self.query = requests.query(cells)
        self.written = answer_in(cells, self.query)

    @property
    def not_finite(self) -> list[str]:
        return [str(each) for each in self.written if _NOT_FINITE.search(str(each))]

    @cached_property
    def numbers(self) -> list[Number]:
        numbers = [parse_number(self.query.answer_field, each) for each in self.written]
        if self.digits > MOST_RESULT_DIGITS:
            raise PastLimit(f"a decimal is past the limit of {MOST_RESULT_DIGITS:,} digits")
        return numbers

    @cached_property
    def _parts(self) -> list[list[Part]]:
        return [*map(parts_of, self.written)]

    @cached_property
    def _float_parts(self) -> list[Part]:
        return [part for each in self._parts for part in each if part.kind in ("decimal", "hex")]

    @property
    def digits(self) -> int:
        """Of the longest float in it."""
        return max((part.significant for part in self._float_parts), default=0)

    @property
    def bits(self) -> int:
        """Doubles, unless more digits are written than those give. Two are for rounding."""
        behind = DOUBLE_BITS if self.digits <= DOUBLE_DIGITS else int((self.digits - 2) * log2(10))
        return self.rule.bits or self.habits.bits or behind

    @property
    def has_floats(self) -> bool:
        return bool(self._float_parts)

    @property
    def may_be_floats(self) -> bool:
        """Whether integers may have a float's error too. A file with fractions can be exact."""
        if self.has_floats or self.rule.bits:
            return True
        kinds, parts = self.habits.kinds_of_answer, [part for each in self._parts for part in each]
        is_short = all(k.kind == "integer" and k.significant <= DOUBLE_DIGITS for k in parts)
        shown = "decimal" in kinds or (self.rule.rounded_input and self._may_be_rounded)
        return is_short and shown and "fraction" not in kinds

    @cached_property
    def _may_be_rounded(self) -> bool:
        """Whether an integer may be a decimal that lost its point, as −166755.6 does under `%g`."""
        if (kinds := self.habits.kinds_of_answer) & {"decimal", "fraction"}:
            return "decimal" in kinds
        inputs = parts_of([self._cells.get(name) for name in NUMBERS])
        return any(part.kind == "decimal" for part in inputs)

    @cached_property
    def slacks(self) -> tuple[list[fmpq], list[fmpq]]:
        """For each number, what `Habits.slack` is sure of, and all that it allows."""
        pairs = [self.habits.slack(parts, self._may_be_rounded) for parts in self._parts]
        return [sure for sure, _ in pairs], [loose for _, loose in pairs]

    @property
    def rounded_inputs(self) -> set[str]:
        """The columns that count as rounded in print: by the flag, or else as a display's."""
        cut = self.habits.cut_inputs
        return cut | self.habits.long_inputs if self.rule.rounded_input else cut

    def allowances(self, inputs: set[str], solver: Solver) -> list[fmpq]:
        """What rounding these columns may have added to each true number. Empty if nothing."""
        if self.habits.inputs.most_digits * log2(10) > self.bits:  # finer than the floats
            return []
        return allowances(self._cells, inputs, self._requests.query, self.habits, self.bits, solver)
