"""A family's parameters, given by the paper's names or by the textbook's."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from flint import fmpq

from miopspec.oracle.reading.special_cases import SPECIAL_CASES
from miopspec.oracle.reading.spellings import quoted
from miopspec.reference.conventions import ended_by_a
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import Quadratic, is_real
from miopspec.reference.rdqm.extent import FiniteLattice
from miopspec.reference.system import System

Parameters = Mapping[str, Number]
"""Each an exact number or a SymPy expression."""


def sets_of_names(family: str) -> list[tuple[str, ...]]:
    """The paper's names for its parameters, then the textbook's. A special case has one set."""
    if family in SPECIAL_CASES:
        return [SPECIAL_CASES[family].names]
    notation = FAMILIES[family].textbook_notation
    return [FAMILIES[family].parameter_names, *([notation.names] if notation else [])]


def names_in_use(family: str, given: Collection[str], textbook: bool) -> tuple[str, ...]:
    """The paper's names or the textbook's, whichever are exactly those given."""
    choices = sets_of_names(family)[: None if textbook else 1]
    nearest = min(choices, key=lambda names: len({*names} ^ {*given}))
    if strays := [name for name in given if name not in nearest]:
        is_mixture = strays[0] in choices[0] + choices[-1]
        problem = "two sets of names are mixed" if is_mixture else f"{quoted(strays[0])} is unknown"
    elif missing := [name for name in nearest if name not in given]:
        problem = f"{missing[0]} is missing"
    else:
        return nearest
    takes = ", or the textbook's ".join(map(", ".join, choices)) or "none"
    raise InvalidInput(f"params: {problem}; {family} takes {takes}")


def system_at(family: str, given: Parameters) -> tuple[System, Parameters]:
    """The system, and its parameters by the paper's names. Only the latter hold expressions."""
    if case := SPECIAL_CASES.get(family):
        values = case.to_paper(given)
        return replace(_system(case.system, values), textbook=True), values
    if "q" in given and not _is_between_0_and_1(given["q"]):
        raise InvalidInput("params: q must lie between 0 and 1")
    if tuple(given) == FAMILIES[family].parameter_names:
        return _system(FAMILIES[family], given), given
    values = _converted(family, given)
    if issubclass(FAMILIES[family], FiniteLattice):
        values = ended_by_a(values, lambda each: _system(FAMILIES[family], each).N)
    return replace(_system(FAMILIES[family], values), textbook=True), values


def _converted(family: str, given: Parameters) -> dict[str, Number]:
    notation = FAMILIES[family].textbook_notation
    assert notation is not None
    to_paper, values = notation.to_paper, given.values()
    if all(map(is_exact, values)):
        converted = to_paper(*values)
    else:
        from miopspec.oracle.reading.constants import exact_if_rational
        from miopspec.oracle.symbolic.expressions import to_sympy

        converted = tuple(map(exact_if_rational, to_paper(*map(to_sympy, values))))
    return dict(zip(FAMILIES[family].parameter_names, converted, strict=True))


def _system(family: type[System], values: Parameters) -> System:
    """An expression's place is held by a generic rational, so that the usual checks apply."""
    expressions = [name for name, value in values.items() if not is_exact(value)]
    stand_ins = {name: fmpq(5, 11) if name == "q" else fmpq(7, 13) for name in expressions}
    return family.of({**values, **stand_ins})


def _is_between_0_and_1(q: Number) -> bool:
    if is_exact(q):
        return is_real(q) and bool(0 < q < 1)
    from miopspec.oracle.symbolic.certain import is_positive

    return not q.is_number or (is_positive(q) and is_positive(1 - q))


def is_exact(value: Number) -> bool:
    return isinstance(value, fmpq | Quadratic)
