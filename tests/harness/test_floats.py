"""Honest float implementations conform, and those with a fault do not."""

from dataclasses import replace
from random import Random

import numpy
import pytest
from flint import fmpq

from miopspec.harness.run.judge.probe import Mismatch, Probe
from miopspec.oracle.floats.routes import has_zero_pivot
from miopspec.oracle.query import Query
from miopspec.oracle.reading.validation import make_system
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.quadratic import I, conjugate
from miopspec.reference.system import Index
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Cell, Scope
from tests.harness.floats.blind import BLIND
from tests.harness.floats.confined import caught
from tests.harness.floats.honest_algorithms import HONEST
from tests.harness.floats.plain import VARIANTS, Plain, float32
from tests.harness.floats.wrong_floats import WRONG_FLOATS
from tests.harness.hosted import Hosted, judge, seeds, share_between_runs
from tests.paper.literals import indices


@pytest.mark.parametrize("seed", seeds(20))
@pytest.mark.parametrize("name", HONEST)
def test_no_honest_algorithm_fails(name, seed):
    """Each seed takes the next of an algorithm's families."""
    families = HONEST[name].families
    report = judge(HONEST[name], seed=seed, family=(families[(seed - 1) % len(families)],))
    assert (report.verdict, report.counterexamples) == ("conforms", [])


@pytest.mark.parametrize("seed", seeds(9))
@pytest.mark.parametrize("name", BLIND)
def test_no_algorithm_that_was_written_blind_fails(name, seed):
    families = BLIND[name].families
    report = judge(BLIND[name], seed=seed, family=(families[seed % len(families)],))
    assert (report.verdict, report.counterexamples) == ("conforms", [])


@pytest.mark.parametrize("seed", seeds(10))
def test_each_fault_is_caught(seed, monkeypatch):
    share_between_runs(monkeypatch)
    options = {"seed": seed, "stop_early": True, "no_shrink": True}
    reports = {n: judge(t, family=(t.family,), **options) for n, t in WRONG_FLOATS.items()}
    assert [n for n, r in reports.items() if r.verdict != "does not conform"] == []


@pytest.mark.parametrize(
    ("family", "region"), [("q_racah", (2, 1, 1, 0)), ("little_q_jacobi", (2, 3, 0, 0))]
)
def test_a_flipped_sign_is_caught_in_a_region_whose_first_cases_keep_no_digit(family, region):
    assert caught(family, 0, -1, among=[region]) == {region}


def examined(target, query):
    probe = Probe(Hosted(target), Cell(query.system.name, query.op, Scope()))
    probe.agrees(query)
    return probe.measured[query].accuracy


def q_racah(parameters):
    return make_system("q_racah", dict(zip("abcdq", parameters, strict=True)))


def frozen_errors():
    """Honest algorithms, and input at which their error stays the same under small moves."""
    system = q_racah(map(fmpq, ["4", "9/364", "26/31", "9/13", "1/4"]))
    absorbing = Query("denominator", system, indices("0I 9I 5I 8I")).at(system.lattice(1))
    yield "partial-pivoting", absorbing, 1
    yield "qr", absorbing, 6
    system = make_system("little_q_laguerre", {"a": fmpq(8, 7), "q": fmpq(3, 5)})
    yield "coefficients", Query("virtual", system, indices("8I")), 10  # a node is rounded
    system = make_system("little_q_laguerre", {"a": fmpq(37, 17), "q": fmpq(3, 8)})
    yield "orthonormal", Query("classical", system, n=10).at(system.lattice(1)), 10  # a junk anchor
    q = fmpq(3, 5)
    system = q_racah([q**-102, q**102 * fmpq(3, 19), fmpq(16, 17), fmpq(9, 23), q])
    yield "orthonormal", Query("classical", system, n=100).at(system.lattice(7)), 10  # junk twice
    system = q_racah([6**14, fmpq(35, 5557325303808), fmpq(12, 17), fmpq(20, 23), fmpq(1, 6)])
    yield "cofactor-series", Query("multi_indexed", system, indices("0I 3I"), 2).at(fmpq(1, 6)), 10
    q = fmpq(3, 4)
    system = q_racah([q**-65, q**65 * fmpq(4, 55), fmpq(6, 13), fmpq(1, 11), q])
    last_bit = Query("denominator", system, indices("4I 1I 3I")).at(system.lattice(65))
    yield "unnormalised", last_bit, 10
    tiny = {f"a{k}": fmpq(top, 10**9) for k, top in enumerate((7, 22, 69, 8), 1)}
    system = make_system("wilson", tiny)
    yield "float32", Query("classical", system, n=2).at(I * fmpq(6, 10**8)), 5
    a, b = fmpq(7, 13 * 10**8) + I * fmpq(3, 14 * 10**7), fmpq(7, 155 * 10**7) + I / 237500000
    system = make_system("wilson", {"a1": a, "a2": conjugate(a), "a3": b, "a4": conjugate(b)})
    yield "float32", Query("multi_indexed", system, indices("0I"), 2).at(I / 150000000), 5  # a sign
    system = make_system("meixner", {"beta": fmpq(3, 17), "c": fmpq(28, 29)})
    yield "lgamma", Query("multi_indexed", system, indices("1I 3I"), 4).at(fmpq(76)), 3
    yield "lgamma", Query("denominator", system, indices("1I 2I 0I 3I")).at(fmpq(105)), 3
    system = make_system("meixner", {"beta": fmpq(5645, 13), "c": fmpq(24, 31)})
    yield "float32", Query("denominator", system, indices("1I 0I 2I")).at(fmpq(1)), 5
    system = make_system("little_q_laguerre", {"a": fmpq(2, 5), "q": fmpq(1, 12)})
    last_bits = Query("denominator", system, indices("0I 1I")).at(system.lattice(14))
    yield "numpy-recurrence", last_bits, 10  # 1 − q^x keeps three bits of q^x
    system = make_system("laguerre", {"g": fmpq(6, 5)})
    yield "gamma", Query("classical", system, n=100).at(fmpq(3461, 19)), 10  # x/∞ drops terms
    yield "vandermonde", Query("classical", system, n=19), 10
    system = make_system("wilson", {f"a{k}": fmpq(k, 7) for k in range(1, 5)})
    yield "vandermonde", Query("classical", system, n=15), 6  # the matrix is always the same


@pytest.mark.parametrize(("name", "query", "lost"), [*frozen_errors()])
def test_rounding_that_small_moves_leave_frozen_is_no_fault(name, query, lost):
    assert examined(HONEST[name], query).lost > lost


@pytest.mark.parametrize(
    ("name", "g", "h", "D", "eta"),
    [
        ("chebyshev", "75/23", "242/19", "0II 1I 3I 0I 2I", "3/8"),
        ("expanded-wronskian", "230/17", "92/19", "12I 9I 0I 7I", "-1/9"),
    ],
)
def test_digits_that_fade_gradually_are_no_junk(name, g, h, D, eta):
    system = make_system("jacobi", {"g": fmpq(g), "h": fmpq(h)})
    assert (
        examined(HONEST[name], Query("denominator", system, indices(D)).at(fmpq(eta))).correct < 3
    )


@pytest.mark.parametrize("base", ["numpy-series", "numpy-recurrence"])
def test_junk_that_sets_in_at_once_is_a_fault(base):
    target, random = Hosted(VARIANTS[base]), Random(0)
    ask = target.ask
    target.ask = lambda query, **_: ask(query) * (random.randint(2, 99) if query.n > 7 else 1)
    query = Query(
        "multi_indexed", make_system("laguerre", {"g": fmpq(7, 3)}), indices("2I 1II"), 12
    )
    with pytest.raises(Mismatch, match="sets in at once at n = 8"):
        Probe(target, Cell("laguerre", query.op, Scope())).agrees(query.at(fmpq(3, 2)))


def test_a_term_that_is_lost_whole_is_no_constant_factor():
    a = {"a1": fmpq(1099999999999, 10**34), "a2": fmpq(10**12, 1099999999999)}
    system = make_system(
        "askey_wilson", a | dict.fromkeys(("a3", "a4"), fmpq(-1, 10)) | {"q": fmpq(81, 100)}
    )
    query = Query("virtual", system, indices("2II")).at((19 * I - 180) / 181)
    target = Plain("cofactor", "recurrence", only={"params": {"q": ["81/100"]}})
    assert examined(target, query).correct < 1


def test_a_series_cut_short_is_a_fault_where_the_series_keeps_no_digit_by_the_worst_bound():
    system = make_system("meixner", {"beta": fmpq(7, 3), "c": fmpq(4, 5)})
    with pytest.raises(Mismatch, match="stays the same"):
        examined(
            WRONG_FLOATS["SeriesStopsAtTheTwelfthPower"](),
            Query("classical", system, n=20).at(fmpq(20)),
        )


@pytest.mark.parametrize("family", FAMILIES)
def test_a_small_steady_error_shows_in_each_family(family):
    """The noise model alone would let 1e-9 pass wherever some algorithm loses that much."""
    cell = Cell(family, "multi_indexed", Scope(), (2, 0), emphasis="small", zone=1)
    query = draw_case(Random(0).randint, cell).query
    target = Hosted(Plain("cofactor", "recurrence", numpy.longdouble, bits=53))
    target.ask = lambda query, ask=target.ask, **_: ask(query) * (1 + fmpq(1, 10**9))
    with pytest.raises(Mismatch, match="so it is not rounding"):
        Probe(target, cell).agrees(query)


class TestAccuracy:
    def run(self, name, **options):
        only = {"family": ("laguerre",), "requirement": ("AGREE-CLASSICAL", "ACCURACY")}
        return judge(Plain(polynomials=name, ops=("classical",)), **only, **options)

    def test_unstable_code_conforms_and_the_report_does_not_flatter_it(self):
        report = self.run("series")
        (digits,), (reach,), (worst,) = report.digits, report.reach, report.worst_cases
        assert report.verdict == "conforms"
        assert "had no correct digit" in report.summary
        assert (digits.worst, int(worst.correct), worst.shrunk) == (0, 0, True)
        assert max(each.most_lost for each in report.losses) > 16 > worst.lost > 10
        assert 10 < reach.six_digits_to < reach.asked_to == 100

    def test_max_loss_parts_the_series_from_the_recurrence(self):
        assert self.run("recurrence", max_loss=4).verdict == "conforms"
        failures = self.run("series", max_loss=4).counterexamples
        assert [each.requirement for each in failures] == ["ACCURACY"]


def test_a_quick_run_accepts_the_plain_transcription_and_reports_its_digits():
    report = judge(VARIANTS["cofactor-recurrence"], profile="quick", family=("meixner",))
    assert report.verdict == "conforms"
    assert [d.M for d in report.digits] == [0, 1, 2]


def test_float32_conforms_when_it_says_what_it_is():
    assert judge(float32, profile="quick", family=("meixner",)).verdict == "conforms"


@pytest.mark.parametrize("name", ["RelativeErrorInTheSeventhDigit", "Float32DeclaredAs53Bits"])
def test_lost_precision_is_named(name):
    report = judge(WRONG_FLOATS[name], profile="quick", family=("meixner",), stop_early=True)
    assert report.counterexamples[0].diagnosis.startswith("Lost precision")


@pytest.mark.parametrize("family", ["wilson", "askey_wilson"])
def test_the_plain_transcription_fails_at_the_edge(family):
    options = {"profile": "quick", "family": (family,), "stop_early": True, "no_shrink": True}
    report = judge(VARIANTS["numpy-series"], level="edge", **options)
    assert report.verdict == "does not conform"


def test_an_accidental_zero_pivot_does_not_fail_elimination_without_pivoting():
    system = make_system("little_q_laguerre", {"a": fmpq(2, 3), "q": fmpq(2, 5)})
    query = Query("multi_indexed", system, (Index(1),), 0).at(fmpq(2, 5))  # ξ_1 is zero there
    probe = Probe(Hosted(VARIANTS["elimination-series"]), Cell(system.name, query.op, Scope()))
    probe.agrees(query)
    assert probe.counts.inconclusive == 1
    assert not has_zero_pivot(query.at(fmpq(4, 25)))
    assert not has_zero_pivot(replace(query, form="case_a"))
