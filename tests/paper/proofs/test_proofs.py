"""The theorem of docs/proofs.md, step by step."""

from functools import cache

import pytest

from miopspec.reference.families import FAMILIES, FORMS
from tests.paper.proofs.branches import prove_no_hidden_branch
from tests.paper.proofs.forms import WORDS, Forms, sorted_type_sequences, type_sequences
from tests.paper.proofs.induction import prove_step
from tests.paper.proofs.normalisation import prove_normalisation
from tests.paper.proofs.rational import LARGEST_M
from tests.paper.proofs.shift_relations import prove_shift_relations

EVERYDAY_M = 6
"""Above this, CI runs the order that has type I first."""

every_M = pytest.mark.parametrize(
    "M",
    [
        pytest.param(M, marks=pytest.mark.slow if M > EVERYDAY_M else ())
        for M in range(LARGEST_M + 1)
    ],
)
forms_of = cache(Forms)


def marked(by_section):
    return [
        pytest.param(name, marks=pytest.mark.equation(*by_section[family.section]))
        for name, family in FAMILIES.items()
    ]


@pytest.mark.parametrize("family", marked({2: ["2.52"], 3: ["3.34"], 4: ["4.3"]}))
def test_the_shift_relations(family):
    prove_shift_relations(family, None)


@pytest.mark.parametrize("family", marked({2: ["2.58", "2.59"], 3: ["3.42"], 4: ["4.4"]}))
def test_the_virtual_shift_relations(family):
    for t in FAMILIES[family].types:
        prove_shift_relations(family, t)


@every_M
@pytest.mark.parametrize("family", FAMILIES)
def test_every_form_equals_the_definition(family, M):
    _, *others = FORMS[FAMILIES[family].section]
    sequences = type_sequences if M <= EVERYDAY_M else sorted_type_sequences
    for form in others:
        for types in sequences(family, form, M):
            forms_of(family).prove(form, types)


@every_M
@pytest.mark.parametrize("family", [name for name in FAMILIES if FAMILIES[name].section == 2])
def test_the_polynomials_are_one_at_zero(family, M):
    prove_normalisation(family, M)


@pytest.mark.parametrize("family", FAMILIES)
def test_one_step_of_any_word(family):
    prove_step(family)


@pytest.mark.parametrize(
    "M", [*range(4), *(pytest.param(M, marks=pytest.mark.slow) for M in (4, 5))]
)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_steps_of_a_word_add_up_to_the_definition(family, M):
    for word in WORDS:
        for types in sorted_type_sequences(family, word, M):
            forms_of(family).prove(word, types)


@pytest.mark.parametrize("family", FAMILIES)
def test_no_formula_tells_a_symbol_from_a_number(family):
    prove_no_hidden_branch(family)
