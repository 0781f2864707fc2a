"""In every family the eigenfunctions are orthonormal, and solve the eigenvalue problem."""

from fractions import Fraction
from math import pi

import mpmath
import numpy
import pytest
import sympy
from flint import acb
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from scipy import special

from miopspec import Family, InvalidInput, Undefined, strategies
from miopspec.reference.families import FAMILIES
from miopspec.reference.numbers.balls import working_precision
from tests.api.test_operators import each_case
from tests.api.test_weights import nodes_and_weights

LATTICES, IMAGINARY_SHIFTS, DIFFERENTIAL = (
    [name for name, family in FAMILIES.items() if family.section == k] for k in (2, 3, 4)
)
ENDS = {"askey_wilson": pi, "jacobi": pi / 2}
EFFORTS = pytest.mark.parametrize("examples", [2, pytest.param(20, marks=pytest.mark.slow)])
TO_30_DIGITS = {"rel": 1e-25, "abs": 0}


@st.composite
def solved_systems(draw, name):
    """A family, an admissible index set, and the degrees to try."""
    D = draw(strategies.index_sets(name, min_size=1, max_size=3, max_degree=3))
    conjugate = name in IMAGINARY_SHIFTS and draw(st.booleans())
    family = Family(name, **draw(strategies.parameters(name, admitting=D, conjugate=conjugate)))
    highest = min(family._system.N or 6, 6)
    return family, D, sorted({0, 1, draw(st.integers(1, highest))})


def holds_for_drawn_systems(name, examples, statement):
    @settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(solved_systems(name))
    def check(drawn):
        with mpmath.workdps(60):
            statement(*drawn)

    check()


def quadrature_rules(family):
    """Ever more sites, or ever finer trapezoid rules in a variable that hides both ends."""
    if family._system.N is not None:
        yield from [(numpy.arange(family._system.N + 1), 1)] * 2
    for level in range(4, 14):
        t = numpy.linspace(-1, 1, 2**level + 1)[1:-1]
        if family.name in LATTICES:
            yield numpy.arange(2**level), 1
        elif family.name == "askey_wilson":  # whose integrand is periodic
            yield (t + 1) * pi / 2, pi / 2**level
        elif family.name == "jacobi":
            x = numpy.arctan(numpy.exp(2 * numpy.sinh(3 * t)))
            yield x, numpy.sin(2 * x) * numpy.cosh(3 * t) * 6 / 2**level
        else:
            x = numpy.exp(5 * t - numpy.exp(-5 * t - 2))
            yield x, x * (1 + numpy.exp(-5 * t - 2)) * 10 / 2**level


def are_orthonormal(family, D, degrees):
    previous = None
    for x, dx in quadrature_rules(family):
        rows = numpy.array([family.eigenfunction(D, n, x=x) for n in degrees])
        products = (rows * dx) @ rows.T
        if (
            previous is not None
            and abs(products - previous).max() < 1e-6 * products.diagonal().min()
        ):
            break
        previous = products
    assert abs(products - numpy.eye(len(degrees))).max() < 1e-7


@EFFORTS
@pytest.mark.parametrize("name", FAMILIES)
def test_the_eigenfunctions_are_orthonormal(name, examples):
    holds_for_drawn_systems(name, examples, are_orthonormal)


def are_eigenvectors_of_the_matrix(family, D, degrees):
    N = family._system.N
    size = 12 if N is None else N + 1
    whole_rows = slice(None, -1 if N is None else None)
    x, H = numpy.arange(size), family.hamiltonian(D, size)
    births, deaths = family.birth_rate(D, x=x), family.death_rate(D, x=x)
    assert H.diagonal() == pytest.approx(births + deaths, rel=1e-15)
    assert H.diagonal(1) == pytest.approx(-numpy.sqrt(births[:-1] * deaths[1:]), rel=1e-15)
    for n in degrees:
        phi = family.eigenfunction(D, n, x=x)
        residual = H @ phi - float(family.energy(n)) * phi
        assert (abs(residual) <= 1e-14 * abs(H) @ abs(phi))[whole_rows].all()


@EFFORTS
@pytest.mark.parametrize("name", LATTICES)
def test_they_are_eigenvectors_of_the_hamiltonian_of_the_rates(name, examples):
    holds_for_drawn_systems(name, examples, are_eigenvectors_of_the_matrix)


def solve_schroedingers_equation(family, D, degrees):
    x, h = Fraction(7, 9), Fraction(1, 10**15)
    U = family.potential(D, x=x, digits=40)
    for n in degrees:
        left, phi, right = (family.eigenfunction(D, n, x=x + k * h, digits=60) for k in (-1, 0, 1))
        curvature = (left - 2 * phi + right) * h.denominator**2
        assert curvature == pytest.approx((U - family.energy(n, digits=40)) * phi, rel=1e-20, abs=0)


@EFFORTS
@pytest.mark.parametrize("name", DIFFERENTIAL)
def test_they_solve_schroedingers_equation_with_the_potential(name, examples):
    holds_for_drawn_systems(name, examples, solve_schroedingers_equation)


def solve_the_difference_equation(family, D, degrees):
    """With φ_n = f_n φ₀, (3.1) splits into one equation for f_n and one for φ₀², free of roots."""
    system, x = family._system, mpmath.mpf(7) / 9
    q = system.parameters.get("q")
    i_gamma = 1j * (1 if q is None else mpmath.log(mpmath.mpf(int(q.p)) / int(q.q)))
    lowest, Xi = family.multi_indexed(D, 0), family.denominator(D)
    deformed = system.deformed(D)

    def V(y):
        return family.potential(D, x=y, digits=50)

    def ground_state_squared(y):
        """Continued to complex y."""
        with working_precision(200):
            plain = mpmath.mpmathify(deformed.continuous_weight(acb(mpmath.mpc(y))))
        Q = Xi(x=y - i_gamma / 2, digits=50) * Xi(x=y + i_gamma / 2, digits=50)
        return plain * lowest(x=y, digits=50) ** 2 / Q / family.norm(D, 0, digits=50)

    phi_0 = family.eigenfunction(D, 0, x=x, digits=50)
    assert ground_state_squared(x) == pytest.approx(phi_0**2, **TO_30_DIGITS)
    below, above = x - i_gamma / 2, x + i_gamma / 2
    flow = ground_state_squared(above) * V(above)
    assert ground_state_squared(below) * V(-below) == pytest.approx(flow, **TO_30_DIGITS)
    for n in degrees[1:]:
        P = family.multi_indexed(D, n)
        down, here, up = (
            P(x=y, digits=50) / lowest(x=y, digits=50) for y in (x - i_gamma, x, x + i_gamma)
        )
        left = V(x) * (down - here) + V(x).conjugate() * (up - here)
        assert left == pytest.approx(family.energy(n, digits=50) * here, **TO_30_DIGITS)
        scale = mpmath.sqrt(family.norm(D, 0, digits=50) / family.norm(D, n, digits=50))
        phi = family.eigenfunction(D, n, x=x, digits=50)
        assert phi == pytest.approx(scale * here * phi_0, **TO_30_DIGITS)


@EFFORTS
@pytest.mark.parametrize("name", IMAGINARY_SHIFTS)
def test_they_solve_the_difference_equation_with_the_potential(name, examples):
    holds_for_drawn_systems(name, examples, solve_the_difference_equation)


@each_case
def test_an_array_holds_the_nearest_double_to_each_value(name, parameters, D, end):
    family, x = Family(name, **parameters), [0, 1, 3] if isinstance(end, int) else [0.25, 1, "4/3"]
    expected = [float(family.eigenfunction(D, 2, x=each, digits=30)) for each in x]
    assert family.eigenfunction(D, 2, x=x).tolist() == expected
    weights = [float(family.weight(D, x=each, digits=30)) for each in x]
    assert family.weight(D, x=x).tolist() == weights


def test_nothing_overflows_on_the_way():
    family = Family("wilson", a1=4, a2="9/2", a3=1, a4="3/2")
    assert family.norm("1I", 45) > 1e308
    assert abs(family.eigenfunction("1I", 45, x=[1.0])) == pytest.approx([0.146], abs=1e-3)
    far = Family("laguerre", alpha=0).eigenfunction([], 600, x=[2000.0])  # e^−1000 is 0 in doubles
    assert far == pytest.approx([float(mpmath.laguerre(600, 0, 2000) * mpmath.exp(-1000))])


def test_the_norm_is_1_in_the_coordinate_given():
    x, dx = nodes_and_weights(-1, 1, 12)
    legendre = Family("jacobi", alpha=0, beta=0).eigenfunction([], 3, x=x)
    assert legendre == pytest.approx(3.5**0.5 * special.eval_legendre(3, x), rel=1e-14)
    in_eta = Family("jacobi", g=0.5, h=0.5).eigenfunction([], 3, eta=x)
    assert (in_eta**2 * dx).sum() == pytest.approx(1, rel=1e-14)


@pytest.mark.parametrize(
    ("family", "n", "point", "value"),
    [
        (Family("meixner", beta=2, c="1/4"), 0, {"x": 3}, Fraction(3, 16)),
        (Family("meixner", beta="1/2", c="2/3"), 1, {"eta": 1}, 0),
        (Family("laguerre", g="-7/50"), 1, {"x": "3/5"}, 0),
        (Family("laguerre", g=2), 1, {"x": 0}, 0),
        (Family("jacobi", g=2, h=2), 3, {"x": sympy.pi / 4}, 0),
        (Family("jacobi", g=sympy.sqrt(2), h=sympy.sqrt(2)), 3, {"eta": 0}, 0),
        (Family("askey_wilson", a1=0, a2=0, a3=0, a4=0, q="1/2"), 1, {"z": 1j}, 0),
    ],
)
def test_a_rational_value_is_exact(family, n, point, value):
    found = family.eigenfunction([], n, **point)
    assert (found, type(found)) == (value, Fraction)
    ((name, given),) = point.items()
    assert family.eigenfunction([], n, **{name: [given]}).tolist() == [value]


@pytest.mark.parametrize(
    ("family", "D", "point", "error", "cause"),
    [
        (Family("laguerre", g="7/4"), "2II", {"x": 1}, Undefined, "not admissible"),
        (Family("laguerre", g=2), "", {"x": [1.0, -1.0]}, InvalidInput, "x ≥ 0"),
        (Family("laguerre", alpha=-0.5), "", {"x": [0.0]}, Undefined, "infinite"),
        (Family("laguerre", g=2), "", {"x": 1, "eta": 1}, InvalidInput, "exactly one"),
        (Family("laguerre", g=sympy.Symbol("g")), "", {"x": 1}, InvalidInput, "free symbol"),
        (Family("meixner", beta=2, c=0.5), "", {"x": [0.5]}, InvalidInput, "on the lattice"),
    ],
)
def test_where_there_is_no_value_it_says_why(family, D, point, error, cause):
    with pytest.raises(error, match=cause):
        family.eigenfunction(D, 1, **point)
