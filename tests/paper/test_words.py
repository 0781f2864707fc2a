"""Every word of forward and backward steps gives the definition."""

from itertools import product

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from miopspec.reference.families import FAMILIES, FORMS, form_named
from miopspec.reference.system import Index
from tests.paper.generic import SYSTEMS, every_family, index_sets

EQUATIONS = {2: "2.71", 3: "3.54", 4: "4.2"}
PRIMES = (101, 103, 107, 109)
"""Each parameter has its own in its denominator, so that no form divides by zero."""


def value(system, name, D, n, x):
    form = form_named(system.section, name)
    point = system.eta(x) if form.takes_eta else x
    if n is None:
        return form.denominator(system, D, point)
    return form.multi_indexed(system, D, n, point)


def squares(prime):
    """Below 1, as q must be. Askey-Wilson's roots are then rational."""
    return st.integers(1, prime - 1).map(lambda top: fmpq(top, prime) ** 2)


@st.composite
def cases(draw, family, M):
    primes = iter(PRIMES)
    parameters = {p: draw(squares(7 if p == "q" else next(primes))) for p in family.parameter_names}
    index = st.builds(Index, st.integers(0, 6), st.sampled_from(family.types))
    D = draw(st.lists(index, min_size=M, max_size=M, unique=True))
    return family.of(parameters), D, draw(st.integers(0, 6)), draw(squares(113))


@pytest.mark.parametrize(
    ("sizes", "examples"),
    [(range(4), 2), pytest.param(range(7), 3, marks=pytest.mark.slow)],
    ids=["to 3", "to 6"],
)
@pytest.mark.parametrize(
    "family",
    [
        pytest.param(family, id=name, marks=pytest.mark.equation(EQUATIONS[family.section]))
        for name, family in FAMILIES.items()
    ],
)
def test_every_word_equals_the_definition(family, sizes, examples):
    definition = next(iter(FORMS[family.section]))

    @settings(max_examples=examples, derandomize=True, database=None, deadline=None)
    @given(st.tuples(*(cases(family, M) for M in sizes)))
    def holds(one_of_each_size):
        for system, D, n, x in one_of_each_size:
            for degree, letters in ((None, len(D) - 1), (n, len(D))):
                expected = value(system, definition, D, degree, x)
                for word in map("".join, product("FB", repeat=max(letters, 1))):
                    assert value(system, word, D, degree, x) == expected, word

    holds()


def matrix(system, name, D, n, x):
    seen = []
    value(system.using(determinant=lambda columns: seen.append(columns) or 1), name, D, n, x)
    return seen[0]


@every_family
def test_cases_a_and_b_have_the_matrices_of_F_and_FB(system):
    x = fmpq(29, 17)
    for D in index_sets(system):
        assert matrix(system, "F", D, 2, x) == matrix(system, "case_a", D, 2, x)
        case_b = matrix(system, "case_b", D, 2, x)
        for j, (_, t) in enumerate(D if system.section == 4 else ()):
            case_b[j] = [entry * system.u(t, x) ** (len(D) - 1) for entry in case_b[j]]
        assert matrix(system, "FB", D, 2, x) == case_b


@pytest.mark.parametrize("family", ["racah", "wilson", "jacobi"])
def test_a_word_is_repeated_or_cut_to_the_size(family):
    system, D, x = SYSTEMS[family], [*map(Index, range(1, 6))], fmpq(29, 17)
    short, whole, long, other = (
        matrix(system, word, D, 3, x) for word in ("FFB", "FFBFF", "FFBFFBBB", "FFBBF")
    )
    assert short == whole == long != other
