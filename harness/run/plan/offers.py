"""Which of the ops that a hello lists have an answer that can be judged, and where."""

from functools import lru_cache

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.run.judge.normalisation import leading, own_polynomial
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.measure.positivity import obstacle
from miopspec.oracle.ops import OPS
from miopspec.oracle.ops.record import Scaling
from miopspec.oracle.query import Query
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.system import Index, System
from miopspec.strategies.samplers import SAMPLERS

IRRATIONAL = "its results are irrational here, so an exact target is not asked"
NO_POLYNOMIAL = 'with the normalisation "any", a norm means nothing without its polynomial'


def may_ask(hello: Hello, query: Query) -> bool:
    """What an op's record demands of a request, besides what the hello does."""
    record, system, point = query.record, query.system, query.point
    if system.section not in record.sections:
        return False
    if record.is_physical and point is not None and not system.in_domain(point.x):
        return False
    if _needs_polynomial(hello, query.op) and own_polynomial(hello, query) is None:
        return False
    try:
        return (
            (not record.gives_zeros or bool(leading(query)))
            and (bool(hello.float_bits) or record.is_rational(query))
            and (not record.is_physical or _is_admissible(hello, query))
        )
    except (Undefined, InvalidInput):
        return False


def why_never_asked(hello: Hello, op: str) -> str | None:
    """For an op that is listed, but of which a family had no request."""
    has_polynomial = any(OPS[each].is_polynomial and OPS[each].has_n for each in hello.ops)
    if _needs_polynomial(hello, op) and not has_polynomial:
        return NO_POLYNOMIAL
    return IRRATIONAL if OPS[op].may_be_irrational and not hello.float_bits else None


def _needs_polynomial(hello: Hello, op: str) -> bool:
    return hello.normalisation == "any" and OPS[op].scaling is Scaling.SQUARE


def _is_admissible(hello: Hello, query: Query) -> bool:
    """With no indices, the parameters' range says all."""
    system, D = query.system, query.indices
    if not D or is_strictly_admissible(system, D):
        return True
    return "textbook_range" in hello.features and in_textbook_range(system, D)


@lru_cache(maxsize=256)
def in_textbook_range(system: System, D: tuple[Index, ...]) -> bool:
    """What the feature of that name offers: α, β > −1, and with indices a positive weight."""
    if not SAMPLERS[system.name].textbook_favourites() or not system.in_textbook_range():
        return False
    return not D or obstacle(system, D) is None
