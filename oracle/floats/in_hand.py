"""The float rule for numbers that are already in hand, with no target to ask again."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Literal, NamedTuple

from flint import fmpq

from miopspec.oracle.floats.conditioning import ZERO, Problem, Solver, at, modulus, solve
from miopspec.oracle.floats.noise import explains, one_explains_all
from miopspec.oracle.floats.routes import Breadth
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS
from miopspec.oracle.matching import matching, wrong_count
from miopspec.oracle.query import Point, Query
from miopspec.oracle.reading.numerals import is_rational, read_number, write_decimal
from miopspec.reference.numbers.composite import Number

GUARD_DIGITS = 60
"""Of an irrational point. On a q-lattice, a value may be steep in η."""


class Judgement(NamedTuple):
    status: Literal["right", "inaccurate", "wrong"]
    """An inaccurate answer is right too: rounding explains it, and three digits are correct."""
    position: int
    """In the numbers given: the power of η, or 0 for a value. The figures are of this number."""
    truth: Number
    """None if the number of zeros is wrong, and then only the cause says anything."""
    correct: float
    lost: float
    cause: str = ""
    """Why it is wrong, as the end of a sentence."""

    @property
    def figures(self) -> str:
        """
        >>> Judgement("inaccurate", 0, 1, 7.9, 6.04).figures
        '7 correct digits, 6.0 lost beyond the conditioning'
        """
        digits = int(self.correct)
        counted = f"{digits or 'no'} correct digit{'s' * (digits > 1)}"
        return counted + f", {self.lost:.1f} lost beyond the conditioning" * bool(self.lost)


def judge_in_hand(
    query: Query,
    got: Sequence[Number],
    bits: int,
    *,
    slack: Sequence[fmpq] = (),
    max_loss: float | None = None,
    solver: Solver = solve,
    advise: bool = True,
) -> Judgement:
    """`got` is the coefficients, the zeros, or a value as a list of one. May raise `Undefined`.

    `slack` is what writing each number down may have added to its error, and is not held against
    it. `solver` stands in for the query's own polynomial, if `got` is of one derived from it.
    Without `advise` the status is the same, but no time goes on the cause of a gross error.
    """
    problem = Problem(with_rational_point(query, bits), bits, solver)
    if query.record.gives_zeros:
        if len(got) != len(problem.truth):
            cause = f"the list has {wrong_count(query, len(got), len(problem.truth))}"
            return Judgement("wrong", 0, None, 0, 0, cause)
        return _in_any_order(problem, got, slack, max_loss, advise)
    return _by_position(problem, got, slack, max_loss, advise)


def _in_any_order(
    problem: Problem,
    got: Sequence[Number],
    slack: Sequence[fmpq],
    max_loss: float | None,
    advise: bool,
) -> Judgement:
    if not got:
        return Judgement("right", 0, None, problem.all_digits, 0)
    order = matching(got, problem.truth)
    ordered, slack = [got[k] for k in order], [at(slack, k) for k in order]
    found = _by_position(problem, ordered, slack, max_loss, advise)
    if found.status == "inaccurate" and problem.solver is solve:
        pairs = zip(map(modulus, problem.errors(ordered)), slack, strict=True)
        errors = [max(error - allowed, ZERO) for error, allowed in pairs]
        doubtful = [k for k, error in enumerate(errors) if not problem.is_right(k, error)]
        if not one_explains_all(problem.query, problem.bits, errors, doubtful):
            cause = f"rounding to {problem.bits} bits does not explain it"
            found = found._replace(status="wrong", cause=cause)
    return found._replace(position=order[found.position])


def _by_position(
    problem: Problem,
    got: Sequence[Number],
    slack: Sequence[fmpq],
    max_loss: float | None,
    advise: bool,
) -> Judgement:
    bits = problem.bits
    pairs = zip_longest(problem.errors(got), slack, fillvalue=ZERO)
    errors = [max(modulus(error) - allowed, ZERO) for error, allowed in pairs]
    outside = {k: error for k, error in enumerate(errors) if not problem.is_right(k, error)}

    def judgement(status: Literal["right", "inaccurate", "wrong"], k: int, why: str) -> Judgement:
        truth = at(problem.truth, k)
        lost = problem.digits_lost(k, errors[k]) if outside or max_loss is not None else 0.0
        return Judgement(status, k, truth, problem.correct_digits(k, errors[k]), lost, why)

    for k, error in outside.items():
        if problem.scale(k) and problem.correct_digits(k, error) < FEWEST_DIGITS:
            is_rounding = advise and _explained(problem, {k: error}, Breadth.PLAIN)
            return judgement("wrong", k, _UNSTABLE if is_rounding else "")
    if outside and _explained(problem, outside, Breadth.USUAL) is False:
        unexplained = (k for k in outside if not _explained(problem, {k: errors[k]}, Breadth.USUAL))
        k = next(unexplained) if len(outside) > 1 else min(outside)
        return judgement("wrong", k, f"rounding to {bits} bits does not explain it")
    for k in outside:  # a coefficient that is zero by structure has only the others to go by
        if problem.query.record.is_derived and not any(problem.sizes):
            continue  # such as the birth rate at the last site, where a factor cancels
        if problem.correct_digits(k, errors[k]) < FEWEST_DIGITS:
            return judgement("wrong", k, "")
    if not outside and max_loss is None:
        return judgement("right", 0, "")
    lost, _, k = problem.accuracy(errors)
    if max_loss is not None and lost > max_loss:
        return judgement("wrong", k, f"at most {max_loss:g} may be lost")
    return judgement("inaccurate" if outside else "right", k, "")


_UNSTABLE = "rounding in the usual formulas could explain it, so try a stabler algorithm"


def _explained(problem: Problem, errors: dict[int, fmpq], breadth: Breadth) -> bool | None:
    """The model knows the paper's polynomials. One derived from them gets their relative noise."""
    if problem.solver is not solve:
        own = Problem(problem.query, problem.bits)
        shift = max(len(own.truth) - len(problem.truth), 0)
        errors = {
            k + shift: error * own.scale(k + shift) / problem.scale(k)
            if problem.scale(k)
            else error
            for k, error in errors.items()
        }
    return explains(problem.query, problem.bits, breadth, errors)


def with_rational_point(query: Query, bits: int) -> Query:
    """The query itself, or one whose η is far closer to its own than `bits` can resolve."""
    if query.point is None or is_rational(query.point.eta):
        return query
    eta = read_number(write_decimal(query.point.eta, bits // 3 + GUARD_DIGITS))
    return replace(query, point=Point(eta))
