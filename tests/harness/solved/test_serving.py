"""The derived ops as `serve` and `vectors` give them."""

import json
from fractions import Fraction
from math import exp, pi, sqrt

import pytest
from flint import fmpq

from miopspec.harness.protocol.server import reply_to
from miopspec.oracle.matching import matched
from miopspec.reference.numbers.quadratic import I
from tests.harness.solved.plain import DERIVED

X_1 = {"family": "laguerre", "params": {"g": "3/2"}, "indices": [{"degree": 1, "type": "I"}]}
HALVES = {"family": "wilson", "params": {f"a{k}": "1/2" for k in "1234"}, "indices": []}
MEIXNER = {"family": "meixner", "params": {"beta": "2", "c": "1/2"}, "indices": []}


def served(system, op, **fields):
    return reply_to(json.dumps({"op": op, **system, **fields}).encode())


@pytest.mark.parametrize(
    ("system", "op", "fields", "answer"),
    [
        # P_{D,1} = η² − 8, and Ξ_D = η + 2
        (X_1, "derivative", {"n": 1, "order": 1, "point": {"eta": "1/3"}}, {"value": "2/3"}),
        (X_1, "derivative", {"n": 1, "order": 3, "point": {"eta": "1/3"}}, {"value": "0"}),
        (X_1, "zeros", {"n": 0}, {"zeros": ["-3"]}),
        (X_1, "zeros", {"n": 1, "digits": 8}, {"zeros": ["-2.8284271e0", "2.8284271e0"]}),
        (MEIXNER, "zeros", {"n": 0}, {"zeros": []}),
        (MEIXNER, "weight", {"point": {"x": "3"}}, {"value": "1/2"}),
        (MEIXNER, "norm", {"n": 0}, {"value": "4"}),
        (MEIXNER, "eigenfunction", {"n": 0, "point": {"x": "1"}}, {"value": "1/2"}),
        (MEIXNER, "birth_rate", {"point": {"x": "3"}}, {"value": "5/2"}),
        (MEIXNER, "death_rate", {"point": {"eta": "3"}}, {"value": "3"}),
        (HALVES, "potential", {"point": {"x": "1/2"}}, {"value": ["1/8", "1/8"]}),
    ],
)
def test_answers_worked_out_by_hand(system, op, fields, answer):
    assert served(system, op, **fields) == {"id": None, **answer}


@pytest.mark.parametrize("point", [{"x": "2"}, {"eta": "4"}, {"x": "2", "eta": "4"}])
def test_a_weight_is_for_eta_and_an_eigenfunction_for_x_whichever_is_given(point):
    """|Γ(½ + ix)|² = π/cosh πx, and |Γ(2ix)|² = π/(2x sinh 2πx). The weight's total is 2π."""
    cosh, sinh = (exp(2 * pi) + exp(-2 * pi)) / 2, (exp(4 * pi) - exp(-4 * pi)) / 2
    in_x = (pi / cosh) ** 4 * 4 * sinh / pi
    weight = served(HALVES, "weight", point=point)["value"]
    state = served(HALVES, "eigenfunction", n=0, point=point)["value"]
    assert float(weight) == pytest.approx(in_x / 4, rel=1e-13)
    assert float(state) == pytest.approx(sqrt(in_x / (2 * pi)), rel=1e-13)


def test_zeros_have_the_digits_asked_for():
    low, high = map(Fraction, served(X_1, "zeros", n=1, digits=200)["zeros"])
    assert low == -high
    assert abs(high**2 - 8) < Fraction(1, 10**198)


@pytest.mark.parametrize(
    ("system", "op", "fields", "told"),
    [
        (X_1, "derivative", {"n": 1, "point": {"eta": "1"}}, "order: missing"),
        (X_1, "derivative", {"n": 1, "order": -1, "point": {"eta": "1"}}, "order: must lie"),
        (X_1, "weight", {}, "point: missing"),
        (X_1, "norm", {"n": 1, "indices": None}, "indices: missing"),
        (X_1, "weight", {"point": {"eta": "-1"}}, "eta ≥ 0"),
        (X_1, "birth_rate", {"point": {"eta": "1"}}, "laguerre has no birth_rate"),
        (X_1, "norm", {"n": 1, "indices": [{"degree": 3, "type": "II"}]}, "not admissible"),
        (MEIXNER, "weight", {"point": {"x": "1/2"}}, "lives on the lattice"),
    ],
)
def test_a_request_without_an_answer_is_told_why(system, op, fields, told):
    assert told in served(system, op, **fields)["error"]


def test_a_zero_is_paired_with_its_nearest_whatever_the_order():
    true = [fmpq(-1), fmpq(2), 1 - I, 1 + I, 3 * I, -3 * I]
    given = [zero + fmpq(k - 2, 100) for k, zero in enumerate(true)]
    assert matched(given[::-1], true) == matched(given[3:] + given[:3], true) == given


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["jsonl", "csv"])
def test_verify_passes_their_vectors_and_fails_each_with_a_digit_changed(tmp_path, ending, capsys):
    from miopspec.harness.cli import main

    path = tmp_path / f"vectors.{ending}"
    assert main(["vectors", "--op", ",".join(DERIVED), "--size", "120", "-o", str(path)]) == 0
    assert main(["verify", str(path)]) == 0
    lines = path.read_text().splitlines()
    assert all(any(op in line for line in lines[2:]) for op in DERIVED)
    if ending == "jsonl":
        rows = [*map(json.loads, lines[1:])]
        for row in rows:
            holder, key = (row["zeros"], -1) if "zeros" in row else (row, "value")
            first = holder[key] if isinstance(holder[key], str) else holder[key][0]
            holder[key] = str(Fraction(first) * Fraction(1001, 1000) or 1)
        path.write_text("\n".join(map(json.dumps, rows)))
        capsys.readouterr()
        assert main(["verify", str(path)]) == 1
        assert "120 wrong" in capsys.readouterr().out
