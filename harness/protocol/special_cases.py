"""Legendre, Chebyshev and Gegenbauer, which the protocol knows only as Jacobi polynomials."""

from flint import fmpq
from msgspec.structs import replace

from miopspec.harness.protocol.messages import Hello
from miopspec.oracle.ops.record import Scaling
from miopspec.oracle.query import Query
from miopspec.oracle.reading.special_cases import SPECIAL_CASES
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number


def narrowed(hello: Hello, name: str) -> Hello:
    """What is left of the offer in the special case of this name."""
    case, only = SPECIAL_CASES[name], hello.only
    if case.family not in hello.families:
        raise InvalidInput(f"the target does not offer the family {case.family}, and so no {name}")
    names = case.system.parameter_names
    if case.g is None:
        return replace(hello, only=replace(only, equal=(*dict.fromkeys([*only.equal, names]),)))
    values = case.to_paper({})
    is_in_range = "textbook_range" in hello.features or case.system.of(values).in_range()
    for each in names:
        if not (values[each] in only.pinned[each] if each in only.pinned else is_in_range):
            raise InvalidInput(f"the target does not offer {each} = {values[each]}, as {name} has")
    pinned = only.params | {each: [str(value)] for each, value in values.items()}
    return replace(hello, only=replace(only, params=pinned))


def to_family(name: str, query: Query, normalisation: str) -> Number:
    """The factor from a function's answer, in the textbook's normalisation, to the protocol's."""
    record = query.record
    if name not in SPECIAL_CASES or normalisation != "paper" or not record.has_n:
        return fmpq(1)
    factor = SPECIAL_CASES[name].system.of(query.system.parameters).normalisation(query.n)
    if not factor:
        raise Undefined(f"the textbook's {name} polynomial is zero at these parameters")
    return 1 / factor if record.scaling is Scaling.LINEAR else fmpq(1)
