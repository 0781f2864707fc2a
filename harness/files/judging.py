"""The verdict on one row: fractions exactly, decimals by the float rule and the digits written."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import zip_longest
from math import log2
from typing import Any, Literal, NamedTuple

from flint import fmpq

from miopspec.harness.files.digits import Habits, parts_of
from miopspec.harness.files.formats import NUMBERS
from miopspec.harness.files.requests import Requests, answer_in
from miopspec.harness.files.rounded_input import allowances
from miopspec.harness.files.rows import Row
from miopspec.oracle.balls.rounding import rounded, to_bits
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.exact.cache import Evaluator
from miopspec.oracle.floats.conditioning import ZERO, at, listed, modulus
from miopspec.oracle.floats.in_hand import Judgement, judge_in_hand
from miopspec.oracle.floats.noisy import DOUBLE_BITS
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS
from miopspec.oracle.reading.numerals import abridged, is_rational, write_decimal, write_number
from miopspec.oracle.reading.special_cases import name_of
from miopspec.oracle.reading.spellings import one_word, parse_number, quoted
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.spec.limits import MOST_ADVISED_ROWS, MOST_RESULT_DIGITS

RowStatus = Literal["right", "inaccurate", "wrong", "unreadable", "inconclusive", "past a limit"]
RIGHT = ("right", "inaccurate")

DOUBLE_DIGITS = 20
"""Programs print doubles with up to this many."""
SINGLE_BITS, SINGLE_DIGITS = 24, range(7, 10)

_NOT_FINITE = re.compile(r"\b(?:nan|inf|infinity|indeterminate|complexinfinity)j?\b|∞", re.I)


class RowVerdict(NamedTuple):
    status: RowStatus
    cause: str = ""


_TOO_SHORT = RowVerdict("inconclusive", "it agrees, but under three digits are written")
_DISPLAY_TOO_SHORT = (
    "the display has rounded the input too far to tell; print more digits, as with MATLAB's "
    "`format long g`, or give --rounded-input"
)


class Rule(NamedTuple):
    """What the command line says about the numbers."""

    bits: int | None = None
    max_loss: float | None = None
    rounded_input: bool = False


class RowJudge:
    def __init__(self, rule: Rule, requests: Requests) -> None:
        self.rule, self.requests = rule, requests
        self.habits, self.evaluate = Habits(), Evaluator()
        self.wrong_rows = 0

    def __call__(self, row: Row) -> RowVerdict:
        """A row that can be read in two ways is wrong only if it is wrong in both."""
        verdict = self._judged(row.cells)
        if row.doubt and verdict.status in RIGHT:
            self.requests.note(f"read in the way that is right, but {row.doubt.cause}")
        elif row.doubt and (
            row.doubt.otherwise is None
            or self._judged(row.doubt.otherwise).status in (*RIGHT, "inconclusive")
        ):
            return RowVerdict("unreadable", row.doubt.cause)
        self.wrong_rows += verdict.status == "wrong"
        return verdict

    def _judged(self, cells: Mapping[str, Any]) -> RowVerdict:
        try:
            return Answer(self, cells).verdict()
        except PastLimit as error:
            return RowVerdict("past a limit", str(error))
        except InvalidInput as error:
            return RowVerdict("unreadable", str(error))
        except Undefined as error:
            return RowVerdict("wrong", str(error))


class Answer:
    """The value or the coefficients that one row gives for its query."""

    def __init__(self, judge: RowJudge, cells: Mapping[str, Any]) -> None:
        self._judge, self._rule, self._cells = judge, judge.rule, cells
        self._query = judge.requests.query(cells)
        self._written = answer_in(cells, self._query)

    def verdict(self) -> RowVerdict:
        if bad := [each for each in self._written if _NOT_FINITE.search(str(each))]:
            return RowVerdict("wrong", f"{quoted(str(bad[0]))} is not a finite number")
        field = "coefficients" if self._query.wants_coefficients else "value"
        self._got = [parse_number(field, each) for each in self._written]
        self._parts = [*map(parts_of, self._written)]
        parts = [part for each in self._parts for part in each]
        floats = [part.significant for part in parts if part.kind in ("decimal", "hex")]
        self._digits = max(floats, default=0)
        if self._digits > MOST_RESULT_DIGITS:
            raise PastLimit(f"a decimal is past the limit of {MOST_RESULT_DIGITS:,} digits")
        if floats:
            return self._as_floats()
        exactly = self._exactly()
        if exactly.status == "right":
            return exactly
        is_whole = all(part.kind == "integer" for part in parts)
        are_floats = self._rule.bits or (is_whole and self._among_floats)
        return self._as_floats() if are_floats else exactly

    @cached_property
    def _may_be_rounded(self) -> bool:
        """Whether an integer may be a decimal that lost its point, as −166755.6 does under `%g`."""
        kinds = self._judge.habits.kinds_of_answer
        inputs = parts_of([self._cells.get(name) for name in NUMBERS])
        has_decimal_input = any(part.kind == "decimal" for part in inputs)
        return "decimal" in kinds or (has_decimal_input and "fraction" not in kinds)

    @property
    def _among_floats(self) -> bool:
        """Whether an integer may have a float's error too. A file with fractions can be exact."""
        kinds = self._judge.habits.kinds_of_answer
        is_short = all(part.significant <= DOUBLE_DIGITS for part in parts_of(self._written))
        shown = "decimal" in kinds or (self._rule.rounded_input and self._may_be_rounded)
        return is_short and shown and "fraction" not in kinds

    @cached_property
    def _slacks(self) -> tuple[list[fmpq], list[fmpq]]:
        """For each number, what `Habits.slack` is sure of, and all that it allows."""
        pairs = [self._judge.habits.slack(parts, self._may_be_rounded) for parts in self._parts]
        return [sure for sure, _ in pairs], [loose for _, loose in pairs]

    @property
    def _bits(self) -> int:
        return self._rule.bits or self._judge.habits.bits or _bits_behind(self._digits)

    def _exactly(self) -> RowVerdict:
        truths, verdict = listed(self._judge.evaluate(self._query)), RowVerdict("right")
        for k, (mine, true) in enumerate(zip_longest(self._got, truths, fillvalue=ZERO)):
            if is_rational(true) and mine == true:
                continue
            near = true if is_rational(true) else parse_number("value", write_decimal(true, 60))
            sure, loose = (at(each, k) for each in self._slacks)
            if not loose or modulus(mine - near) > loose:
                return RowVerdict("wrong", self._compared(k, one_word(write_number(true))))
            if modulus(mine - near) > sure:
                verdict = _TOO_SHORT
        return verdict

    def _as_floats(self) -> RowVerdict:
        if self._rule.rounded_input and self._with_rounded_input == RowVerdict("right"):
            return RowVerdict("right")  # without the noise model, which costs far more
        habits, bits, (sure, loose) = self._judge.habits, self._bits, self._slacks
        found = self._judgement(bits, sure, advise=self._judge.wrong_rows < MOST_ADVISED_ROWS)
        if found.status == "right":
            return RowVerdict("right")
        if found.status == "wrong" and loose != sure and self._passes(bits, loose):
            return _TOO_SHORT
        allowed = self._with_rounded_input
        if not self._rule.rounded_input and (displayed := self._rounded(habits.cut_inputs)):
            if displayed.status != "inconclusive":
                return displayed
            return (
                RowVerdict("unreadable", _DISPLAY_TOO_SHORT)
                if found.status == "wrong"
                else self._shown(found, "")
            )
        if allowed and (found.status == "wrong" or allowed.status == "right"):
            if self._rule.rounded_input:
                return allowed
            return self._shown(found, "rounded input would explain it: if so, give --rounded-input")
        return self._shown(found, self._likelier_bits(bits, sure, found) or found.cause)

    def _likelier_bits(self, bits: int, slack: Sequence[fmpq], found: Judgement) -> str:
        """Where the digits written misled us about the precision."""
        if self._rule.bits or found.correct < FEWEST_DIGITS:
            return ""
        if bits > DOUBLE_BITS and self._passes(DOUBLE_BITS, slack):
            return "it is right for doubles: if it is one, give --bits 53"
        if self._look_single(slack) and self._is_close_in_single(slack):
            return "it is right for single precision: if so, give --bits 24"
        return ""

    @cached_property
    def _with_rounded_input(self) -> RowVerdict | None:
        habits = self._judge.habits
        return self._rounded(habits.long_inputs | habits.cut_inputs)

    def _rounded(self, inputs: set[str]) -> RowVerdict | None:
        """The verdict if these inputs were rounded in print. None if the row is wrong even so."""
        habits, bits, (sure, loose) = self._judge.habits, self._bits, self._slacks
        if habits.inputs.most_digits * log2(10) > bits:  # finer than the floats themselves
            return None
        if not (more := allowances(self._cells, inputs, self._judge.requests.query, habits, bits)):
            return None
        found = self._judgement(bits, _sums(sure, more))
        if found.status == "wrong" and (
            loose == sure or not self._passes(bits, _sums(loose, more))
        ):
            return None
        sizes = zip(more, map(modulus, self._got), strict=False)
        if found.status == "wrong" or any(a * 10**FEWEST_DIGITS > size for a, size in sizes):
            return RowVerdict("inconclusive", "it agrees, but rounding leaves under three digits")
        return RowVerdict("right") if found.status == "right" else self._shown(found, "")

    def _judgement(self, bits: int, slack: Sequence[fmpq], advise: bool = False) -> Judgement:
        return judge_in_hand(
            self._query, self._got, bits, slack=slack, max_loss=self._rule.max_loss, advise=advise
        )

    def _passes(self, bits: int, slack: Sequence[fmpq]) -> bool:
        return self._judgement(bits, slack).status != "wrong"

    def _look_single(self, slack: Sequence[fmpq]) -> bool:
        """They have a float32's digits, or are one with more digits printed."""
        parts = (
            (p, s) for got, s in zip(self._got, slack, strict=True) for p in real_and_imaginary(got)
        )
        return self._digits in SINGLE_DIGITS or all(abs(p - _as_single(p)) <= s for p, s in parts)

    def _is_close_in_single(self, slack: Sequence[fmpq]) -> bool:
        """By a few units, and not by the thousand that are let pass: else any slip would do."""
        found = judge_in_hand(
            self._query, self._got, SINGLE_BITS, slack=slack, max_loss=1, advise=False
        )
        return found.status == "right"

    def _shown(self, found: Judgement, why: str) -> RowVerdict:
        true = one_word(write_decimal(found.truth, max(self._digits, 15) + 2))
        cause = f"{self._compared(found.position, true)} ({found.figures})"
        return RowVerdict(found.status, f"{cause}; {why}" if why else cause)

    def _compared(self, k: int, true: str) -> str:
        query, written = self._query, self._written[k] if k < len(self._written) else "missing"
        mine = " ".join((one_word(written) if isinstance(written, list) else written).split())
        what = f"the coefficient of eta^{k}" if query.wants_coefficients else "the value"
        cause = f"{what} is {abridged(mine)}, but should be {abridged(true)}"
        if abridged(mine) == abridged(true) and mine != true:
            pairs = enumerate(zip_longest(mine, true), 1)
            cause += f" (from character {next(place for place, (a, b) in pairs if a != b)} on)"
        return f"{name_of(query.system)} {query.op}: {cause}"


def _bits_behind(digits: int) -> int:
    """Doubles, unless more digits are written than doubles give. The last two are for rounding."""
    return DOUBLE_BITS if digits <= DOUBLE_DIGITS else int((digits - 2) * log2(10))


def _as_single(number: fmpq) -> fmpq:
    (mantissa, exponent), _ = rounded(number, to_bits(SINGLE_BITS))
    return fmpq(mantissa * fmpq(2) ** exponent)


def _sums(first: Sequence[fmpq], second: Sequence[fmpq]) -> list[fmpq]:
    return [a + b for a, b in zip_longest(first, second, fillvalue=ZERO)]
