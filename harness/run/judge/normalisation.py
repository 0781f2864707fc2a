"""A target in another normalisation, seen in the paper's. spec/verdict.md has the rules.

Each answer is multiplied by one constant. For a monic polynomial that is the paper's leading
coefficient. Any other constant is found by asking for one more value, an *anchor*, and comparing
that with the truth. Every check then applies.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache

from flint import fmpq

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.protocol.target import BadReply, Target
from miopspec.oracle.exact.evaluate import continued, evaluate
from miopspec.oracle.floats.conditioning import Solver, solve, true_bits
from miopspec.oracle.floats.digits import digits_in
from miopspec.oracle.floats.uncertain import size
from miopspec.oracle.matching import matched, wrong_count
from miopspec.oracle.ops.record import Scaling
from miopspec.oracle.query import Query
from miopspec.reference.continuous import Continuous
from miopspec.reference.errors import Undefined
from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.balls import Computable, ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.reference.rdqm.system import Lattice


class WrongCount(BadReply):
    """It gave too few zeros, or too many. Rounding is no excuse for that."""


@dataclass(frozen=True)
class Scale:
    """What takes an answer to the paper's normalisation.

    It is `known`, times truth/answer at each anchor to the power given.
    """

    known: Number = 1
    anchors: dict[Query, int] = field(default_factory=dict)

    def times(self, other: "Scale", power: int) -> "Scale":
        anchors = dict(self.anchors)
        for anchor, own in other.anchors.items():
            anchors[anchor] = anchors.get(anchor, 0) + own * power
        kept = {anchor: own for anchor, own in anchors.items() if own}
        return Scale(self.known * (fmpq(1) * other.known) ** power, kept)


class Normalised:
    """A `Target`. It remembers each anchor's answer, so it lives for one case.

    A float target's zeros come in the order of the true ones.
    """

    def __init__(self, target: Target) -> None:
        self._target, self.hello = target, target.hello
        self._ratios: dict[Query, Number] = {}

    @property
    def has_given_up(self) -> bool:
        return self._target.has_given_up

    def close(self) -> None:
        self._target.close()

    def ask(self, query: Query, *, may_crash: bool = False) -> Number:
        if query.record.gives_zeros:
            return self._zeros(query, may_crash)
        if self.hello.normalisation == "paper" or not query.record.is_scaled:
            return self._target.ask(query, may_crash=may_crash)
        for anchor in self.anchors(query):
            self._ask_anchor(anchor, may_crash)
        return _times(self._factor(query), self._target.ask(query, may_crash=may_crash))

    def as_given(self, query: Query, result: Number) -> Number:
        """Back in the target's normalisation, if that is known by now."""
        try:
            factor = self._factor(query)
        except Undefined:
            return result
        return result if factor is None or factor == 1 else _times(1 / factor, result)

    def anchors(self, query: Query) -> list[Query]:
        """The other requests that an answer rests on."""
        return [*scale_of(self.hello, query).anchors]

    def anchor(self, query: Query) -> Query | None:
        """The first of them, which is the polynomial's if there is one."""
        return next(iter(self.anchors(query)), None)

    def anchor_factor(self, query: Query) -> Number:
        """None without an anchor, or before it has an answer."""
        return self._factor(query) if self.anchors(query) else None

    def _factor(self, query: Query) -> Number:
        scale = scale_of(self.hello, query)
        if not scale.anchors.keys() <= self._ratios.keys():
            return None
        ratios = (self._ratios[anchor] ** power for anchor, power in scale.anchors.items())
        factor = fmpq(1) * scale.known * product(ratios)
        if query.record.scaling is Scaling.SIGN:
            return fmpq(1 if real_and_imaginary(factor)[0] > 0 else -1)
        return factor

    def _ask_anchor(self, anchor: Query, may_crash: bool) -> None:
        if anchor not in self._ratios:
            bits = self.hello.float_bits
            truth = solve(anchor, 2 * bits)[0] if bits else evaluate(anchor)
            if isinstance(truth, Computable):
                raise Undefined("an exact target cannot be asked for its anchor")
            if not (reply := self._target.ask(anchor, may_crash=may_crash)):
                raise BadReply("it answers zero, which no normalisation makes of the true value")
            self._ratios[anchor] = truth / reply

    def _zeros(self, query: Query, may_crash: bool) -> list[Number]:
        given = self._target.ask(query, may_crash=may_crash)
        if len(given) != query.degree:
            raise WrongCount(f"it gives {wrong_count(query, len(given), query.degree)}")
        bits = self.hello.float_bits
        return matched(given, solve(query, true_bits(bits))) if bits else list(given)


def scale_of(hello: Hello, query: Query) -> Scale:
    if hello.normalisation == "paper":
        return Scale()
    return _SCALES[query.record.scaling](hello, query)


def own_polynomial(hello: Hello, query: Query) -> Query | None:
    """The request for the target's polynomial that this query is about, if it offers one."""
    if query.record.is_polynomial:
        return query
    candidates = [query.polynomial] + [replace(query.polynomial, op="classical")] * (not query.M)
    return next((each for each in candidates if each.op in hello.ops), None)


def _of_polynomial(hello: Hello, query: Query) -> Scale:
    """A derivative without its polynomial may have a factor of its own."""
    if hello.normalisation == "monic":
        return Scale(_unit(leading(query)))
    if query.order > query.degree:  # every multiple of zero is zero
        return Scale()
    polynomial = own_polynomial(hello, query) or query
    return Scale(anchors={replace(_anchor(_bare(polynomial)), form=query.form): 1})


def _of_norm(hello: Hello, query: Query) -> Scale:
    """Where the target offers no weight, its norm at n = 0 tells the weight's factor."""
    scale = Scale().times(_of_polynomial(hello, query), 2)
    if "weight" in hello.ops:
        weight = _weight_anchor(replace(query, op="weight", n=0))
        if hello.float_bits or weight.record.is_rational(weight):
            return scale.times(Scale(anchors={weight: 1}), 1)
    lowest = replace(query, n=0)
    return scale.times(Scale(anchors={lowest: 1}), 1).times(_of_polynomial(hello, lowest), -2)


def _of_weight(hello: Hello, query: Query) -> Scale:
    return Scale(anchors={_weight_anchor(_bare(query)): 1})


def _of_sign(hello: Hello, query: Query) -> Scale:
    return Scale(anchors={_crest(_bare(query)): 1})


_SCALES: dict[Scaling, Callable[[Hello, Query], Scale]] = {
    Scaling.NONE: lambda hello, query: Scale(),
    Scaling.LINEAR: _of_polynomial,
    Scaling.SQUARE: _of_norm,
    Scaling.FREE: _of_weight,
    Scaling.SIGN: _of_sign,
}


def leading(query: Query) -> Number:
    """The paper's coefficient of the generic degree."""
    return _leading(query.at_point(None))


@lru_cache(maxsize=64)
def _leading(query: Query) -> Number:
    assert query.record.leading is not None
    return continued(query.record.leading, query.polynomial if query.record.is_derived else query)


def solver_for(normalisation: str, query: Query) -> Solver:
    """The truth near a query, with the constant held as it is at the query itself.

    So a move of the input changes it as it changes the target's own polynomial.
    """
    power = {Scaling.LINEAR: 1, Scaling.SQUARE: 2}.get(query.record.scaling)
    if normalisation == "paper" or power is None:
        return solve

    def unit(at: Query, bits: int) -> Number:
        if normalisation == "monic":
            return leading(at)
        return solve(_anchor(_bare(at if at.record.is_polynomial else at.polynomial)), bits)[0]

    def solver(near: Query, bits: int) -> list[Number]:
        ratio = 1 if near is query else unit(query, bits) / _unit(unit(near, bits))
        return [ratio**power * each for each in solve(near, bits)]

    return solver


def _times(factor: Number, result: Number) -> Number:
    if isinstance(result, list):
        return [_times(factor, each) for each in result]
    if isinstance(result, Computable):
        return Computable(lambda: ball(factor) * ball(result))
    return factor * result


def _unit(number: Number) -> Number:
    if not number:
        raise Undefined("the degree drops, or the polynomial is zero")
    return number


def _bare(query: Query) -> Query:
    return replace(query, point=None, form=None)


@lru_cache(maxsize=256)
def _anchor(query: Query) -> Query:
    """Of a polynomial: away from the roots, and where the usual formulas keep their digits."""
    system = query.system
    if isinstance(system, Lattice):
        return query.at(system.lattice(0))
    assert isinstance(system, Continuous)
    # A series is best near its origin, and a determinant away from the ends of the domain.
    steps = (fmpq(1, 23), fmpq(1, 7)) if query.M < 2 else (fmpq(2, 5), fmpq(5, 7))
    return _largest([query.at(system.point_inside(t)) for t in steps])


@lru_cache(maxsize=256)
def _weight_anchor(query: Query) -> Query:
    """Where the weight is nearest to 1, and so furthest from the ends of a float's range."""
    system = query.system
    if isinstance(system, Lattice):
        return query.at(system.lattice(0))
    candidates = map(query.at, system.nodes(3))
    return min(candidates, key=lambda each: abs(digits_in(size(solve(each, 8)[0]), fmpq(1))))


@lru_cache(maxsize=256)
def _crest(query: Query) -> Query:
    """Where an eigenfunction is large, so that its sign is sure even if its error is absolute."""
    system, n = query.system, query.n
    if not isinstance(system, Lattice):
        return _largest([*map(query.at, system.nodes(5))])
    last = 4 * n + 8 if system.N is None else system.N
    sites = sorted({0, 1, n // 2, n, n + 1, last // 2, max(last - n, 0), last})
    return _largest([query.at(system.lattice(x)) for x in sites if x <= last])


def _largest(candidates: list[Query]) -> Query:
    sizes = {each: size(solve(each, 8)[0]) for each in candidates}
    _unit(max(sizes.values()))
    return max(sizes, key=sizes.__getitem__)
