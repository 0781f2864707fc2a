"""What an `--impl` object is given, and what it may do and return."""

import numbers
from contextlib import closing
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from textwrap import dedent
from types import SimpleNamespace
from unittest.mock import patch

import flint
import mpmath
import numpy
import pytest
import sympy

from miopspec.harness.protocol.child import Child
from miopspec.harness.protocol.target import BadReply, Broken, Declined, DidNotStart, Unreadable
from miopspec.harness.run.options import Options
from miopspec.harness.run.start import start_target
from miopspec.oracle.ops import DEFAULT_OPS, OPS
from miopspec.oracle.reading.conversion import exact_number
from miopspec.oracle.reading.numerals import write_number
from miopspec.oracle.reading.validation import at_point, read_query
from tests.harness.hosted import Hosted
from tests.harness.in_process import energy_report
from tests.harness.tools import require_module

PARAMS = {"a1": "1/4", "a2": "1/4", "a3": ["1/2", "3"], "a4": ["1/2", "-3"]}
COEFFICIENTS = read_query({"family": "wilson", "params": PARAMS, "indices": "2I"})
VALUE = at_point(COEFFICIENTS, {"x": flint.fmpq(3, 2)})
ENERGY = read_query(
    {"op": "energy", "family": "meixner", "params": {"beta": 2, "c": "1/3"}, "n": 3}
)
ETA = sympy.Symbol("eta")


def hosted(denominator, **hello):
    declared = {"arithmetic": "exact", "families": ["wilson"], **hello}
    return Hosted(SimpleNamespace(denominator=denominator, **declared))


def reply(result, query, **hello):
    found = hosted(lambda **_: result, **hello).ask(query)
    return [*map(write_number, found)] if isinstance(found, list) else write_number(found)


def given(query, **hello):
    seen = {}
    hosted(lambda **keywords: seen.update(keywords) or [0], **hello).ask(query)
    return seen


class SageInteger:
    """As Sage's: an `Integral` with methods where Python has properties."""

    def __init__(self, value):
        self._value = value

    def __index__(self):
        return self._value

    def numerator(self):
        return self

    def denominator(self):
        return SageInteger(1)

    real = numerator

    def imag(self):
        return SageInteger(0)


numbers.Integral.register(SageInteger)


class SageVector(list):
    """As Sage's, which has a denominator though it is no number."""

    denominator = dot_product = None


class SageExpression:
    """As a symbolic expression of Sage, which is a polynomial with these coefficients."""

    pyobject = None

    def __init__(self, coefficients, *names):
        self._coefficients, self._names = coefficients, names

    def variables(self):
        return self._names

    def is_polynomial(self, variable):
        return True

    def expand(self):
        return self

    def list(self, variable):
        return self._coefficients


class OnlyFloat:
    def __float__(self):
        return 0.75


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
        (
            sympy.cos(sympy.pi / 7) - sympy.cos(2 * sympy.pi / 7) + sympy.cos(3 * sympy.pi / 7),
            "1/2",
        ),
        (4 * ETA + 1, "10"),
        (SageInteger(7), "7"),
        (Decimal("0.1"), "1/10"),
        (numpy.array([0.5]), "1/2"),
        (flint.fmpq(1, 3), "1/3"),
        (flint.arb(0.5), "1/2"),
        (flint.acb(1, 2), ["1", "2"]),
    ],
    ids=lambda each: type(each).__name__,
)
def test_numbers_of_each_library_are_read_exactly(result, numeral):
    assert reply(result, VALUE) == numeral


@pytest.mark.slow
def test_the_numbers_of_gmpy2():
    gmpy2 = require_module("gmpy2")
    numbers = [gmpy2.mpfr(0), gmpy2.mpfr("-0.75"), gmpy2.mpq(1, 3), gmpy2.mpz(7), gmpy2.mpc(0, 2)]
    numerals = ["0", "-3/4", "1/3", "7", ["0", "2"]]
    assert [reply(each, VALUE) for each in numbers] == numerals
    assert [write_number(exact_number(each)) for each in numbers] == numerals
    for text in ("nan", "inf"):
        with pytest.raises(BadReply, match="is not a finite"):
            reply(gmpy2.mpfr(text), VALUE)


@pytest.mark.parametrize(
    "result",
    [
        *([1, 0.5], (1, Fraction(1, 2)), numpy.array([1, 0.5]), flint.fmpq_poly([2, 1], 2)),
        *(1 + ETA / 2, sympy.Poly(1 + ETA / 2), (ETA**2 - 4) / (2 * ETA - 4)),
        *(numpy.poly1d([0.5, 1]), numpy.polynomial.Laguerre([1.5, -0.5])),
        *(SageVector([1, 0.5]), SageExpression([1, 0.5], "eta"), numpy.array([[1], [0.5]])),
    ],
    ids=lambda each: type(each).__name__,
)
def test_coefficients_may_be_any_sequence_or_a_polynomial(result):
    assert reply(result, COEFFICIENTS) == ["1", "1/2"]


@pytest.mark.parametrize(
    "result",
    [
        *(float("nan"), -numpy.inf, complex("nan"), mpmath.nan, mpmath.inf, flint.arb("nan")),
        *(sympy.nan, sympy.zoo, sympy.oo, numpy.ma.masked, None),
    ],
    ids=repr,
)
def test_what_is_no_finite_number_is_an_error(result):
    with pytest.raises(BadReply, match="is not a finite rational number"):
        reply(result, VALUE)


@pytest.mark.parametrize(("result", "query"), [(3, COEFFICIENTS), ([1, 2], VALUE)])
def test_a_number_for_a_list_or_a_list_for_a_number_is_an_error(result, query):
    with pytest.raises(BadReply, match=r"where .* is needed"):
        reply(result, query)


@pytest.mark.parametrize(
    ("result", "kind"),
    [
        (object(), "object"),
        ({0: 1}, "dict"),
        (sympy.Symbol("y"), "sympy.core.symbol.Symbol"),
        (sympy.exp(ETA), "exp"),
        (OnlyFloat(), "OnlyFloat"),
        (SageExpression([1, 2], "a", "eta"), "SageExpression"),
        ([SageExpression([1, 2], "a")], "list"),
    ],
)
def test_what_we_cannot_read_is_named_and_is_no_failure(result, kind):
    with pytest.raises(Unreadable, match=rf"cannot read an answer of type \S*{kind}:"):
        reply(result, VALUE)


def test_a_number_is_rounded_to_a_double_only_for_a_target_in_doubles():
    assert reply(OnlyFloat(), VALUE, arithmetic="float", bits=53) == "3/4"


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
    assert [type(each) for each in seen["params"].values()] == [real, real, pair, pair]
    assert type(seen["point"]["x"]) is real
    assert seen["params"]["a4"] in [(0.5, -3), 0.5 - 3j]


def test_the_form_is_passed_only_if_declared_and_the_point_always():
    assert given(COEFFICIENTS).keys() == {"family", "params", "indices", "point"}
    assert given(COEFFICIENTS)["point"] is None
    assert given(VALUE, forms=["case_a"])["form"] is None
    assert given(replace(VALUE, form="case_a"), forms=["case_a"])["form"] == "case_a"


def test_attributes_are_the_hello():
    mine = SimpleNamespace(
        arithmetic="float",
        bits=numpy.int64(24),
        families={"wilson", "racah", "jacobi", "meixner"},
        limits={"indices": numpy.int8(2), "degree": None},
        energy=print,
    )
    hello = Hosted(mine).hello
    assert (hello.bits, hello.ops, hello.limits.indices) == (24, ("energy",), 2)
    assert hello.families == ("jacobi", "meixner", "racah", "wilson")


def test_a_helper_with_the_name_of_a_later_op_is_passed_over_with_a_note():
    for op in OPS.keys() - {*DEFAULT_OPS}:
        target = hosted(print, **{op: print})
        assert target.hello.ops == ("denominator",)
        assert f"{op} was passed over" in target.notes[0]
    assert not hosted(print).notes


@pytest.mark.parametrize(
    ("error", "kind", "words"),
    [
        (NotImplementedError("too big"), Declined, "too big"),
        (KeyError("q"), BadReply, r"KeyError: 'q' \(test_python_targets.py:"),
    ],
)
def test_an_exception_is_a_reply(error, kind, words):
    def denominator(**_):
        raise error

    with pytest.raises(kind, match=words):
        hosted(denominator).ask(VALUE)


def test_a_reply_that_comes_too_late_is_not_read_as_the_next(tmp_path):
    """pytest-timeout raises an exception of its own while we wait."""
    with closing(start_target(Options(impl=written(tmp_path, "pass")))) as program:
        timed_out = patch.object(Child, "_next_line", side_effect=pytest.fail.Exception("Timeout"))
        with timed_out, pytest.raises(pytest.fail.Exception):
            program.ask(replace(ENERGY, n=6))
        assert program.ask(ENERGY) == 2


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
        ("json:loads", "is a function: name it with --function"),
        ("json:JSONDecoder", "hello is invalid"),
    ],
)
def test_an_object_that_cannot_be_loaded(name, cause):
    with pytest.raises(DidNotStart, match=cause):
        start_target(Options(impl=name))


def test_a_default_form_is_the_methods_own():
    def denominator(family, params, indices, point, form="case_a"):
        return len(form)

    target = hosted(denominator, forms=("casoratian", "case_a"))
    assert (target.ask(VALUE), target.ask(replace(VALUE, form="casoratian"))) == (6, 10)
