"""The birth and death rates of §2, and the potentials of §3 and §4."""

from functools import lru_cache

from miopspec.oracle.balls.rounding import rounded
from miopspec.oracle.exact.potentials import exact_potential, potential_from_states
from miopspec.oracle.floats.derived import polynomial_overflows, potential_noise
from miopspec.oracle.operators.potentials import Potential
from miopspec.oracle.ops.record import Derivation, Op, Result, Scaling
from miopspec.oracle.query import Query
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.reference.potentials import POTENTIALS
from miopspec.reference.system import Index, System


@lru_cache(maxsize=16)
def _kept(name: str, system: System, D: tuple[Index, ...]) -> Potential:
    return Potential(name, system, system.parameters, D)


def _potential(query: Query) -> Number:
    assert query.point is not None
    if query.point.x is None:
        potential = _kept(query.op, query.system, query.indices)
        return potential.at({"eta": query.point.eta}, exact=True)
    return exact_potential(query.op, query.system, query.indices, query.point.x)


def _from_states(query: Query) -> Number:
    assert query.point is not None
    if query.point.x is None:
        raise InvalidInput(f"point: the second opinion of {query.op} needs a rational x or z")
    return potential_from_states(query.op, query.system, query.indices, query.point.x)


def _record(name: str) -> Op:
    return Op(
        name=name,
        fields=("indices",),
        result=Result.VALUE,
        formula=_potential,
        second_opinion=_from_states,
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
