"""The target's answers against the reference's."""

from dataclasses import replace

from miopspec.harness.plugin.worker import checks
from miopspec.strategies.neighbours import neighbours


def agreement(probe, query):
    """target(r) = reference(r), in every form offered"""
    for form in [None, *probe.forms(query)]:
        probe.agrees(replace(query, form=form))


test_classical = checks("AGREE-CLASSICAL")(agreement)
test_virtual = checks("AGREE-VIRTUAL")(agreement)
test_denominator = checks("AGREE-DENOMINATOR")(agreement)
test_multi_indexed = checks("AGREE-MULTI-INDEXED")(agreement)
test_energy = checks("AGREE-ENERGY")(agreement)
test_virtual_energy = checks("AGREE-VIRTUAL-ENERGY")(agreement)
test_derivative = checks("AGREE-DERIVATIVE")(agreement)
test_zeros = checks("AGREE-ZEROS")(agreement)
test_weight = checks("AGREE-WEIGHT")(agreement)
test_norm = checks("AGREE-NORM")(agreement)
test_eigenfunction = checks("AGREE-EIGENFUNCTION")(agreement)
test_potential = checks("AGREE-POTENTIAL")(agreement)


@checks("ACCURACY")
def test_digits_lost(probe, query):
    """log₁₀ |target(r) − f| / (u·s) ≤ --max-loss, which every float answer of the run is held to"""
    probe.measure(query)


@checks("STATELESS")
def test_answers_depend_on_the_request_alone(probe, query):
    """target(r), target(r′), target(r) = f(r), f(r′), f(r), where r′ differs in one field"""
    for changed, neighbour in neighbours(query):
        probe.still_agrees(query, neighbour, changed)
    probe.repeats(query)
