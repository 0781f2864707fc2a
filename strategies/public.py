"""The strategies that `miopspec.strategies` exports."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st

from miopspec.oracle.exact.regularity import is_regular
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.measure.positivity import obstacle
from miopspec.oracle.ops import DEFAULT_OPS, OPS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.conversion import PythonNumber, python_number
from miopspec.oracle.reading.spellings import parse_indices, parse_name
from miopspec.oracle.reading.validation import make_query, make_system, x_is_eta
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES
from miopspec.reference.system import Index
from miopspec.strategies.cases import draw_case, draw_indices
from miopspec.strategies.cells import Cell, Scope
from miopspec.strategies.inputs import Inputs, chooser
from miopspec.strategies.numbers import Numbers
from miopspec.strategies.samplers import SAMPLERS
from miopspec.strategies.samplers.sampler import Needs
from miopspec.strategies.special import Coincidence, SpecialNumbers

Values = dict[str, PythonNumber]


def families() -> st.SearchStrategy[str]:
    """The protocol's name of a family."""
    return st.sampled_from(list(FAMILIES))


@st.composite
def parameters(
    draw: st.DrawFn,
    family: str,
    *,
    conjugate: bool = False,
    admitting: Sequence[Index] = (),
    special: bool = False,
) -> Values:
    """Parameters in the paper's ranges, with conjugate pairs among them if asked for.

    With `admitting`, that index set is admissible at them: the `physical` domain. They are
    generic, so that any index set goes with them, unless `special` ones are asked for.

    >>> from hypothesis import find
    >>> find(parameters("meixner"), lambda params: True)
    {'beta': Fraction(1, 3), 'c': Fraction(1, 5)}
    """
    numbers, family = Numbers(chooser(draw)), parse_name("family", family, FAMILIES)
    D = tuple(parse_indices("admitting", admitting, FAMILIES[family].types))
    variant = numbers.one_of(_scope(conjugate).variants(family))
    needs = Needs(variant, numbers.integer(1, 30), D)
    if special:
        numbers = SpecialNumbers(numbers, Coincidence(misses_by=(2, Scope.nearest)))
    values = SAMPLERS[family].parameters(numbers, needs)
    assume(is_strictly_admissible(FAMILIES[family].of(values), D))  # candidates rarely fail
    return _in_python(values)


@st.composite
def index_sets(
    draw: st.DrawFn, family: str, *, min_size: int = 0, max_size: int = 6, max_degree: int = 12
) -> tuple[Index, ...]:
    """An ordered set of indices, of the types that the family has."""
    scope = Scope(most_indices=max_size, highest_degree=max_degree)
    family = parse_name("family", family, FAMILIES)
    shape = _shape(draw, family, scope, range(min_size, max_size + 1))
    return draw_indices(Numbers(chooser(draw)), Cell(family, "denominator", scope, shape))


def degrees(
    family: str, params: Mapping[str, Any], *, max_degree: int = 20
) -> st.SearchStrategy[int]:
    """A degree n, which for Racah and q-Racah is at most N."""
    N = make_system(family, params).N
    return st.integers(0, max_degree if N is None else min(N, max_degree))


@st.composite
def points(
    draw: st.DrawFn,
    family: str,
    params: Mapping[str, Any],
    *,
    op: str = "classical",
    indices: Sequence[Index] = (),
) -> Values:
    """A physical point in each coordinate. Racah's η depends on the op and the indices."""
    system = make_system(family, params)
    query = make_query(op, system, n=0, index=Index(0), indices=indices)
    return _point(query.at(SAMPLERS[system.name].inside(Numbers(chooser(draw)), system)))


@st.composite
def requests(
    draw: st.DrawFn,
    family: str | None = None,
    op: str = "multi_indexed",
    *,
    max_size: int = 6,
    max_degree: int = 12,
    conjugate: bool = False,
    physical: bool = False,
    special: bool = True,
    textbook_range: bool = False,
) -> dict[str, Any]:
    """A whole request, as the keywords that an `--impl` method of an exact target gets.

    It is what a run's search draws, unless `special` is false: then it is generic.

    >>> from hypothesis import find
    >>> list(find(requests("racah"), lambda request: True))
    ['family', 'params', 'indices', 'n', 'point']
    """
    family = draw(families()) if family is None else parse_name("family", family, FAMILIES)
    scope = Scope(
        highest_n=max_degree,
        highest_degree=max_degree,
        features=_scope(conjugate).features + ("textbook_range",) * textbook_range,
        physical=physical,
    )
    fields = OPS[op := parse_name("op", op, DEFAULT_OPS)].fields
    sizes = range(max_size + 1) if OPS[op].has_indices else [int("index" in fields)]
    cell = Cell(family, op, scope, _shape(draw, family, scope, sizes))
    if special and draw(st.integers(0, 3)) < 3:
        cell = Inputs().searched(Numbers(chooser(draw)), cell)
    elif scope.has_textbook_range(family):
        cell = replace(cell, in_textbook_range=True)
    query = draw_case(chooser(draw), cell).query
    system, D = query.system, query.indices
    assume(not cell.is_special or is_regular(query))
    if system.in_range():
        assume(not physical or is_strictly_admissible(system, D))
    else:
        assume(not D or obstacle(system, D) is None)
    own = {"index": query.indices and query.indices[0], "indices": [*query.indices], "n": query.n}
    request = {"family": family, "params": _in_python(query.system.parameters)}
    point = {"point": _point(query)} if query.point else {}
    return {**request, **{name: own[name] for name in fields}, **point}


def _scope(conjugate: bool) -> Scope:
    return Scope(features=("complex",) if conjugate else ())


def _shape(draw: st.DrawFn, family: str, scope: Scope, sizes: Sequence[int]) -> tuple[int, int]:
    by_size = [shapes for M in sizes if (shapes := scope.shapes(family, M))]
    if not by_size:
        raise InvalidInput("no index set has such a size with such degrees")
    return draw(st.sampled_from(draw(st.sampled_from(by_size))))


def _point(query: Query) -> Values:
    assert query.point is not None
    point = {"eta": query.point.eta, **query.system.coordinates(query.point.x)}
    return _in_python(point | {"x": point["eta"]} if x_is_eta(query.system) else point)


def _in_python(values: Mapping[str, Any]) -> Values:
    return {name: python_number(value) for name, value in values.items()}
