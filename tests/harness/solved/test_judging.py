"""For each derived op and each section of the paper, right code conforms and its twins fail."""

import pytest

from miopspec.spec.requirements import REQUIREMENTS
from tests.harness.hosted import judge, seeds
from tests.harness.solved.honest import HONEST
from tests.harness.solved.plain import DERIVED, Solved
from tests.harness.solved.twins import OWN_SECTIONS, SECTIONS, TWINS

RUNS = [
    pytest.param("quick", 0, marks=pytest.mark.slow),
    *(pytest.param("default", seed, marks=pytest.mark.campaign) for seed in range(5)),
]


def family_of(section, seed, but=()):
    families = [family for family in SECTIONS[section] if family not in but]
    return families[seed % len(families)]


def requirement_of(op):
    return tuple(r.id for r in REQUIREMENTS.values() if r.is_agreement and op in r.ops)


@pytest.mark.parametrize(("profile", "seed"), RUNS)
@pytest.mark.parametrize(
    ("op", "section"), [(op, s) for op in DERIVED for s in OWN_SECTIONS.get(op, SECTIONS)]
)
def test_the_plain_transcription_conforms(op, section, profile, seed):
    target = Solved(ops=(op,), families=(family_of(section, seed),))
    report = judge(target, profile=profile, seed=seed)
    assert (report.verdict, report.counterexamples) == ("conforms", [])


@pytest.mark.parametrize(("profile", "seed"), RUNS)
@pytest.mark.parametrize("name", [name for name in HONEST if name != "plain"])
def test_other_honest_algorithms_conform(name, profile, seed):
    families = HONEST[name].families
    family = families[(seed - 2) % len(families)]
    report = judge(HONEST[name], profile=profile, seed=seed, family=(family,))
    assert (report.verdict, report.counterexamples) == ("conforms", [])


@pytest.mark.parametrize("seed", seeds(5))
@pytest.mark.parametrize(
    ("twin", "section"),
    [pytest.param(t, s, id=f"{t.op}, {t.name}, {s}") for t in TWINS for s in t.sections],
)
def test_each_faulty_twin_fails(twin, section, seed):
    options = {"requirement": requirement_of(twin.op), "no_shrink": not twin.told}
    target = twin.target(family_of(section, seed, but=twin.right_in))
    report = judge(target, seed=seed, stop_early=True, **options)
    assert report.verdict == "does not conform"
    assert any(twin.told in f"{told.message} {told.diagnosis}" for told in report.counterexamples)


class Nonsense:
    arithmetic, bits, families, ops = "float", 53, ("laguerre",), ("weight", "norm", "zeros")

    def weight(self, **request):
        return -1

    def norm(self, **request):
        return 0

    def zeros(self, **request):
        return [42]


@pytest.mark.slow
def test_nonsense_fails_each_of_its_ops():
    entries = judge(Nonsense, profile="quick", no_shrink=True).entries
    failed = {entry.requirement for entry in entries if entry.status == "fail"}
    assert failed >= {"AGREE-WEIGHT", "AGREE-NORM", "AGREE-ZEROS"}
