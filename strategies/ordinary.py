"""Ordinary input: generic, of moderate size, and far from the ends of every range."""

from random import Random

from flint import fmpq

from miopspec.oracle.floats.inputs import site_of
from miopspec.oracle.query import Query
from miopspec.reference.continuous import Continuous
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real
from miopspec.reference.rdqm.system import Lattice
from miopspec.strategies.numbers import Numbers
from miopspec.strategies.samplers import SAMPLERS
from miopspec.strategies.samplers.sampler import Needs

ROOTS_OF_Q = [fmpq(*each) for each in ((5, 7), (3, 4), (7, 9), (4, 5), (5, 6), (6, 7), (7, 8))]


def ordinary_query(query: Query, seed: int, *, admissible: bool) -> Query:
    """The same whole numbers, with other parameters of the same kind, and another point."""
    random, own = Random(seed), query.system
    sampler, q = SAMPLERS[own.name], random.choice(ROOTS_OF_Q) ** 2

    def from_the_middle(low: int, high: int) -> int:
        margin = (high - low + 1) // 4
        return random.randint(low + margin, high - margin)

    def drawn(variant: str) -> dict[str, Number]:
        numbers = Numbers(from_the_middle)
        numbers.reserve(q)
        needs = Needs(variant, own.N or 1, query.indices if admissible else (), q)
        return sampler.parameters(numbers, needs)

    def likeness(parameters: dict[str, Number]) -> int:
        return sum(_kind(parameters[name]) == _kind(old) for name, old in own.parameters.items())

    likest = max(map(drawn, sampler.variants), key=likeness)
    system = own.of(likest)
    changed = Query(query.op, system, query.indices, query.n, None, query.form, query.order)
    if query.point is None:
        return changed
    if isinstance(system, Lattice) and (site := site_of(query)) is not None:
        return changed.at(system.lattice(site))
    share = fmpq(random.randint(25, 80), 101)
    if isinstance(system, Continuous) and own.in_domain(query.point.x):
        return changed.at(system.point_inside(share))
    return changed.at(query.point.x * (share + fmpq(1, 2)))


def _kind(number: Number) -> str:
    return ("negative" if number < 0 else "positive") if is_real(number) else "complex"
