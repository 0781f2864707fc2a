"""One answer against the truth: fractions exactly, decimals by the float rule and their digits."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import Literal, NamedTuple

from flint import fmpq

from miopspec.harness.files.answers import Answer
from miopspec.harness.files.factors import Factor
from miopspec.oracle.balls.rounding import rounded, to_bits, underflow_bound
from miopspec.oracle.floats.conditioning import ZERO, at, modulus
from miopspec.oracle.floats.in_hand import Judgement, judge_in_hand, with_rational_point
from miopspec.oracle.floats.noisy import DOUBLE_BITS
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS
from miopspec.oracle.matching import matching, wrong_count
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS, abridged, write_decimal, write_number
from miopspec.oracle.reading.special_cases import name_of
from miopspec.oracle.reading.spellings import one_word
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary

RowStatus = Literal["right", "inaccurate", "wrong", "unreadable", "inconclusive", "past a limit"]
RIGHT = ("right", "inaccurate")

SINGLE_BITS, SINGLE_DIGITS = 24, range(7, 10)


class RowVerdict(NamedTuple):
    status: RowStatus
    cause: str = ""


_TOO_SHORT = RowVerdict("inconclusive", "it agrees, but under three digits are written")
_UNDERFLOW = RowVerdict("inconclusive", "the true value is too small for its floats")
_DISPLAY_TOO_SHORT = RowVerdict(
    "unreadable",
    "the display has rounded the input too far to tell; print more digits, as with MATLAB's "
    "`format long g`, or give --rounded-input",
)


class Comparison:
    def __init__(self, answer: Answer, factor: Factor, advise: bool = False) -> None:
        """Without `advise`, no time goes on the cause of a gross error."""
        self._answer, self._factor, self._advise = answer, factor, advise
        self._query, self._got, self._rule = answer.query, answer.numbers, answer.rule
        self._solver, self._bits = factor.solver, answer.bits
        sizes, (sure, loose) = [*map(modulus, self._got)], answer.slacks
        self._sure = _sums(sure, [factor.sure * size for size in sizes])
        self._loose = _sums(loose, [factor.loose * size for size in sizes])

    def verdict(self, evaluate: Callable[[Query], Number]) -> RowVerdict:
        if self._answer.has_floats or self._factor.loose:
            return self._as_floats()
        exactly = self._exactly(evaluate)
        is_decided = exactly.status == "right" or not self._answer.may_be_floats
        return exactly if is_decided else self._as_floats()

    def _exactly(self, evaluate: Callable[[Query], Number]) -> RowVerdict:
        """Zeros may be rational without our knowing, so they get more bits than are written."""
        query, margin, verdict = self._query, ZERO, RowVerdict("right")
        if (truths := self._factor.exactly(query, evaluate)) is None:
            bits = 200 + 4 * max((len(str(each)) for each in self._answer.written), default=0)
            truths, margin = (
                self._solver(with_rational_point(query, bits), bits + 8),
                fmpq(1, 2**bits),
            )
        if query.record.gives_zeros:
            if len(self._got) != len(truths):
                return self._wrong(
                    f"the list has {wrong_count(query, len(self._got), len(truths))}"
                )
            truths = self._in_the_rows_order(truths, truths)
        for k, (mine, true) in enumerate(zip_longest(self._got, truths, fillvalue=ZERO)):
            if mine == true or (error := modulus(mine - true)) <= margin * modulus(true):
                continue
            if error > at(self._loose, k):
                shown = write_decimal(true, DEFAULT_DIGITS) if margin else write_number(true)
                return self._wrong(self._compared(k, one_word(shown)))
            if error > at(self._sure, k):
                verdict = _TOO_SHORT
        return verdict

    def _as_floats(self) -> RowVerdict:
        answer, is_declared = self._answer, self._rule.rounded_input
        if is_declared and (declared := self._rounded(answer.rounded_inputs)) == ("right", ""):
            return RowVerdict("right")  # without the noise model, which costs far more
        found = self._judgement(self._bits, self._sure, self._advise)
        if found.status == "right":
            return RowVerdict("right")
        if found.truth is None:
            return self._wrong(found.cause)
        is_wrong = found.status == "wrong"
        if is_wrong and self._loose != self._sure and self._passes(self._bits, self._loose):
            return _TOO_SHORT
        if is_wrong and self._has_underflowed(found):
            return _UNDERFLOW
        allowed = declared if is_declared else self._rounded(answer.rounded_inputs)
        if allowed and (is_wrong or allowed.status == "right"):
            # Nobody asked for this allowance, so it must not let a wrong row by as inconclusive.
            return allowed if is_declared or allowed.status in RIGHT else _DISPLAY_TOO_SHORT
        allowed = None if is_declared else self._rounded(answer.habits.long_inputs)
        if allowed and (is_wrong or allowed.status == "right"):
            return self._shown(found, "rounded input would explain it: if so, give --rounded-input")
        return self._shown(found, self._likelier_bits(found) or found.cause)

    def _has_underflowed(self, found: Judgement) -> bool:
        """As a weight does, far out."""
        largest = max(map(modulus, (found.truth, *self._got)))
        return not self._query.wants_list and largest < underflow_bound(self._bits)

    def _likelier_bits(self, found: Judgement) -> str:
        """Where the digits written misled us about the precision."""
        if self._rule.bits or found.correct < FEWEST_DIGITS:
            return ""
        if self._bits > DOUBLE_BITS and self._passes(DOUBLE_BITS, self._sure):
            return "it is right for doubles: if it is one, give --bits 53"
        if self._look_single() and self._is_close_in_single():
            return "it is right for single precision: if so, give --bits 24"
        return ""

    def _rounded(self, inputs: set[str]) -> RowVerdict | None:
        """The verdict if these columns were rounded in print. None if the row is wrong even so."""
        if not (more := self._answer.allowances(inputs, self._solver)):
            return None
        if self._query.record.gives_zeros and len(more) == len(self._got):
            more = self._in_the_rows_order(more, self._solver(self._query, self._bits + 10))
        found = self._judgement(self._bits, _sums(self._sure, more))
        if found.status == "wrong" and (
            self._loose == self._sure or not self._passes(self._bits, _sums(self._loose, more))
        ):
            return None
        sizes = zip(more, map(modulus, self._got), strict=False)
        if found.status == "wrong" or any(a * 10**FEWEST_DIGITS > size for a, size in sizes):
            return RowVerdict("inconclusive", "it agrees, but rounding leaves under three digits")
        return RowVerdict("right") if found.status == "right" else self._shown(found, "")

    def _in_the_rows_order(self, numbers: Sequence[Number], zeros: list[Number]) -> list[Number]:
        """`numbers` has one for each of the true `zeros`."""
        order = matching(self._got, zeros)
        return [numbers[k] for k in sorted(range(len(order)), key=order.__getitem__)]

    def _judgement(
        self, bits: int, slack: Sequence[fmpq], advise: bool = False, max_loss: float | None = None
    ) -> Judgement:
        return judge_in_hand(
            self._query,
            self._got,
            bits,
            slack=slack,
            max_loss=max_loss or self._rule.max_loss,
            solver=self._solver,
            advise=advise,
        )

    def _passes(self, bits: int, slack: Sequence[fmpq]) -> bool:
        return self._judgement(bits, slack).status != "wrong"

    def _look_single(self) -> bool:
        """They have a float32's digits, or are one with more digits printed."""
        pairs = zip(self._got, self._sure, strict=True)
        parts = ((part, slack) for got, slack in pairs for part in real_and_imaginary(got))
        is_short = self._answer.digits in SINGLE_DIGITS
        return is_short or all(abs(part - _as_single(part)) <= slack for part, slack in parts)

    def _is_close_in_single(self) -> bool:
        """By a few units, and not by the thousand that are let pass: else any slip would do."""
        return self._judgement(SINGLE_BITS, self._sure, max_loss=1).status == "right"

    def _wrong(self, cause: str) -> RowVerdict:
        return RowVerdict("wrong", f"{name_of(self._query.system)} {self._query.op}: {cause}")

    def _shown(self, found: Judgement, why: str) -> RowVerdict:
        true = one_word(write_decimal(found.truth, max(self._answer.digits, 15) + 2))
        cause = f"{self._compared(found.position, true)} ({found.figures})"
        return self._wrong(f"{cause}; {why}" if why else cause)._replace(status=found.status)

    def _compared(self, k: int, true: str) -> str:
        written = self._answer.written[k] if k < len(self._got) else "missing"
        mine = " ".join((one_word(written) if isinstance(written, list) else written).split())
        what = {
            "value": "the value",
            "coefficients": f"the coefficient of eta^{k}",
            "zeros": f"zero {k + 1} of {len(self._got)}",
        }[self._query.answer_field]
        cause = f"{what} is {abridged(mine)}, but should be {abridged(true)}"
        if abridged(mine) == abridged(true) and mine != true:
            pairs = enumerate(zip_longest(mine, true), 1)
            cause += f" (from character {next(place for place, (a, b) in pairs if a != b)} on)"
        if self._factor.anchor:
            cause += f" with the factor {short(self._factor.constant)} that the file gives it"
        return cause


def short(number: Number) -> str:
    """
    >>> short(fmpq(-1, 6)), short(fmpq(2 * 10**16 + 1, 10**16))
    ('-1/6', '2')
    """
    if len(exact := one_word(write_number(number))) < 12:
        return exact
    decimal = write_decimal(number, 6)
    is_plain = isinstance(decimal, str) and 1e-4 < abs(float(decimal)) < 1e6
    return f"{float(str(decimal)):g}" if is_plain else one_word(decimal)


def _as_single(number: fmpq) -> fmpq:
    (mantissa, exponent), _ = rounded(number, to_bits(SINGLE_BITS))
    return fmpq(mantissa * fmpq(2) ** exponent)


def _sums(first: Sequence[fmpq], second: Sequence[fmpq]) -> list[fmpq]:
    return [a + b for a, b in zip_longest(first, second, fillvalue=ZERO)]
