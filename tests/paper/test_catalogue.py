"""The catalogue is complete and up to date, and `miopspec explain` shows it."""

import re
from types import SimpleNamespace

import pytest

from miopspec.harness.cli import main
from miopspec.spec.equations import NUMBERS, Equation, catalogue, meanings
from miopspec.spec.requirements import REQUIREMENTS
from tests.paper import catalogue as generator
from tests.paper.pages import COMMAND

SPEC = generator.ROOT / "spec"


@pytest.fixture(scope="module")
def links():
    return generator.links()


def test_every_equation_has_a_meaning():
    assert len(NUMBERS) == 205
    assert set(meanings()) == set(NUMBERS)


def test_every_mark_names_an_equation(links):
    assert set(links) - set(NUMBERS) == set()


def test_every_equation_is_checked_or_is_notation(links):
    assert [n for n, equation in catalogue(links).items() if equation.status == "unchecked"] == []


def test_code_needs_an_everyday_test_whatever_else_it_has():
    equation = Equation("2.1", "H", notation="a name", code=["a.py::f"], slow_tests=["b.py::test"])
    assert equation.status == "unchecked"


def test_the_generated_files_are_up_to_date(links):
    files = generator.generated_files(links)
    stale = [name for name in files if (SPEC / name).read_text(encoding="utf-8") != files[name]]
    assert not stale, f"run `{COMMAND}`"


def test_marks_are_read_from_modules_functions_and_cases():
    slow_case = pytest.param(2, marks=[pytest.mark.slow, pytest.mark.equation("2.3")])

    @pytest.mark.equation("2.2")
    @pytest.mark.parametrize("n", [1, slow_case])
    def function(n): ...

    module = SimpleNamespace(pytestmark=pytest.mark.equation("2.1"), test_it=function)
    ((name, cases),) = generator.marked_tests(module, "file.py")
    assert name == "file.py::test_it"
    assert generator.equations_of(cases) == {"2.1": True, "2.2": True, "2.3": False}


@pytest.mark.parametrize("page", sorted(SPEC.glob("*.md")), ids=lambda page: page.name)
def test_links_between_files_lead_somewhere(page):
    prose = re.sub(r"```.*?```|\$`.*?`\$", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = set(re.findall(r"(?<!\\)\]\(([\w./-]+)[)#]", prose))
    assert [target for target in targets if not (SPEC / target).exists()] == []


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
    assert "2.63" not in listed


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
