"""A property's view of the target: its answers as numbers, functions and polynomials."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from miopspec.harness.protocol.target import BadReply, Broken, Declined, Target
from miopspec.harness.run.judge.exact_judge import ExactJudge, truth
from miopspec.harness.run.judge.float_judge import FloatJudge
from miopspec.harness.run.judge.judge import Judge, Measured
from miopspec.harness.run.judge.normalisation import Normalised, leading
from miopspec.harness.run.judge.offer import Offer
from miopspec.harness.run.judge.target_polynomial import TargetPolynomial, inner_products
from miopspec.harness.run.plan import declared
from miopspec.harness.run.results import Counts
from miopspec.oracle.exact.regularity import is_regular
from miopspec.oracle.floats.inputs import POINT, site_of
from miopspec.oracle.floats.uncertain import (
    Inconclusive,
    Uncertain,
    leaves_digits,
    size,
)
from miopspec.oracle.ops.record import StandIn
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import is_rational
from miopspec.reference.errors import Undefined
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.jet import Jet
from miopspec.reference.numbers.polynomials import lagrange_basis
from miopspec.reference.system import Function, System
from miopspec.strategies.cells import Cell

JUDGES: dict[str, type[Judge]] = {"exact": ExactJudge, "float": FloatJudge}
"""By the `arithmetic` of the hello."""


class Undeclared(Exception):
    """The property needs an answer that the target's `hello` does not offer."""


@dataclass
class Mismatch(Exception):
    message: str
    values: dict[str, Number]
    query: Query | None = None
    """The request whose answer disagrees with the reference, if that is the fault."""


class Probe:
    """Lives for one case. Answers come in the paper's normalisation, and floats as `Uncertain`."""

    def __init__(
        self,
        target: Target,
        cell: Cell,
        *,
        may_crash: bool = False,
    ) -> None:
        self.hello, self.counts, self.decline_reason = target.hello, Counts(), ""
        self.used: list[Query] = []
        """The requests behind the comparison in hand."""
        self._target, self._replies = Normalised(target), dict[Query, Number]()
        self._accepted: dict[Query, bool] = {}
        self._at_an_end = cell.recipe == "domain-end"
        self.beyond_range = cell.is_beyond_range
        self._may_crash = may_crash or self.beyond_range
        names = declared.pinned_names(self.hello, cell.family)
        self._is_pinned, self._is_special = bool(names), cell.is_special
        if cell.is_singular:
            names = [*FAMILIES[cell.family].parameter_names, POINT]
        offer = Offer(self.accepts, names, self.hello.only.equal, self._is_regular)
        self._judge: Judge = JUDGES[self.hello.arithmetic](self._target, offer)

    # What the case showed

    @property
    def measured(self) -> dict[Query, Measured]:
        """The accuracy of each rounded answer."""
        return self._judge.measured

    @property
    def may_hide_a_fault(self) -> bool:
        """Whether rounding left so few digits that a small fault would not have shown."""
        return self._judge.may_hide_a_fault()

    def look_closer(self) -> bool:
        """After an identity has failed: whether to run it again, with this probe, to be sure."""
        if again := self._judge.look_closer():
            self.counts, self.used = Counts(), []
        return again

    # Asking

    def accepts(self, query: Query) -> bool:
        if query not in self._accepted:
            stand_in = self._stand_in(query)
            asked = stand_in.request(query) if stand_in else query
            self._accepted[query] = declared.accepts(
                self.hello, asked, at_an_end=self._at_an_end, beyond_range=self.beyond_range
            )
        return self._accepted[query]

    def forms(self, query: Query) -> list[str]:
        return self._judge.affordable(query, declared.offered_forms(self.hello, query))

    def answer(self, query: Query) -> Number:
        if stand_in := self._stand_in(query):
            if not (factor := stand_in.factor(other := stand_in.request(query))):
                raise Undeclared
            found = self.answer(other)
            return [c / factor for c in found] if isinstance(found, list) else found / factor
        return self._judge.operand(query, self._reply(query))

    def _stand_in(self, query: Query) -> StandIn | None:
        return None if query.op in self.hello.ops else query.record.stand_in

    def _reply(self, query: Query) -> Number:
        if query not in self._replies:
            self.assume(self.accepts(query))
            if self._is_pinned:  # the values that a target lists may be singular
                self._require_an_answer(query)
            if not self._is_regular(query):
                raise Undefined
        for each in (*self._target.anchors(query), query):
            self.used += [each] * (each not in self.used)
        if query not in self._replies:
            self._replies[query] = self._ask(query)
        return self._replies[query]

    def _is_regular(self, query: Query) -> bool:
        return not self._is_special or all(map(is_regular, (query, *self._target.anchors(query))))

    def _require_an_answer(self, query: Query) -> None:
        if declared.cannot_be_normalised(query) or not self._judge.can_express(query):
            raise Undefined

    def _ask(self, query: Query) -> Number:
        try:
            return self._judge.ask(query, self._may_crash)
        except (BadReply, Broken):
            self.used = [*self._target.anchors(query), query]
            raise

    def energy(self, system: System, n: int) -> Number:
        """The target's, if it offers energies."""
        query = Query("energy", system, n=n)
        return self.answer(query) if self.accepts(query) else system.energy(n)

    def function(self, query: Query) -> Function:
        """Of x. Where the target may not be asked, its polynomial is evaluated."""

        def at(x: Number) -> Number:
            if not isinstance(x, Jet) and self.accepts(query.at(x)):
                return self.answer(query.at(x))
            return self.polynomial(query)(query.eta(x))

        return at

    def nodes(self, query: Query, spare: int = 0) -> list[Number]:
        """The points at which `polynomial` asks for values."""
        if "coefficients" in self.hello.features:
            return []
        return query.system.nodes(query.degree + 1 + spare)

    def polynomial(self, query: Query, spare: int = 0) -> TargetPolynomial:
        """From the target's coefficients, or else through its values at physical points."""
        xs = self.nodes(query, spare)
        if not xs:
            return TargetPolynomial.of_coefficients(self.answer(replace(query, point=None)))
        self.assume(all(self.accepts(query.at(x)) for x in xs))
        values = [self.answer(query.at(x)) for x in xs]
        return TargetPolynomial(lagrange_basis([query.eta(x) for x in xs]), values)

    def inner_products(self, *queries: Query) -> list[list[Uncertain]]:
        denominator = Query("denominator", queries[0].system, queries[0].indices)
        true_Xi = truth(denominator)
        self.assume(all(map(is_rational, true_Xi)))  # not if a listed q is no square
        polynomials = [*map(self.polynomial, queries)]
        Xi = self._judge.denominator_of_weight(
            lambda: self.polynomial(denominator).central().coeffs(), true_Xi
        )
        try:
            return inner_products(queries, Xi, polynomials)
        except ArithmeticError as error:
            if Xi == true_Xi:
                raise Inconclusive from error
            raise Mismatch(f"its Ξ_D gives no inner product: {error}", {"Ξ_D": Xi}) from None

    # Choosing the case

    def assume(self, condition: object) -> None:
        if not condition:
            raise Undeclared

    def assume_generic(self, query: Query) -> None:
        """The drawn parameters are, but those that a target lists need not be."""
        self.assume(not self._is_pinned or leading(query))

    def with_denominator(self, query: Query) -> Query:
        """The case, moved so that Ξ_D can be had, and its point is a site at λ+δ too."""
        assert query.point is not None
        system, site, x = query.system, site_of(query), query.point.x
        if not self.accepts(Query("denominator", system, query.indices).at(x)):
            system = system.shifted(1)
        if system.N is not None and site is not None:
            x = system.nodes(max(min(site + 1, system.N), 1))[-1]
        return replace(query, system=system).at(x)

    # Comparing

    @contextmanager
    def comparison(self) -> Iterator[None]:
        """Counts a comparison that could not be made, and lets the property go on to its next."""
        try:
            yield
        except Declined as reason:
            self.counts.declined += 1
            self.decline_reason = str(reason)
        except (Inconclusive, ZeroDivisionError):  # an identity says nothing at a zero of Ξ_D
            self.counts.inconclusive += 1
        except Undeclared:
            self.counts.undeclared += 1
        except Undefined:
            self.counts.undefined += 1

    def equal(self, left: Number, right: Number, labels: str = "left side, right side") -> None:
        """An identity between the target's answers."""
        difference = Uncertain.of(left - right)
        values = [Uncertain.of(side).value for side in (left, right)]
        if size(difference.value) > difference.error:
            raise Mismatch("the two differ", dict(zip(labels.split(", "), values, strict=True)))
        self._count(not all(values) or leaves_digits(difference.error, values[1]))

    def require(self, holds: bool, message: str, **values: Number) -> None:
        if not holds:
            raise Mismatch(message, values)
        self._count(True)

    def agrees(self, query: Query) -> None:
        """With the reference."""
        with self.comparison():
            self.used = []
            if why := self._disagreement(query):
                raise self._mismatch(query, why)
            self._count(self._judge.is_conclusive(query))

    def still_agrees(self, first: Query, second: Query, changed: str) -> None:
        """A target that is wrong at first is for the agreement tests to tell."""
        try:
            self.assume(not self._disagreement(first))
        except BadReply:
            raise Undeclared from None
        with self.comparison():
            self.used = [first]
            if self._disagreement(second):
                message = f"it is right at first, and wrong once {changed} is changed"
                raise Mismatch(message, self._mismatch(second, "").values)
            self._count(self._judge.is_conclusive(second))

    def repeats(self, query: Query) -> None:
        first, second = self._reply(query), self._ask(query)
        self.used = [query, query]
        is_same = first == second or self._judge.are_alike(query, first, second)
        self.require(is_same, "the two differ", **{"first answer": first, "second answer": second})

    def measure(self, query: Query) -> None:
        """`measured` then has its accuracy."""
        self._reply(query)
        self._count(True)

    def _disagreement(self, query: Query) -> str | None:
        if declared.cannot_be_normalised(query):
            raise Undefined
        self.assume(self.accepts(query))
        return self._judge.disagreement(query, lambda: self._reply(query))

    def _mismatch(self, query: Query, message: str) -> Mismatch:
        """With both values in the target's normalisation."""
        values = {"target": self._replies[query], "reference": self._judge.truth(query)}
        given = {label: self._target.as_given(query, value) for label, value in values.items()}
        if self._target.anchor(query):
            message += " (the reference is scaled to agree with the target at the first request)"
        return Mismatch(message, given, query)

    def _count(self, is_conclusive: bool) -> None:
        self.counts.passed += is_conclusive
        self.counts.inconclusive += not is_conclusive
