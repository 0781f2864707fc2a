"""Legendre, Chebyshev and Gegenbauer, which the protocol knows only as Jacobi polynomials."""

from msgspec.structs import replace

from miopspec.harness.protocol.messages import Hello
from miopspec.oracle.reading.special_cases import SPECIAL_CASES
from miopspec.reference.errors import InvalidInput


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
