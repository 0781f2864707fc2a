"""The birth and death rates of §2, and the potentials of §3 and §4."""

from collections.abc import Callable
from functools import partial

from miopspec.oracle.balls.rounding import rounded
from miopspec.oracle.exact.potentials import exact_potential, potential_from_states
from miopspec.oracle.floats.derived import polynomial_overflows, potential_noise
from miopspec.oracle.ops.record import Derivation, Op, Result, Scaling
from miopspec.oracle.query import Query
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.potentials import POTENTIALS


def _at_the_point(function: Callable[..., Number], query: Query) -> Number:
    assert query.point is not None
    if query.point.x is None:
        raise InvalidInput(f"point: {query.op} needs a rational x or z")
    return function(query.op, query.system, query.indices, query.point.x)


_potential = partial(_at_the_point, exact_potential)


def _record(name: str) -> Op:
    return Op(
        name=name,
        fields=("indices",),
        result=Result.VALUE,
        formula=_potential,
        second_opinion=partial(_at_the_point, potential_from_states),
        scaling=Scaling.NONE,
        is_physical=True,
        sections=tuple(section for section, own in POTENTIALS.items() if name in own),
        derivation=Derivation(
            lambda query, to: [rounded(_potential(query), to)],
            potential_noise,
            polynomial_overflows,
        ),
    )


BIRTH_RATE, DEATH_RATE, POTENTIAL = map(_record, ("birth_rate", "death_rate", "potential"))
