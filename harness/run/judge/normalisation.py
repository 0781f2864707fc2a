"""A target in another normalisation, seen in the paper's.

Each of its polynomials is multiplied by one constant: a monic one by the paper's leading
coefficient, and any other so that it is right at one point, its anchor. Every check then applies.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from flint import fmpq

from miopspec.harness.protocol.target import BadReply, Target
from miopspec.oracle.exact.evaluate import continued, evaluate
from miopspec.oracle.floats.conditioning import Solver, solve
from miopspec.oracle.floats.uncertain import size
from miopspec.oracle.nodes import on_circle
from miopspec.oracle.query import Query
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import I
from miopspec.reference.rdqm.system import Lattice


class Normalised:
    """A `Target`. It remembers each anchor's answer, so it lives for one case."""

    def __init__(self, target: Target) -> None:
        self._target, self.hello = target, target.hello
        self._factors: dict[Query, Number] = {}

    @property
    def has_given_up(self) -> bool:
        return self._target.has_given_up

    def close(self) -> None:
        self._target.close()

    def ask(self, query: Query, *, may_crash: bool = False) -> Number:
        if self.hello.normalisation == "paper" or not query.record.is_scaled:
            return self._target.ask(query, may_crash=may_crash)
        factor = self._factor(query, may_crash)
        reply = self._target.ask(query, may_crash=may_crash)
        return [factor * each for each in reply] if isinstance(reply, list) else factor * reply

    def as_given(self, query: Query, result: Number) -> Number:
        """Back in the target's normalisation, if that is known by now."""
        if self.hello.normalisation == "paper" or not query.record.is_scaled:
            return result
        anchor = self.anchor(query)
        factor = (leading(query) if anchor is None else self._factors.get(anchor)) or 1
        return [each / factor for each in result] if isinstance(result, list) else result / factor

    def anchor(self, query: Query) -> Query | None:
        """The other request that an answer rests on."""
        if self.hello.normalisation != "any" or not query.record.is_scaled:
            return None
        return replace(_anchor(replace(query, point=None, form=None)), form=query.form)

    def anchor_factor(self, query: Query) -> Number:
        """None without an anchor, or before it has an answer."""
        return self._factors.get(self.anchor(query) or query)

    def _factor(self, query: Query, may_crash: bool) -> Number:
        bits = self.hello.float_bits
        if (anchor := self.anchor(query)) is None:
            return _unit(leading(query))
        if anchor not in self._factors:
            truth = solve(anchor, 2 * bits)[0] if bits else evaluate(anchor)
            if not (reply := self._target.ask(anchor, may_crash=may_crash)):
                raise BadReply("it answers zero, which no normalisation makes of the true value")
            self._factors[anchor] = truth / reply
        return self._factors[anchor]


def leading(query: Query) -> Number:
    """The paper's coefficient of the generic degree."""
    assert query.record.leading is not None
    return continued(query.record.leading, replace(query, point=None))


def solver_for(normalisation: str, query: Query) -> Solver:
    """The truth near a query, with the constant held as it is at the query itself.

    So a move of the input changes it as it changes the target's own polynomial.
    """
    if normalisation == "paper" or not query.record.is_scaled:
        return solve
    unit: Callable[[Query, int], Number] = lambda at, bits: leading(at)  # noqa: E731
    if normalisation == "any":
        unit = lambda at, bits: solve(_anchor(replace(at, point=None)), bits)[0]  # noqa: E731

    def solver(near: Query, bits: int) -> list[Number]:
        ratio = 1 if near is query else unit(query, bits) / _unit(unit(near, bits))
        return [ratio * each for each in solve(near, bits)]

    return solver


def _unit(number: Number) -> Number:
    if not number:
        raise Undefined("the degree drops, or the polynomial is zero")
    return number


@lru_cache(maxsize=256)
def _anchor(query: Query) -> Query:
    """Away from the roots, and where the usual formulas keep their digits."""
    system = query.system
    if isinstance(system, Lattice):
        return query.at(system.lattice(0))
    # A series is best near its origin, and a determinant away from the ends of the domain.
    steps = (fmpq(1, 23), fmpq(1, 7)) if query.M < 2 else (fmpq(2, 5), fmpq(5, 7))
    points = {
        "laguerre": steps,
        "jacobi": [1 - t for t in steps],
        "wilson": [2 * I * t for t in steps],
        "askey_wilson": [*map(on_circle, steps)],
    }
    sizes = {each: size(solve(each, 8)[0]) for each in map(query.at, points[system.name])}
    _unit(max(sizes.values()))
    return max(sizes, key=sizes.__getitem__)
