"""What an `--impl` object is given, and what it may do and return."""

from contextlib import closing
from fractions import Fraction
from textwrap import dedent
from types import SimpleNamespace

import flint
import mpmath
import numpy
import pytest
import sympy

from miopspec.harness.protocol.host import Host
from miopspec.harness.protocol.messages import Hello, Request, query_of, validated
from miopspec.harness.protocol.target import Broken, DidNotStart
from miopspec.harness.run.options import Options
from miopspec.harness.run.start import start_target
from tests.harness.in_process import energy_report

FIELDS = {"id": 1, "op": "denominator", "family": "wilson", "indices": [{"degree": 1, "type": "I"}]}
COEFFICIENTS = FIELDS | {"params": {"a1": "1/4", "a2": ["1/2", "-3"]}}
VALUE = COEFFICIENTS | {"point": {"x": "3/2"}}
ENERGY = query_of(Request(op="energy", family="meixner", params={"beta": 2, "c": "1/3"}, n=3))


def reply(result, request):
    return Host(SimpleNamespace(denominator=lambda **_: result)).answer(request)


def given(request, **hello):
    seen = {}
    Host(SimpleNamespace(denominator=seen.update, **hello)).answer(request)
    return seen


def written(tmp_path, statement):
    """The name of a sound object that runs the statement before each answer."""
    source = f"""
        import os, sys, time
        class Mine:
            arithmetic, families = "exact", ["meixner"]
            def energy(self, family, params, n):
                {statement}
                return (1 - params["c"]) * n
    """
    (tmp_path / "mine.py").write_text(dedent(source))
    return f"{tmp_path / 'mine.py'}:Mine"


@pytest.mark.parametrize(
    ("result", "numeral"),
    [
        (Fraction(-3, 4), "-3/4"),
        (-0.75, "-3/4"),
        (2 + 0j, "2"),
        ((Fraction(1, 3), 2), ["1/3", "2"]),
        (numpy.float32(0.75), "3/4"),
        (numpy.longdouble(0.75), "3/4"),
        (numpy.int64(7), "7"),
        (numpy.complex64(1 + 2j), ["1", "2"]),
        (numpy.array(0.5), "1/2"),
        (mpmath.mpf("0.75"), "3/4"),
        (mpmath.mpc(1, -2), ["1", "-2"]),
        (sympy.Rational(1, 3) + sympy.I, ["1/3", "1"]),
        (sympy.Float(0.5), "1/2"),
        ((sympy.sqrt(2) + 1) * (sympy.sqrt(2) - 1), "1"),
        (flint.fmpq(1, 3), "1/3"),
        (flint.arb(0.5), "1/2"),
        (flint.acb(1, 2), ["1", "2"]),
    ],
    ids=lambda each: type(each).__name__,
)
def test_numbers_of_each_library_are_read_exactly(result, numeral):
    assert reply(result, VALUE) == {"id": 1, "value": numeral}


@pytest.mark.parametrize(
    "result",
    [[1, 0.5], (1, Fraction(1, 2)), numpy.array([1, 0.5]), flint.fmpq_poly([2, 1], 2)],
    ids=lambda each: type(each).__name__,
)
def test_coefficients_may_be_any_sequence(result):
    assert reply(result, COEFFICIENTS) == {"id": 1, "coefficients": ["1", "1/2"]}


@pytest.mark.parametrize(
    "result",
    [
        *(float("nan"), -numpy.inf, complex("nan"), mpmath.nan, mpmath.inf, flint.arb("nan")),
        *(sympy.nan, sympy.zoo, sympy.pi, sympy.Symbol("x"), None, [1, 2]),
    ],
    ids=repr,
)
def test_what_is_no_finite_number_is_an_error(result):
    assert "is not a finite rational number" in reply(result, VALUE)["error"]


@pytest.mark.parametrize("result", [3, "12", {0: 1}, None])
def test_what_is_no_list_of_coefficients_is_an_error(result):
    assert "return a list of coefficients" in reply(result, COEFFICIENTS)["error"]


@pytest.mark.parametrize(
    ("hello", "real", "pair"),
    [
        ({"arithmetic": "exact"}, Fraction, tuple),
        ({"arithmetic": "float", "bits": 24}, float, complex),
        ({"arithmetic": "float", "bits": 53}, float, complex),
        ({"arithmetic": "float", "bits": numpy.int64(53)}, float, complex),
        ({"arithmetic": "float", "bits": 54}, Fraction, tuple),
    ],
)
def test_a_target_of_53_bits_or_fewer_gets_floats(hello, real, pair):
    seen = given(VALUE, **hello)
    assert [type(each) for each in seen["params"].values()] == [real, pair]
    assert type(seen["point"]["x"]) is real
    assert seen["params"]["a2"] in [(0.5, -3), 0.5 - 3j]


def test_the_form_is_passed_only_if_declared_and_the_point_always():
    assert given(COEFFICIENTS).keys() == {"family", "params", "indices", "point"}
    assert given(COEFFICIENTS)["point"] is None
    assert given(VALUE, forms=["case_a"])["form"] is None
    assert given(VALUE | {"form": "case_a"}, forms=["case_a"])["form"] == "case_a"


def test_attributes_are_the_hello():
    mine = SimpleNamespace(
        arithmetic="float",
        bits=numpy.int64(24),
        families={"wilson", "racah", "jacobi", "meixner"},
        limits={"indices": numpy.int8(2), "degree": None},
        energy=print,
    )
    hello = validated(Host(mine).hello, Hello)
    assert (hello.bits, hello.ops, hello.limits.indices) == (24, ("energy",), 2)
    assert hello.families == ("jacobi", "meixner", "racah", "wilson")


@pytest.mark.parametrize(
    ("error", "field", "words"),
    [
        (NotImplementedError("too big"), "unsupported", "too big"),
        (KeyError("q"), "error", "KeyError: 'q' (test_python_targets.py:"),
    ],
)
def test_an_exception_is_a_reply(error, field, words):
    def denominator(**_):
        raise error

    assert words in Host(SimpleNamespace(denominator=denominator)).answer(VALUE)[field]


def test_an_object_that_prints_and_reads_still_conforms(tmp_path):
    impl = written(tmp_path, "print('debug'); os.write(1, b'from C'); sys.stdin.read()")
    assert energy_report(impl=impl, profile="quick").verdict == "conforms"


@pytest.mark.parametrize(
    ("statement", "timeout", "cause"),
    [("time.sleep(300)", 0.5, "it hangs"), ("sys.exit(0)", 60, "exited with status 0")],
)
def test_an_object_that_hangs_or_exits_is_a_broken_program(statement, timeout, cause, tmp_path):
    impl = written(tmp_path, f"print('last words'); {statement}")
    with closing(start_target(Options(impl=impl))) as program:
        program._timeout = timeout
        with pytest.raises(Broken, match=cause) as caught:
            program.ask(ENERGY)
    assert caught.value.stderr == "last words"


def test_the_current_folder_is_searched_but_shadows_nothing_of_ours(tmp_path, monkeypatch):
    written(tmp_path, "pass")
    (tmp_path / "msgspec.py").write_text("raise SystemExit('shadowed')")
    monkeypatch.chdir(tmp_path)
    with closing(start_target(Options(impl="mine:Mine"))) as program:
        assert program.ask(ENERGY) == 2


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("json", "write it as module:attribute"),
        ("no_such_module:Mine", "No module named 'no_such_module'.*environment of your own"),
        ("json:Mine", "has no attribute 'Mine'"),
        ("json:JSONDecoder", "hello is invalid"),
    ],
)
def test_an_object_that_cannot_be_loaded(name, cause):
    with pytest.raises(DidNotStart, match=cause):
        start_target(Options(impl=name))


def test_a_default_form_is_the_methods_own():
    class Defaults:
        forms = ("casoratian", "case_a")

        def denominator(self, family, params, indices, point, form="case_a"):
            return len(form)

    request = {"id": 1, "op": "denominator", "family": "", "params": {}, "indices": [], "point": {}}
    assert Host(Defaults()).answer(request)["value"] == "6"
    assert Host(Defaults()).answer(request | {"form": "casoratian"})["value"] == "10"
