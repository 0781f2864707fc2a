"""Every op of `eval` as JSON, and tables of them, which `verify` must read back."""

import csv
import json
from fractions import Fraction

import pytest

from miopspec import Family
from miopspec.harness.commands.eval import ALL_OPS
from miopspec.oracle.ops import OPS

RACAH = "racah a=-5 b=12 c=1/2 d=1"
SYSTEMS = {
    RACAH: ("1I", "x=0..5"),
    "little_q_jacobi a=0.03 b=-2.2 q=0.6": ("2I", "x=0..2"),
    "wilson a1=3.3+1i a2=3.3-1i a3=2.8 a4=2.1": ("2II", "eta=1..3"),
    "askey_wilson a1=0.03 a2=0.12 a3=0.07 a4=0.04 q=0.4": ("1II", "x=0.5..2.5"),
    "askey_wilson a=0.03 b=0.12 c=0.07 d=0.04 q=0.4": ("1I", "x=-0.125..1.125..1"),
    "laguerre alpha=2": ("1I", "x=1.125..2.125"),
    "jacobi g=3 h=4": ("1I,1II", "eta=-1/2..1/2..1/2"),
    "gegenbauer lam=5/2": ("1I", "x=0.1,0.7"),
}
OF_THE_DOMAIN = {"laguerre g=3": ("2I", "x=0.5..1.5"), "jacobi g=3 h=4": ("1I", "x=0.25..1.25")}


def words_for(record, indices, points):
    values = {"index": indices.split(",")[0], "indices": indices, "n": "0..2", "order": "2"}
    own = [f"{field}={values[field]}" for field in record.fields]
    return " ".join([*own, *[points] * record.takes_point, "--op", record.name])


def tables():
    for record in OPS.values():
        for system, case in [*SYSTEMS.items(), *[*OF_THE_DOMAIN.items()] * record.is_physical]:
            name, *words = system.split()
            family = Family(name, **dict(word.split("=") for word in words))
            if family._system.section in record.sections and (record.has_n or record.takes_point):
                marks = [] if system in (RACAH, "laguerre alpha=2") else [pytest.mark.slow]
                yield pytest.param(f"eval {system} {words_for(record, *case)}", marks=marks)


@pytest.mark.parametrize("command", list(tables()))
def test_verify_reads_a_table_back_and_sees_a_changed_value(miopspec, verify, command):
    for options in ("", "--json --digits 17"):
        status, out, _ = miopspec(f"{command} {options}")
        rows = len(out.splitlines()) - (not options)
        assert (status, rows > 1) == (0, True)
        assert f"conforms: {rows} right, 0 wrong" in verify(out).out
    row = json.loads(out.splitlines()[-1])
    if "value" in row:
        assert verify(json.dumps(row | {"value": "12345.678"})).status == 1


def test_a_table_has_the_columns_that_were_typed(miopspec):
    out = miopspec("eval legendre n=1..2 x=-1..0..0.5").out
    assert out.splitlines()[:3] == [
        "family,op,n,x,value",
        "legendre,classical,1,-1,-1",
        "legendre,classical,1,-0.5,-1/2",
    ]


def test_the_shell_and_python_give_one_eigenfunction(miopspec):
    for family, words in (
        (Family("laguerre", g=3), "g=3"),
        (Family("laguerre", alpha=2), "alpha=2"),
    ):
        out = miopspec(f"eval laguerre {words} indices=1I n=2 x=1..3 eigenfunction").out
        found = [float(row["value"]) for row in csv.DictReader(out.splitlines())]
        assert found == family.eigenfunction("1I", 2, x=[1, 2, 3]).tolist()


def test_a_pole_costs_only_its_own_row(miopspec):
    status, out, err = miopspec("eval laguerre g=2 x=0..2 --op potential")
    assert (status, [line.split(",")[-1] for line in out.split()]) == (2, ["value", "-2", "-1/2"])
    assert "rows left out: 1; at x=0, the potential has a pole" in err


def test_a_monic_table_conforms_in_that_normalisation(miopspec, verify):
    out = miopspec("eval legendre n=2..3 x=0.25..0.75..0.25 --monic").out
    assert (verify(out).status, verify(out, "--normalisation", "monic").status) == (1, 0)


@pytest.mark.parametrize("op", ALL_OPS)
def test_every_op_has_json(miopspec, op):
    extras = {"recurrence": "n=1", "matrix": "n=1 x=2"}
    if op in OPS:
        words = words_for(OPS[op], "1I", "x=2").replace("0..2", "2")
    else:
        words = f"indices=1I {extras.get(op, '')} --op {op}"
    system = "laguerre g=2" if op == "potential" else RACAH
    status, out, _ = miopspec(f"eval {system} {words} --json")
    assert (status, json.loads(out)["op"]) == (0, op)


def test_the_zeros_of_other_polynomials_do_not_pass_for_those_of_the_op(miopspec):
    row = json.loads(miopspec("eval laguerre g=3/2 indices=1I zeros --json --digits 3").out)
    assert (row["op"], row["zeros"]) == ("denominator", ["-2.00e0"])


def test_the_hamiltonian_is_exact_where_it_is_rational(miopspec):
    out = miopspec("eval meixner beta=1 c=1/4 --op hamiltonian --size 3").out
    assert out == "1/4\t-1/2\t0\n-1/2\t3/2\t-1\n0\t-1\t11/4\n"
    rows = json.loads(miopspec(f"eval {RACAH} indices=1,2 hamiltonian --json").out)["rows"]
    expected = Family("racah", a=-5, b=12, c="1/2", d=1).hamiltonian([1, 2]).tolist()
    assert [[float(Fraction(entry)) for entry in row] for row in rows] == expected


def test_the_recurrence_of_legendres_polynomials(miopspec):
    assert miopspec("eval legendre n=2 recurrence").out == "X\t0\t1\n-1\t2/5\n0\t0\n1\t3/5\n"


def test_a_weight_reaches_farther_than_a_polynomial_does(miopspec):
    words = "eval little_q_laguerre a=1/2 q=1/2 x=20000 --op weight --digits 3"
    assert miopspec(words).out == "2.19e-12041\n"
