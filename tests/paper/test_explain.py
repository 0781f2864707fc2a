"""`miopspec explain`."""

import re
from types import SimpleNamespace

import pytest

from miopspec.harness.cli import main
from miopspec.harness.commands.plain_math import plain_math, plain_prose
from miopspec.spec.equations import NUMBERS, catalogue
from miopspec.spec.requirements import REQUIREMENTS
from miopspec.spec.statements import statements
from tests.paper.catalogue import ROOT


@pytest.fixture
def explain(capsys):
    def run(*words):
        status = main(["explain", *words])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run


def test_explain_lists_every_equation_number_first(explain):
    assert tuple(line.split()[0] for line in explain().out.splitlines()) == NUMBERS


@pytest.mark.parametrize("subject", ["2.80", "(2.80)"])
def test_explain_gives_meaning_code_tests_and_erratum(explain, subject):
    out = explain(subject).out
    assert out.startswith("(2.80) Case A")
    assert "reference/rdqm/operators.py::case_a_coefficients" in out
    assert "def case_a_coefficients(" in out
    assert "test_operators.py::test_erratum_phi_at_zero_serves_meixner_only" in out
    assert "Meixner only" in out


def test_explain_links_equations_and_requirements(explain):
    assert "FORMS" in explain("2.91").out
    out = explain("shift-forward").out
    assert out.startswith("SHIFT-FORWARD: ")
    assert f"(2.52) {catalogue()['2.52'].meaning}" in out


def test_explain_knows_every_requirement(explain):
    assert [line.split()[0] for line in explain("--requirements").out.splitlines()] == [
        *REQUIREMENTS
    ]
    for name, requirement in REQUIREMENTS.items():
        assert requirement.statement in explain(name).out


def test_explain_lists_the_errata(explain):
    listed = {line.split()[0] for line in explain("--errata").out.splitlines()}
    assert {"2.64", "2.80", "2.93", "3.42"} <= listed
    assert not {"2.63", "3.39"} & listed


@pytest.mark.parametrize(
    ("subject", "message"),
    [
        ("2.101", "no equation 2.101; its equations are 2.1 to 2.100, 3.1 to 3.97, 4.1 to 4.8"),
        ("shift-foward", "did you mean SHIFT-FORWARD?"),
        ("", "--requirements lists the IDs"),
    ],
)
def test_explain_says_what_it_does_not_know(explain, subject, message):
    result = explain(subject)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_an_equation_without_code_shows_its_formula(explain):
    out = explain("2.71").out
    assert "∏_{k=1}^{m−1}" in out
    assert "(D̂_j g)(x) = q_j(x) g(x)+r_j(x) g(x+1)." in out
    assert "spec/derivation.md" in out


def test_latex_is_the_formula_of_the_page(explain):
    comment, formula = explain("2.32", "--latex").out.splitlines()
    assert comment == "% The auxiliary function is a difference of η:"
    assert f"```math\n{formula}\n```" in (ROOT / "spec" / "states.md").read_text(encoding="utf-8")


def test_latex_makes_one_expression_of_several_formulas(explain):
    assert explain("--latex", "(2.18)").out.splitlines() == [
        r"\begin{gathered}",
        r"B(x)=c(x+\beta)\quad\text{(meixner)}\\",
        r"D(x)=x\quad\text{(meixner)}",
        r"\end{gathered}",
    ]


@pytest.mark.parametrize("words", [[], ["DEGREE"], ["--errata"]])
def test_latex_needs_an_equation(explain, words):
    result = explain("--latex", *words)
    assert (result.status, result.out) == (2, "")
    assert "--latex needs the number of an equation" in result.err


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\frac{a+b}{c-d}", "(a+b)/(c−d)"),
        (r"\dfrac{(a+b)(c-1)}{2n}", "(a+b)(c−1)/(2n)"),
        (r"\frac1{\varphi_M(0)}x+\tfrac12-v", "1/φ_M(0) · x+1/2−v"),
        (r"q^{n+1}a_1b^{-2}q^xc", "q^{n+1} a₁b⁻²q^x c"),
        (r"\prod_{j\lt k}x_j\lt1", "∏_{j<k} x_j < 1"),
        ("a=b,\\qquad\nc=d", "a = b,\nc = d"),
        (r"\begin{aligned}a&=-1&&\text{q-Racah,}\\b&=2\end{aligned}", "a = −1   q-Racah,\nb = 2"),
    ],
)
def test_plain_text_keeps_the_meaning(latex, text):
    assert plain_math(latex) == text


def test_plain_text_loses_no_symbol():
    """pylatexenc drops a macro that it does not know, without a word."""
    written = " ".join(f"{statement.caption} {statement.latex}" for statement in statements())
    layout = {"begin", "end", "bigl", "bigr", "Bigl", "Bigr", "quad", "qquad", "mathrm", "text"}
    macros = set(re.findall(r"\\([a-zA-Z]+)", written)) - layout
    assert {name for name in macros if plain_math(rf"x\{name} AB") in ("xAB", "x AB")} == set()


def test_no_markup_is_left_in_plain_text():
    for _, _, caption, latex in statements():
        assert not re.search(r"[\\$&]|\]\(\w+\.md", plain_math(latex) + plain_prose(caption)), latex
