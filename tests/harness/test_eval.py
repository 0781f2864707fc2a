import json
import shlex
import subprocess
import sys

import mpmath
import pytest

from miopspec.harness.commands.eval import EXAMPLES
from miopspec.oracle.reading.special_cases import parse_family
from miopspec.reference.families import FAMILIES

RACAH = "eval racah a=-5 b=12 c=1/2 d=1"
ASKEY_WILSON = "eval askey_wilson a1=1/2 a2=1/3 a3=1/5 a4=1/7 q=2/5"
HELP_EXAMPLES = [shlex.split(line)[1:] for line in EXAMPLES.splitlines() if "  miopspec" in line]


def test_the_help_has_an_example_for_each_family(miopspec):
    assert {parse_family(words[1]) for words in HELP_EXAMPLES} >= set(FAMILIES)
    assert EXAMPLES in miopspec("eval racah --help").out


@pytest.mark.parametrize("words", HELP_EXAMPLES, ids=lambda words: words[1])
def test_each_example_runs_within_the_ranges(miopspec, words):
    status, out, err = miopspec(*words)
    assert (status, err) == (0, "")
    assert out.strip()


@pytest.mark.parametrize(
    "words",
    [
        f"{RACAH} indices=1I,2I n=1 x=2",
        f"{RACAH} multi-indexed D=2,1 n=1 eta=10 x=2 --form case-B",
        "eval --op multi_indexed RACAH --a -5 --b=1.2e1 --c 0.5 --d 1 --indices 1,2 -n 1 --x 2",
    ],
)
def test_ways_to_ask(miopspec, words):
    assert miopspec(words) == (0, "587/840\n", "")


@pytest.mark.parametrize(
    ("words", "printed"),
    [
        ("n=3 --op zeros --digits 4", "-7.746e-1 0 7.746e-1"),
        ("n=3 zeros --derivative 1 --digits 4", "-4.472e-1 4.472e-1"),
        ("n=3 --monic", "0 -3/5 0 1"),
        ("n=3.0 --derivative 2.0 x=1/5", "3"),
        ("n=3 --derivative 2 --monic --latex", r"6 \eta"),
        ("x=1/3 --op weight", "1/4"),
        ("n=3 --op norm", "1/14"),
        ("--op admissible", "true"),
        ("indices=1I --op admissible", "false"),
    ],
)
def test_what_is_derived_from_legendres_polynomials(miopspec, words, printed):
    status, out, _ = miopspec(f"eval jacobi alpha=0 beta=0 {words}")
    assert (status, out.split()) == (0, printed.split())


def test_a_negative_fraction_is_not_taken_for_an_option(miopspec):
    assert miopspec("eval laguerre --g 3/2 --n 1 --eta -1/3").out == "7/3\n"


def test_out_of_range_is_evaluated_with_a_note(miopspec):
    status, out, err = miopspec("eval laguerre g=-1 n=1")
    assert (status, out) == (0, "-1/2\n-1\n")
    assert "outside the paper's ranges" in err


def test_digits_at_a_real_x_are_right(miopspec):
    out = miopspec("eval askey_wilson a1=1/2 a2=0 a3=0 a4=0 q=1/3 n=1 x=1 --digits 200").out
    with mpmath.workdps(220):
        assert abs(mpmath.mpf(out) - (2 * mpmath.cos(1) - 0.5)) < mpmath.mpf("0.51e-200")


@pytest.mark.parametrize("rest", ["n=2", "n=2 x=0.7", "indices=1I z=2+i", "index=1I --digits 8"])
def test_json_is_a_row_that_verify_accepts(miopspec, verify, rest):
    out = miopspec(f"{ASKEY_WILSON} {rest} --json").out
    assert json.loads(out)["family"] == "askey_wilson"
    assert verify(out).status == 0


@pytest.mark.parametrize(
    ("rest", "latex"),
    [
        ("g=1 n=1", r"\frac{3}{2} - \eta"),
        ("g=1 n=1 eta=1/3 --digits 4", "1.167"),
        ("g=alpha n=1 eta=1/2", r"\alpha"),
    ],
)
def test_latex(miopspec, rest, latex):
    assert miopspec(f"eval laguerre {rest} --latex").out == latex + "\n"


@pytest.mark.parametrize("option", ["", "--json", "--latex"])
def test_more_than_4300_digits_in_and_out(miopspec, option):
    out = miopspec(f"eval laguerre g=1/2 n=1 eta=-{'7' * 5000} {option}").out
    assert "7" * 4999 + "8" in out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (f"{RACAH} indices=1,1", "1I is repeated"),
        (f"{RACAH} indices=1II", "no type 'II'"),
        (f"{RACAH} n=6", "above N = 5"),
        (f"{RACAH} n=-1", "between 0 and 10,000"),
        (f"{RACAH} n=1.5", "not a whole number"),
        (f"{RACAH} n=1 N=5", "N follows from a"),
        (f"{RACAH} n=1 n=2", "given twice"),
        (f"{RACAH} n=1 x=1 eta=7", "contradict"),
        (f"{RACAH} n=1 x=1 z=1", "no coordinate z"),
        (f"{RACAH} n=1 e=1", "'e' is unknown"),
        (f"{RACAH} n=1 index=1", "virtual does not take it"),
        (f"{RACAH} n=1 x=1 --op energy", "energy does not take it"),
        (f"{RACAH} n=1 x=1 --op zeros", "zeros does not take it"),
        (f"{RACAH} n=1 --op norm --monic", "norm does not take it"),
        (f"{RACAH} --op norm", "n: missing"),
        (f"{RACAH} --op weight x=1/2", "on the lattice"),
        (f"{RACAH} n=1 --derivative -1", "not be negative"),
        (f"{RACAH} index=1 x=1 --derivative 1 --json", "derivatives only of P_{D,n}"),
        (f"{RACAH} n=1 --op eigenfunction", "point: missing"),
        (f"{RACAH} x=1 --op potential", "has no potential"),
        (f"{RACAH} n=0..6", "above N = 5"),
        (f"{RACAH} n=3..1", "runs backwards"),
        (f"{RACAH} n=0..1..0.5", "not a whole number"),
        (f"{RACAH} n=1 x=0..1..0", "not zero"),
        (f"{RACAH} n=1 x=0...1", "not a range"),
        (f"{RACAH} n=1 x=0..1e30", "limit of 1,000,000"),
        (f"{RACAH} n=0..5 x=0..200000", "limit of 1,000,000"),
        (f"{RACAH} n=0..1 x=1 eta=3", "one coordinate"),
        (f"{RACAH} n=0..1 --latex", "no range"),
        (f"{RACAH} n=0..1 --op recurrence", "no range"),
        (f"{RACAH} --op hamiltonian --size 7", "only 6 sites"),
        ("eval laguerre g=g x=1 --op potential --latex", "not a free symbol"),
        ("eval laguerre g=1.7 indices=2II n=1 --op norm", "not admissible"),
        (f"{RACAH} n=1 --digits 0", "between 1 and"),
        (f"{RACAH} n=1 --digits 1e9", "between 1 and"),
        (f"{RACAH} n=1 --json --latex", "choose one"),
        (f"{RACAH} n=1 --jsn", "not an option"),
        (f"{RACAH} n=1 7", "NAME=VALUE"),
        (f"{RACAH} n=1 x=0,5", "takes a point"),
        (f"{RACAH} n=1 x=1e999999999", "limit of 1,000,000 digits"),
        (f"{RACAH} n=1 x=\x1b[2J", r"\x1b[2J"),
        (f"{RACAH} indices={','.join(map(str, range(31)))}", "limit of 30"),
        (RACAH, "say which polynomial"),
        ("eval racah a=-5 n=1", "b is missing"),
        ("eval hahn n=1", "not one of meixner"),
        ("eval jacobi g=1 h=1 indices=1,2", "needs a type"),
        ("eval little_q_laguerre a=1/2 q=1 n=1", "q must lie between 0 and 1"),
        ("eval meixner beta=-1 c=1/2 n=2 x=3", "undefined"),
        ("eval little_q_laguerre a=1/2 q=1e-9999 n=1 x=9999", "q^x is past the limit"),
        ("eval laguerre g=1e-99999 n=500 eta=1", "limit on work"),
        ("eval laguerre g=g n=500 --latex", "limit on work"),
        (f"{ASKEY_WILSON} indices={','.join(f'{d}I' for d in range(470, 500))}", "limit on work"),
        ("eval wilson a1=a a2=b a3=c a4=d indices=9I,12II n=30 --latex", "limit on work"),
    ],
    ids=lambda text: text[-30:],
)
def test_bad_input_gets_one_sentence(miopspec, words, cause):
    status, out, err = miopspec(words)
    assert (status, out) == (2, "")
    assert cause in err
    assert err.removesuffix("\n").isprintable()


def test_a_small_case_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "miopspec", *f"{RACAH} n=1".split()]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in log.splitlines()}
    assert "flint" in loaded
    assert not loaded & {"pytest", "hypothesis", "sympy", "mpmath", "rich"}


def test_a_degree_from_a_public_bug_report(miopspec):
    found = miopspec("eval meixner n=900 x=-10 beta=10.5 c=100 --digits 16")
    assert found.out == "1.918537057966077e-24\n"


def test_latex_does_not_search_for_factors_where_there_are_none(miopspec):
    assert miopspec("eval meixner beta=b c=c n=12 --latex").out.count("c - 1") == 12
