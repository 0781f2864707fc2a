"""Input that may be irrational. SymPy loads only if some of it is an expression."""

from collections.abc import Mapping

from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.query import Query
from miopspec.oracle.reading.parameters import is_exact
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.balls import Computable
from miopspec.reference.numbers.composite import Number


def truth_at(query: Query, parameters: Mapping[str, Number]) -> Truth:
    """`parameters` take the place of those in the query's system."""
    if all(map(is_exact, parameters.values())):
        return Truth(query)
    from miopspec.oracle.balls.irrational import SymbolicAnswer

    return SymbolicAnswer(query, parameters)


def as_number(field: str, given: Number, purpose: str) -> Number:
    """An expression becomes a `Computable`. The `purpose`, such as "a weight", is for the error."""
    if is_exact(given) or isinstance(given, Computable):
        return given
    from miopspec.oracle.symbolic.certain import enclosure

    if given.free_symbols:
        raise InvalidInput(f"{field}: {purpose} needs a number here, not a free symbol")
    return Computable(lambda: enclosure(given))
