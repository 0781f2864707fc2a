"""The proofs' own arithmetic is right, and each of their steps can fail."""

import operator
from math import prod
from random import Random

import pytest
from flint import fmpq, fmpq_mat

from miopspec.reference import hypergeometric
from miopspec.reference.families import FAMILIES
from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm import case_b
from miopspec.reference.idqm import word as idqm_word
from miopspec.reference.oqm import word as oqm_word
from miopspec.reference.rdqm import normalisation
from miopspec.reference.rdqm import word as rdqm_word
from miopspec.reference.system import System
from tests.paper.proofs import telescoping
from tests.paper.proofs.branches import prove_no_hidden_branch
from tests.paper.proofs.factorials import Factorial
from tests.paper.proofs.forms import Forms
from tests.paper.proofs.induction import prove_step
from tests.paper.proofs.normalisation import prove_normalisation
from tests.paper.proofs.operators import NOT_COMPUTED, nested_determinant
from tests.paper.proofs.poles import require_no_pole
from tests.paper.proofs.rational import NAMES, ONE, ZERO, NotProved, number, symbol
from tests.paper.proofs.shift_relations import prove_shift_relations
from tests.paper.proofs.unknowns import free

a, i, j, k, n, s, x = map(symbol, "aijknsx")
every_family = pytest.mark.parametrize("family", FAMILIES)


def change(monkeypatch, owner, name, changed):
    """`changed` gets the true result, and then the arguments."""
    original = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: changed(original(*given), *given))


def test_rational_functions_agree_with_fractions():
    random = Random(0)
    point = dict.fromkeys(NAMES, fmpq(1)) | {"a": fmpq(3, 7), "x": fmpq(-11, 5), "k": fmpq(13)}

    def evaluated(f):
        return f.constant * prod(g.polynomial(*point.values()) ** e for g, e in f.powers.items())

    for _ in range(40):
        f, value = x, point["x"]
        for _ in range(6):
            name, c = random.choice("axk"), random.randint(1, 3)
            act = random.choice([operator.add, operator.sub, operator.mul, operator.truediv])
            f, value = act(symbol(name) + c, f), act(point[name] + c, value)
            assert evaluated(f) == value


def test_equal_functions_are_one_object():
    assert (x**2 - a**2) / (2 * a - 2 * x) is -(x + a) / 2
    assert (x + a) - a is not a
    assert i * x * i is -x
    assert (s**2) ** (1 - n) * s**n * s**n is s * s
    assert ((1 - s**k) * (k + a)).at(n - 1) is (s - s**n) * (n - 1 + a) / s
    assert (x / (a + x)).derivative() is a / (a + x) ** 2
    assert (((1 + x) / 2) ** k).derivative() is k * ((1 + x) / 2) ** (k - 1) / 2
    assert (a * s**k) ** (j + 1) is a * a**j * s ** (k * j + k)
    assert a**j is not a**k


def test_a_factorial_of_any_length_grows_by_its_last_term():
    rising = Factorial(term=lambda y: y, step=lambda y, n: y + n)
    assert rising(a, 2) is a * (a + 1)
    assert rising(a, j + 1) is rising(a, j) * (a + j) is a * rising(a + 1, j)
    with pytest.raises(NotProved, match="negative length"):
        rising(a, j - 1)


@pytest.mark.parametrize("spans", [[(0, 2), (1, 1), (0, 2)], [(0, 3), (0, 0), (0, 2), (0, 1)]])
def test_a_nested_determinant_needs_only_the_outer_coefficients(spans):
    random, positions = Random(0), range(len(spans))
    full = [[random.randint(1, 99) * (lo <= j <= hi) for j in positions] for lo, hi in spans]
    rows = [
        dict.fromkeys(range(lo, hi), NOT_COMPUTED) | {lo: number(row[lo]), hi: number(row[hi])}
        for row, (lo, hi) in zip(full, spans, strict=True)
    ]
    assert nested_determinant(rows, positions) is number(fmpq_mat(full).det())


@pytest.mark.parametrize("pole", [n - 7, k - n, 1 - s ** (n - 7), (n - 7) * a + k, a**n - a])
def test_a_pole_at_one_degree_is_seen(pole):
    require_no_pole(free("racah"), pole, 1 / (n * (n - 7 + a)), positive=[n])
    with pytest.raises(NotProved, match="no pole"):
        require_no_pole(free("racah"), 1 / pole, positive=[n])


@every_family
def test_a_factor_that_is_right_only_at_low_degrees_breaks_step_1(family, monkeypatch):
    def changed(b, system, n):
        return b * (1 + n * (n + 1))

    change(monkeypatch, FAMILIES[family], "backward_factor", changed)
    with pytest.raises(NotProved, match=r"telescopes|is short"):
        prove_shift_relations(family, None)


def test_a_series_that_is_right_only_at_low_degrees_breaks_step_1(monkeypatch):
    def changed(series, system, n, eta):
        return series._replace(scale=1 + system.a * n * (n - 1))

    change(monkeypatch, telescoping, "read_series", changed)
    with pytest.raises(NotProved, match=r"telescopes|is short"):
        prove_shift_relations("racah", None)


def test_relations_that_no_weight_reconciles_break_step_2(monkeypatch):
    def changed(terms, system, x):
        return terms[0], 2 * terms[1], terms[2]

    change(monkeypatch, FAMILIES["racah"], "virtual_backward_terms", changed)
    with pytest.raises(NotProved, match="the same unknowns"):
        Forms("racah").prove("case_a", ("I",))


def test_a_prefactor_that_is_wrong_at_one_size_breaks_step_3(monkeypatch):
    change(monkeypatch, case_b, "divisor", lambda d, _, D, size, eta: -d if size == 4 else d)
    forms = Forms("askey_wilson")
    forms.prove("case_b", ("I", "II"))
    with pytest.raises(NotProved, match="case_b equals the definition"):
        forms.prove("case_b", ("I", "II", "I"))


def test_a_constant_that_all_forms_share_breaks_step_4(monkeypatch):
    change(monkeypatch, normalisation, "d_tilde_squared", lambda d, *_: -d)
    Forms("racah").prove("case_a", ("I",))
    with pytest.raises(NotProved, match="= 1"):
        prove_normalisation("racah", 1)


@pytest.mark.parametrize(
    "is_special",
    [
        lambda _, v: v == 7,
        lambda _, v: not v,
        lambda _, v: v > 30,
        lambda _, v: v in {7},
        lambda _, v: {(7, "I"): True}.get((v, "I")),
        lambda system, _: system.a1 == system.a2,
        lambda system, _: system in {free("wilson")},
    ],
)
def test_a_formula_cannot_branch_on_a_degree_or_a_parameter(is_special, monkeypatch):
    def changed(energy, system, v, t):
        return ZERO if is_special(system, v) else ONE * energy

    change(monkeypatch, FAMILIES["wilson"], "virtual_energy", changed)
    with pytest.raises(NotProved, match="branches"):
        Forms("wilson").prove("case_b", ("I",))


@pytest.mark.parametrize(
    "is_special",
    [
        lambda n: n == 7,
        lambda n: n > 30,
        lambda n: n in {7},
        lambda n: n < -5,
        lambda n: n % 50 == 9,
    ],
)
def test_a_P_that_is_wrong_at_some_degrees_breaks_step_1(is_special, monkeypatch):
    change(monkeypatch, System, "P", lambda P, _, n, eta: ONE if is_special(n) else P)
    with pytest.raises((NotProved, TypeError), match=r"branches|unsupported operand"):
        prove_shift_relations("meixner", None)


def caught(v):
    try:
        return v == 7
    except AssertionError:
        return False


@pytest.mark.parametrize(
    "is_special",
    [
        lambda v: isinstance(v, int) and v == 7,
        lambda v: type(v) is int and v > 30,
        lambda v: str(v) == "7",
        lambda v: f"{v}" == "7",
        caught,
    ],
)
def test_a_formula_cannot_treat_a_number_otherwise_than_a_symbol(is_special, monkeypatch):
    true = FAMILIES["meixner"].virtual_energy
    monkeypatch.setattr(
        FAMILIES["meixner"], "virtual_energy", lambda s, v, t="I": true(s, v) + is_special(v)
    )
    with pytest.raises(NotProved, match="tell a symbol apart"):
        prove_no_hidden_branch("meixner")


@pytest.mark.parametrize(
    "rising",
    [lambda a, n: product(a + k for k in range(n)[:30]), lambda a, n: product([a]) * (n != 7)],
)
def test_a_loop_cannot_count_its_passes(rising, monkeypatch):
    monkeypatch.setattr(hypergeometric, "rising", rising)
    with pytest.raises(NotProved, match="every length alike"):
        prove_no_hidden_branch("meixner")


@pytest.mark.parametrize(
    ("family", "module"), [("racah", rdqm_word), ("wilson", idqm_word), ("jacobi", oqm_word)]
)
def test_a_factor_that_is_right_only_at_low_levels_breaks_step_5(family, module, monkeypatch):
    def changed(column, *_):
        def backward(k):
            return column.backward(k) * (1 + prod(k + level for level in range(-2, 3)))

        return column._replace(backward=backward)

    change(monkeypatch, module, "last_column", changed)
    with pytest.raises(NotProved, match="proportional"):
        prove_step(family)
