"""The target's answers against the reference's."""

from dataclasses import replace

from miopspec.harness.plugin.checks import checks
from miopspec.strategies.inputs import Inputs
from miopspec.strategies.neighbours import neighbours


def agreement(probe, query):
    """target(r) = reference(r), in every form offered"""
    for form in [None, *probe.forms(query)]:
        probe.agrees(replace(query, form=form))


test_classical = checks("AGREE-CLASSICAL", given=Inputs(everywhere=True))(agreement)
test_virtual = checks("AGREE-VIRTUAL", given=Inputs(everywhere=True))(agreement)
test_denominator = checks("AGREE-DENOMINATOR", given=Inputs(everywhere=True))(agreement)
test_multi_indexed = checks("AGREE-MULTI-INDEXED", given=Inputs(everywhere=True))(agreement)
test_energy = checks("AGREE-ENERGY", given=Inputs(everywhere=True))(agreement)
test_virtual_energy = checks("AGREE-VIRTUAL-ENERGY", given=Inputs(everywhere=True))(agreement)
test_derivative = checks("AGREE-DERIVATIVE", given=Inputs(everywhere=True))(agreement)
test_zeros = checks("AGREE-ZEROS", given=Inputs(everywhere=True))(agreement)
test_weight = checks("AGREE-WEIGHT", given=Inputs(everywhere=True))(agreement)
test_norm = checks("AGREE-NORM", given=Inputs(everywhere=True))(agreement)
test_eigenfunction = checks("AGREE-EIGENFUNCTION", given=Inputs(everywhere=True))(agreement)
test_potential = checks("AGREE-POTENTIAL", given=Inputs(everywhere=True))(agreement)


@checks("ACCURACY", given=Inputs())
def test_digits_lost(probe, query):
    """log₁₀ |target(r) − f| / (u·s) ≤ --max-loss, as must every float answer to agreement"""
    probe.measure(query)


@checks("STATELESS", given=Inputs(min_size=1, max_size=2, small=True, whole=True))
def test_answers_depend_on_the_request_alone(probe, query):
    """target(r), target(r′), target(r) = f(r), f(r′), f(r), where r′ differs in one field"""
    for changed, neighbour in neighbours(query):
        probe.still_agrees(query, neighbour, changed)
    probe.repeats(query)
