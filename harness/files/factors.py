"""A file in another normalisation: the factor between each of its polynomials and the paper's.

A monic polynomial's factor is known. Any other is taken from a second row of the same polynomial,
its *anchor*, so no row is ever its own evidence.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from flint import fmpq

from miopspec.harness.files.answers import Answer
from miopspec.oracle.answers import is_irrational
from miopspec.oracle.exact.evaluate import continued, evaluate
from miopspec.oracle.floats.conditioning import ZERO, Problem, Solver, at, listed, modulus, solve
from miopspec.oracle.floats.in_hand import with_rational_point
from miopspec.oracle.ops.record import Scaling
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import is_rational, read_number, write_decimal
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.spec.limits import MOST_ANCHORS

NORMALISATIONS = ("paper", "monic", "any")
_POWERS = {Scaling.LINEAR: 1, Scaling.SQUARE: 2}


class Factor(NamedTuple):
    """The file's numbers are the paper's, made monic if `is_monic`, times `constant`."""

    is_monic: bool = False
    constant: Number = fmpq(1)
    sure: fmpq = ZERO
    loose: fmpq = ZERO
    """How far off the constant may be, relative to it, by the anchor's `Answer.slacks`."""
    anchor: Answer | None = None

    def at(self, query: Query) -> Number:
        power = _POWERS.get(query.record.scaling, 0) if self.is_monic else 0
        return self.constant / _leading(query) ** power if power else self.constant

    @property
    def solver(self) -> Solver:
        if not self.is_monic and self.constant == 1:
            return solve

        def solver(query: Query, bits: int) -> list[Number]:
            if not is_rational(factor := self.at(query)):  # Askey-Wilson's may hold a square root
                factor = read_number(write_decimal(factor, bits // 3 + 5))
            return [factor * each for each in solve(query, bits)]

        return solver

    def exactly(self, query: Query, evaluate: Callable[[Query], Number]) -> list[Number] | None:
        """The numbers that the file should have. None unless they are known to be rational."""
        if is_irrational(query):
            return None
        truths = [self.at(query) * each for each in listed(evaluate(query))]
        return truths if all(map(is_rational, truths)) else None


class Factors:
    def __init__(self, normalisation: str, read: Callable[[Mapping[str, Any]], Answer]) -> None:
        self._normalisation, self._read = normalisation, read
        self._known = Factor(is_monic=normalisation == "monic")
        self._anchors: defaultdict[Hashable, list[Answer]] = defaultdict(list)
        self.shown_by = lru_cache(maxsize=4096)(self._shown_by)

    def learn(self, cells: Mapping[str, Any]) -> None:
        """Keeps the first few different rows that share each unknown factor."""
        if self._normalisation == "paper":
            return
        with suppress(InvalidInput):  # which is told when the row is judged
            answer = self._read(cells)
            if (
                (key := self._unknown(answer.query))
                and not answer.not_finite
                and any(answer.numbers)
            ):
                kept = self._anchors[key]
                if len(kept) < MOST_ANCHORS and not any(_is_same(answer, each) for each in kept):
                    kept.append(answer)

    def of(self, answer: Answer) -> Factor | None:
        """None if no other number in the file shares its factor."""
        if not (key := self._unknown(answer.query)):
            return self._known
        samples = [found for each in self._anchors.get(key, ()) if (found := self.shown_by(each))]
        others = [each for each in samples if each.anchor and not _is_same(answer, each.anchor)]
        is_sign = answer.query.record.scaling is Scaling.SIGN
        if not others and (is_sign or (answer.query.wants_coefficients and answer.query.degree)):
            others = [own] if (own := self.shown_by(answer)) else []
        if not others:
            return self._known if is_sign else None
        best = min(others, key=lambda each: (-sum(_agree(each, k) for k in samples), each.loose))
        return Factor(constant=_sign(best.constant)) if is_sign else best

    def _unknown(self, query: Query) -> Hashable:
        """What the rows have in common that share one unknown factor. None if there is none.

        A weight may have a factor of its own, which a norm then has too.
        """
        scaling, system = query.record.scaling, (query.system, query.indices)
        if self._normalisation == "paper" or scaling is Scaling.NONE:
            return None
        is_monic = self._known.is_monic
        if scaling is Scaling.FREE or (scaling is Scaling.SQUARE and is_monic):
            return Scaling.FREE, system
        if scaling is Scaling.LINEAR and is_monic:
            return None
        return scaling, system, query.n, query.record.has_n, query.record.has_index

    def _shown_by(self, answer: Answer) -> Factor | None:
        """The factor that makes the largest of its numbers right. None at a zero."""
        query, known = answer.query, self._known
        try:
            problem = Problem(with_rational_point(query, answer.bits), answer.bits, known.solver)
            k = problem.sizes.index(max(problem.sizes))
            truth, mine = problem.truth[k], at(answer.numbers, k)
            if not truth or not mine:
                return None
            if not answer.may_be_floats and (exact := known.exactly(query, evaluate)):
                truth, error = exact[k], ZERO
            else:
                error = problem.margin * problem.scale(k)
            error += at(answer.allowances(answer.rounded_inputs, known.solver), k)
        except (InvalidInput, Undefined):
            return None
        sure, loose = (at(s, k) / modulus(mine) + error / modulus(truth) for s in answer.slacks)
        return Factor(known.is_monic, mine / truth, sure, loose, answer)


def _is_same(first: Answer, second: Answer) -> bool:
    """Whether they answer one question, so that neither is evidence for the other."""
    one, other = (replace(with_rational_point(k.query, 0), form=None) for k in (first, second))
    if one.record.has_n and one.record.scaling is Scaling.LINEAR:  # P_n is P_{D,n} without indices
        one = replace(one, op=other.op)
    etas = [each.point and each.point.eta for each in (one, other)]
    return etas[0] == etas[1] and one.at_point(None) == other.at_point(None)


def _agree(first: Factor, second: Factor) -> bool:
    return bool(modulus(first.constant / second.constant - 1) <= first.loose + second.loose)


def _sign(number: Number) -> fmpq:
    return fmpq(1 if real_and_imaginary(number)[0] > 0 else -1)


def _leading(query: Query) -> Number:
    return _leading_of((query.polynomial if query.record.is_derived else query).at_point(None))


@lru_cache(maxsize=256)
def _leading_of(polynomial: Query) -> Number:
    """The closed form is of the generic degree, and so is zero where the degree drops."""
    assert polynomial.record.leading is not None
    if leading := continued(polynomial.record.leading, polynomial) or evaluate(polynomial)[-1]:
        return leading
    raise Undefined("the polynomial is zero, so no multiple of it is monic")
