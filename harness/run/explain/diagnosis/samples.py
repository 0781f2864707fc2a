"""Polynomials as a few numbers each, and the larger cases on which a suspicion is tried."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from math import inf
from random import Random

from flint import fmpq

from miopspec.harness.protocol.target import BadReply, Declined, Target
from miopspec.harness.run.plan.declared import accepts
from miopspec.oracle.answers import approximate, is_irrational
from miopspec.oracle.exact.evaluate import evaluate
from miopspec.oracle.floats.conditioning import listed, modulus
from miopspec.oracle.floats.digits import correct_digits
from miopspec.oracle.floats.noise import explains
from miopspec.oracle.floats.routes import Breadth
from miopspec.oracle.floats.uncertain import SAFETY, size
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.query import Query
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.balls import Computable
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import Index, System, count_types
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Cell, Scope

Source = Callable[[Query], Number]
"""Of answers: the target, the reference, or the reference as someone might have misread it."""
Sample = list[Number]
"""A polynomial's coefficients, or its values at a few points. Empty if the source has none."""

STEPS = (1, 2, 5)
"""By which a degree grows: odd and even, near and further off."""
TRUE_BITS = 400
"""Of an irrational answer. They are far more than it takes to recognise one."""
SLANT = fmpq(618, 1000)
"""Zeros are sorted along a line of this slope, on which no symmetry makes two of them meet."""


def true_answer(query: Query) -> Number:
    """In rationals: exactly, if it is rational."""
    if is_irrational(query) or isinstance(exact := evaluate(query), Computable):
        return approximate(query, TRUE_BITS)
    return exact


@dataclass
class Interview:
    """Asks the target for samples, and remembers its answers."""

    target: Target
    _answers: dict[Query, Number] = field(default_factory=dict)

    def ask(self, query: Query) -> Number:
        if query not in self._answers:
            self._answers[query] = self.target.ask(query, may_crash=True)
        return self._answers[query]

    def got(self, query: Query) -> Sample:
        return self.sample(self.ask, query)

    def sample(self, source: Source, query: Query) -> Sample:
        try:
            numbers = [number for each in self._requests(query) for number in listed(source(each))]
        except (BadReply, Declined, InvalidInput, Undefined, ZeroDivisionError):
            return []
        return sorted(numbers, key=_along_a_line) if query.record.gives_zeros else numbers

    def _requests(self, query: Query) -> list[Query]:
        others = [query.at(x) for x in query.system.nodes(4)[1:]] if query.point else []
        return [query, *[each for each in others if each != query and self.may_ask(each)][:2]]

    def may_ask(self, query: Query) -> bool:
        return accepts(self.target.hello, query)

    @property
    def enough_digits(self) -> float:
        """To recognise an answer, and not to judge it: half of a short float's."""
        bits = self.target.hello.float_bits
        return min(6, 0.15 * bits) if bits else inf

    def are_alike(self, got: Sample, expected: Sample, *, up_to_scale: bool = False) -> bool:
        expected = scaled_to(got, expected) if up_to_scale else expected
        return bool(got and expected) and fewest_digits(got, expected) >= self.enough_digits

    def is_blurred(self, query: Query) -> bool:
        """Whether rounding alone could keep an answer from being recognised."""
        if not (bits := self.target.hello.float_bits):
            return False
        share = fmpq(SAFETY, int(10 ** (self.enough_digits + 1)))  # ten times the noise
        # Nobody finds zeros from the definition: they come from interpolated coefficients.
        breadth = Breadth.ANY if query.record.gives_zeros else Breadth.PLAIN
        return any(
            explains(each, bits, breadth, {k: share * modulus(number)}) is not False
            for each in self._requests(query)
            for k, number in enumerate(listed(true_answer(each)))
            if number
        )


def _along_a_line(number: Number) -> Number:
    real, imaginary = real_and_imaginary(number)
    return real + SLANT * imaginary


def scaled_to(got: Sample, expected: Sample) -> Sample:
    """So that they agree where the expected number is largest, and so furthest from a root."""
    if not (got and expected):
        return expected
    pairs = zip_longest(got, expected, fillvalue=fmpq(0))
    top, bottom = max(pairs, key=lambda pair: size(pair[1]))
    return [top / bottom * each for each in expected] if top and bottom else expected


def fewest_digits(got: Sample, expected: Sample) -> float:
    """Those correct in the worst number. One that should be zero is measured by the largest."""
    largest = max(map(size, expected))
    pairs = zip_longest(got, expected, fillvalue=fmpq(0))
    wrong = (correct_digits(size(a - b), size(b) or largest) for a, b in pairs if a != b)
    return min(wrong, default=inf)


def larger_cases(query: Query) -> Iterator[Query]:
    """With a higher n, higher index degrees and more indices, in turn."""
    return (_admitted(each) if query.record.is_physical else each for each in _larger(query))


def _admitted(query: Query) -> Query:
    """If it can be, at parameters for which its indices are admissible."""
    system, D = query.system, query.indices
    if is_strictly_admissible(system, D):
        return query
    scope = Scope(features=(), physical=True, index_sets=(D,))
    cell = Cell(system.name, query.op, scope, count_types(D), degrees=(query.n, query.n))
    return draw_case(Random(query.degree).randint, cell).query


def _larger(query: Query) -> Iterator[Query]:
    D, has_n = query.indices, query.record.has_n
    for step in STEPS:
        if has_n:
            yield with_n(query, query.n + step)
        if D:
            yield with_top_degree(query, max(D).degree + step)
    if query.record.has_order:
        yield from (replace(with_n(query, query.n + 3), order=query.order + k) for k in (1, 2))
    if query.record.has_indices:
        top, t = max(D, default=Index(0))
        for more in ([Index(top + 1, t)], [Index(top + 3, t), Index(top + 2, t)]):
            yield with_n(replace(query, indices=(*D, *more)), query.n + has_n * len(more))


def with_n(query: Query, n: int) -> Query:
    changed = replace(query, n=n, system=_with_room(query.system, n + 3))
    return changed.at(query.point.x) if query.point else changed


def with_top_degree(query: Query, degree: int) -> Query:
    top = max(query.indices)
    D = tuple(Index(degree, top.type) if index == top else index for index in query.indices)
    return with_n(replace(query, indices=D), query.n)


def _with_room(system: System, N: int) -> System:
    """A finite system with at least this N. b follows a, which keeps it in range."""
    if not isinstance(system, Lattice) or system.N is None or system.N >= N:
        return system
    old, a = system.parameters, system.lattice(-N)
    b = old["b"] * old["a"] / a if isinstance(system, QLattice) else old["b"] + old["a"] - a
    return system.of(old | {"a": system.one * a, "b": b})
