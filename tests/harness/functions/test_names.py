"""What a function is given and offers, as that follows from its names."""

import json
import math
from fractions import Fraction
from functools import partial
from types import SimpleNamespace

import numpy
import pytest
import sympy
from scipy import special

from miopspec.harness.host.expression import arguments_of
from miopspec.harness.protocol.functions import Function, read_declared
from miopspec.harness.protocol.names import Names
from miopspec.harness.protocol.target import DidNotStart, Unreadable
from miopspec.harness.run.options import Options
from miopspec.harness.run.start import start_target
from miopspec.oracle.reading.validation import read_query
from miopspec.reference.errors import InvalidInput
from tests.harness.functions.in_process import function, verdict
from tests.harness.hosted import InProcess

EXACT = {"arithmetic": "exact"}


def arguments(expression, family, declared=None, **request):
    seen = []
    module = SimpleNamespace(f=lambda *given: seen.extend(given) or 1, beta=lambda a: ("called", a))
    channel = partial(InProcess, module, is_module=True)
    target = Function(f"here:{expression}", family, None, declared or {}, channel, 60)
    target.ask(read_query({"family": target.hello.families[0], **request}))
    return seen


@pytest.mark.parametrize(
    ("expression", "op", "only", "features"),
    [
        ("laguerre(n, alpha, x)", "classical", {}, ("textbook_range",)),
        ("laguerre", "classical", {}, ("textbook_range",)),
        ("laguerre(n, g - 1/2, eta)", "classical", {}, ()),
        ("xlag(m, n, g, eta)", "multi_indexed", {"types": ("I",), "sizes": (1,)}, ()),
        ("xlag(m, 0, g, eta)", "denominator", {"types": ("I",), "sizes": (1,)}, ()),
        ("xlag(len(indices), n, g, eta)", "multi_indexed", {}, ()),
        ("laguerre(index.degree, g, eta)", "virtual", {}, ()),
        ("laguerre(n - order, g, eta)", "derivative", {"sizes": (0,)}, ()),
        ("laguerre_coefficients(n, g)", "classical", {}, ("coefficients",)),
        ("sum(laguerre(m, g, eta) for m in [n])", "classical", {}, ()),
    ],
)
def test_the_hello_follows_from_the_names(expression, op, only, features):
    hello = function(expression, "laguerre").hello
    assert (hello.ops, hello.features, hello.bits) == ((op,), features, 53)
    assert hello.only == type(hello.only)(**only)


def test_what_is_declared_joins_what_follows():
    declared = {"only": {"types": ["II"], "params": {"alpha": [0, "1/3"]}}, "features": ["complex"]}
    hello = function("xlag(m, n, alpha, x)", "laguerre", declared).hello
    assert (hello.only.types, hello.only.sizes) == (("II",), (1,))
    assert hello.only.params == {"g": ["1/2", "5/6"]}
    assert hello.features == ("textbook_range", "complex")
    assert function("laguerre", "laguerre", {"features": []}).hello.features == ()


def test_each_double_is_rounded_once():
    tiny = {"params": {"g": f"{10**30 + 2}/{2 * 10**30}"}, "n": 2, "point": {"eta": 3}}
    seen = arguments("f(n, alpha, x, 1/2)", "laguerre", **tiny)
    assert [(each, type(each)) for each in seen] == [
        (2, int),
        *((v, float) for v in (1e-30, 3, 0.5)),
    ]


def test_an_exact_function_meets_no_float():
    request = {"params": {"g": 2}, "n": 1, "point": {"eta": 3}}
    seen = arguments("f(g + 1/3, n/2, 0.1, n // 1, eta)", "laguerre", EXACT, **request)
    assert seen == [Fraction(7, 3), Fraction(1, 2), Fraction(1, 10), 1, 3]
    assert float not in map(type, seen)


def test_a_name_that_is_called_is_the_modules():
    request = {"params": {"g": 2, "h": 3}, "n": 1, "point": {"eta": 0}}
    seen = arguments("f(beta(beta), sqrt(4), n, alpha, x)", "jacobi", **request)
    assert seen[:2] == [("called", 2.5), 2]


def test_the_x_of_askey_wilson_is_the_textbooks_or_the_papers():
    params = {"a1": "1/2", "a2": "1/2", "a3": "1/3", "a4": "1/3", "q": "1/4"}
    request = {"params": params, "n": 1, "point": {"z": ["3/5", "4/5"]}}
    assert arguments("f(x, n, a)", "askey_wilson", **request)[0] == 0.6
    assert arguments("f(x, n, a1)", "askey_wilson", **request)[0] == pytest.approx(math.acos(0.6))


@pytest.mark.parametrize(
    ("family", "right", "wrong", "declared", "op"),
    [
        ("racah", "racah", "racah(n, x, gamma, beta, delta, N)", EXACT, None),
        ("laguerre", "laguerre_coefficients", "laguerre_coefficients(n, alpha)[::-1]", EXACT, None),
        ("gegenbauer", "gegenbauer", "gegenbauer(n, lam + 1/2, x)", EXACT, None),
        ("legendre", "gegenbauer(n, 1/2, x)", "gegenbauer(n, 1, x)", EXACT, None),
        ("chebyshev_u", "gegenbauer(n, 1, x)", "chebyshev_t", EXACT, None),
        ("chebyshev_t", "chebyshev_t", "gegenbauer(n, 1, x)", None, None),
        (
            "chebyshev_t",
            "n * gegenbauer(n - 1, 1, x)",
            "gegenbauer(n - 1, 1, x) if n else 0",
            EXACT,
            "derivative",
        ),
        ("legendre", "2 / (2 * n + 1)", "1 / (2 * n + 1)", None, "norm"),
        ("chebyshev_u", "sqrt((1 - x) * (1 + x))", "(1 - x) * (1 + x)", None, "weight"),
        (
            "laguerre",
            "laguerre_function",
            "laguerre_function(n, alpha, x) * sqrt(2 * sqrt(x))",
            None,
            "eigenfunction",
        ),
        (
            "laguerre",
            "laguerre_function(n, g - 1/2, x * x) * sqrt(2 * x)",
            "laguerre_function(n, g - 1/2, x * x)",
            None,
            "eigenfunction",
        ),
    ],
    ids=str,
)
@pytest.mark.slow
def test_each_convention_tells_right_from_wrong(family, right, wrong, declared, op):
    assert verdict(right, family, declared, op).verdict == "conforms"
    assert verdict(wrong, family, declared, op).verdict == "does not conform"


def test_a_failure_is_shown_in_the_functions_own_terms(miopspec):
    report = verdict("chebyshev_t(n, x) * (1 + (n > 1))", "chebyshev_t", EXACT)
    (told,) = report.counterexamples
    assert told.evals[0].startswith("miopspec eval chebyshev_t n=")
    assert miopspec(told.evals[0].removeprefix("miopspec ")).out.strip() == told.values["reference"]
    assert Fraction(told.values["target"]) == 2 * Fraction(told.values["reference"])


LAGUERRE_1 = {"family": "laguerre", "op": "classical", "params": {"g": "1/2"}, "n": 1}


@pytest.mark.parametrize(
    "wrapped", ["numpy.array({})", "numpy.array([[{}]])", "numpy.matrix({})", "({}, 0.0)"]
)
@pytest.mark.filterwarnings("ignore:the matrix subclass")
def test_one_number_is_read_in_any_shape(wrapped):
    target = function(wrapped.format("laguerre(n, alpha, x)"), "laguerre")
    assert target.ask(read_query(LAGUERRE_1 | {"point": {"eta": 3}})) == -2


@pytest.mark.parametrize(
    ("expression", "ending"),
    [
        ("divmod(laguerre(n, alpha, x), 3)", "[0]"),
        ("[laguerre(k, alpha, x) for k in range(n + 1)]", "[-1]"),
        ("(lambda t: laguerre(n, alpha, t))", "(x)"),
    ],
)
def test_an_answer_inside_something_else_is_no_fault_and_gets_advice(expression, ending):
    with pytest.raises(Unreadable) as caught:
        function(expression, "laguerre").ask(read_query(LAGUERRE_1 | {"point": {"eta": 3}}))
    assert str(caught.value).endswith(f"as in {expression}{ending}")


class Bound:
    """laguerre(n: int, alpha: float, x: float, tolerance: float = 0) -> float"""

    __name__ = "laguerre"

    def __call__(self, *arguments):
        """As pybind11 makes them."""


@pytest.mark.parametrize(
    "hiding", [numpy.vectorize(lambda n, alpha, x: x), special.eval_genlaguerre, Bound()]
)
def test_a_function_that_hides_its_parameters_needs_no_call(hiding):
    assert arguments_of(hiding, Names("laguerre").offered) == "n, alpha, x"


def test_a_polynomial_in_sympys_own_dummy_x_is_read():
    channel = partial(InProcess, sympy, is_module=True)
    target = Function("sympy:laguerre_poly(n, alpha=alpha)", "laguerre", None, EXACT, channel, 60)
    assert target.ask(read_query(LAGUERRE_1)) == [1, -1]


def test_a_function_may_have_the_name_of_a_parameter():
    channel = partial(InProcess, SimpleNamespace(g=lambda n, g, x: 1), is_module=True)
    assert Function("here:g", "laguerre", None, {}, channel, 60).hello.name == "g(n, g, x)"


def test_a_parameter_that_is_not_used_gets_a_note():
    (note,) = function("gegenbauer(n, alpha, x)", "jacobi").notes
    assert "does not use beta" in note
    tied = json.loads(note.rpartition("declare ")[2])
    assert not function("gegenbauer(n, alpha, x)", "jacobi", tied).notes


@pytest.mark.parametrize(
    ("expression", "op", "cause"),
    [
        ("laguerre(n, a, x)", None, "'a' is not defined there, .* request's: alpha, g, x, eta"),
        ("laguerre(n, alpha", None, "is no Python expression"),
        ("laguerre(n, x)", None, "cannot be called so: missing a required argument"),
        ("xlag", None, "its parameter 'degree' is not one of"),
        ("math.hypot", None, "does not name its parameters"),
        ("laguerre(2, alpha, x)", None, "uses none of n, m"),
        ("laguerre", "zeros", "uses x, which zeros has not"),
        ("laguerre(2, alpha, 1)", "weight", "weight has a point"),
    ],
)
def test_a_slip_in_the_line_is_refused_before_the_run(expression, op, cause):
    with pytest.raises((DidNotStart, InvalidInput), match=cause):
        function(expression, "laguerre", op=op)


@pytest.mark.parametrize(
    ("declared", "cause"),
    [
        ("monic", "not JSON.*write it like"),
        ("[]", "not an object"),
        ('{"normalization": "any"}', "did you mean 'normalisation'"),
        ('{"only": {"size": [1]}}', "did you mean 'sizes'"),
        ('{"only": 3}', "only must be an object"),
        ('{"ops": ["zeros"]}', "given by --op"),
    ],
)
def test_a_slip_in_the_declaration_is_named(declared, cause):
    with pytest.raises(InvalidInput, match=cause):
        read_declared(declared)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"function": "mine:f"}, "needs exactly one"),
        ({"function": "f", "family": ("jacobi",)}, "write it as WHERE:EXPRESSION"),
        ({"function": "mine:f", "cmd": "mine"}, "not both"),
        ({"cmd": "mine", "declare": json.dumps(EXACT)}, "are for a function"),
        ({"cmd": "mine", "python": "python"}, "for --impl and --function"),
        ({"family": ("legendre", "jacobi")}, "checked alone"),
    ],
)
def test_options_that_do_not_go_together(options, cause):
    with pytest.raises(InvalidInput, match=cause):
        start_target(Options(**options))
