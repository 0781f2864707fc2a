"""An array of points gives the nearest double to each true value."""

import array
import subprocess
import sys
from fractions import Fraction
from math import inf, nan

import numpy
import pytest
from numpy.testing import assert_array_equal
from scipy.special import eval_legendre

from benchmarks.cases import FLOAT_SYSTEMS
from miopspec import Family, InvalidInput, Undefined, assert_close

ODD = Family("jacobi", g=2.3, h=2.3).classical(5)
ONE_MINUS = Family("laguerre", alpha=0).classical(1)


def nearest(exact):
    return complex(*map(float, exact)) if isinstance(exact, tuple) else exact + 0.0


def assert_same(found, expected):
    assert_array_equal(found, numpy.array(expected), strict=True)


@pytest.mark.parametrize("name", FLOAT_SYSTEMS)
def test_every_family_and_coordinate(name):
    family = Family(name, **FLOAT_SYSTEMS[name][0])
    polynomial = family.multi_indexed("1I,2I", 3)
    points = numpy.random.default_rng(0).uniform(-2, 2, (2, 3, 2))
    for coordinate in family._system.coordinate_names:
        for given in (points, points[0, :1] + 0.5j):
            found = polynomial(**{coordinate: given})
            one_by_one = [polynomial(**{coordinate: point}, digits=60) for point in given.flat]
            assert found.shape == given.shape
            assert found.ravel().tolist() == [*map(complex, one_by_one)]


@pytest.mark.parametrize("kind", ["?", "i1", "u8", "f2", "f4", ">f8", "g", "c8", "c16", "G", "O"])
def test_each_entry_is_the_number_that_it_holds(kind):
    points = numpy.array([0, 1.1, 3.7]).astype(kind)
    expected = [nearest(ODD(eta=point + 0)) for point in points]
    assert_same(ODD(eta=points), numpy.array(expected, complex if kind[0] in "cG" else float))


@pytest.mark.parametrize(
    "points", [[0, 1, 2], (0, 1, 2), range(3), array.array("d", [0, 1, 2]), ["0", "1", "4/2"]]
)
def test_any_sequence_serves(points):
    assert_same(ONE_MINUS(x=points), [1.0, 0.0, -1.0])


def test_a_pair_is_a_complex_number():
    assert ONE_MINUS(x=(1, 2)) == ONE_MINUS(x=("1", "2")) == (0, -2)
    assert_same(ONE_MINUS(x=[1, 2]), [0.0, -1.0])


def test_the_ends_of_the_doubles():
    points = [0.0, 5e-324, 1e308, -1e308, 10**400, Fraction(1, 10**400), nan, inf]
    assert_same(ODD(eta=points), [0.0, 3e-323, inf, -inf, inf, 0.0, nan, nan])


def test_a_tie_goes_to_even_and_a_near_tie_does_not():
    points = [-(2.0**-53), -3 * 2.0**-53, -(Fraction(1, 2**53) + Fraction(1, 3**500))]
    assert_same(ONE_MINUS(x=points), [1.0, 1 + 2.0**-51, 1 + 2.0**-52])
    thirds = Family("laguerre", alpha="1/3").classical(1)  # which no ball holds exactly
    assert_same(thirds(x=[Fraction(1, 3) + Fraction(p) for p in points[:2]]), [1.0, 1 + 2.0**-51])


def test_empty_and_masked_arrays():
    assert_same(ODD(eta=[]), [])
    assert_same(ODD(eta=numpy.empty((0, 3), complex)), numpy.empty((0, 3), complex))
    assert ONE_MINUS(x=numpy.ma.array([3, 4], mask=[0, 1])).tolist() == [-2.0, None]


def test_singular_parameters():
    assert_same(Family("jacobi", alpha=-2, beta=-2).classical(5)(x=[0.5, 1]), [27 / 512, 0.0])
    with pytest.raises(Undefined):
        Family("meixner", beta=-2, c=0.5).classical(5)(x=[0.5, 1])


def test_a_high_degree_agrees_with_scipy():
    points = numpy.linspace(-1, 1, 9)
    found = Family("jacobi", alpha=0, beta=0).classical(2501)(x=points)
    assert found == pytest.approx(eval_legendre(2501, points), abs=1e-10)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([[1, 2], [3]], "differ in length"),
        ([numpy.zeros((2, 2)), numpy.zeros((2, 3))], "differ in length"),
        ([None], "None is not"),
        (numpy.array(["2020"], "M8[Y]"), "does not hold numbers"),
    ],
)
def test_what_is_no_array_of_numbers_is_refused(points, cause):
    with pytest.raises(InvalidInput, match=cause):
        ODD(eta=points)


def test_only_an_array_needs_numpy():
    program = (
        "import sys; sys.modules['numpy'] = None; import miopspec\n"
        "P = miopspec.Family('laguerre', alpha=0).classical(1)\n"
        "miopspec.assert_close(-2.0, P, x=3); print(P(x=3, digits=5)); P(x=[1, 2, 3])"
    )
    finished = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert finished.stdout == "-2.0\n"
    assert "needs NumPy: pip install numpy" in finished.stderr


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        (["0.5", "1"], [0.5, 0.0]),
        ([(1, 2), (3, 4)], [-2j, -2 - 4j]),
        ([(1, 2), 3], [-2j, -2 + 0j]),
        ([[(1, 2)], [("3", "4")]], [[-2j], [-2 - 4j]]),
        ([[1, 2], [3, 4]], [[0.0, -1.0], [-2.0, -3.0]]),
        (([1, 2], [3, 4]), [[0.0, -1.0], [-2.0, -3.0]]),
        ([(1, 2, 3)], [[0.0, -1.0, -2.0]]),
        ([numpy.array(1 + 2j), numpy.array("1/2")], [-2j, 0.5 + 0j]),
    ],
)
def test_at_any_depth_a_list_is_an_array_and_a_tuple_of_two_a_complex_number(points, expected):
    assert_same(ONE_MINUS(x=points), expected)
    assert_close(expected, ONE_MINUS, x=points)


def test_an_array_without_axes_is_the_number_in_it():
    assert ONE_MINUS(x=numpy.array(1 + 2j)) == (0, -2)
    assert ONE_MINUS(x=numpy.array("1/4")) == ONE_MINUS(x=numpy.ma.array(0.25)) == 0.75


@pytest.mark.parametrize("hidden", [numpy.ma.masked, numpy.ma.array(3.0, mask=True)])
def test_the_number_under_a_mask_is_never_read(hidden):
    assert ONE_MINUS(x=[0.5, hidden]).tolist() == [0.5, None]
    rows = [numpy.ma.array([1.0, 2.0], mask=[True, False]), [hidden, 3]]
    assert ONE_MINUS(x=rows).tolist() == [[None, -1.0], [None, -2.0]]
    assert_close([0.5, 7.0], ONE_MINUS, x=[0.5, hidden])
    for ask in (
        lambda: ONE_MINUS(x=hidden),
        lambda: ONE_MINUS(x=(1, hidden)),
        lambda: ONE_MINUS(x=[(hidden, 1)]),
        lambda: Family("laguerre", g=hidden),
        lambda: Family("wilson", a1=[1, hidden], a2=1, a3=1, a4=1),
    ):
        with pytest.raises(InvalidInput, match="masked"):
            ask()
    with pytest.raises(InvalidInput):
        Family("laguerre", g=1).classical(hidden)


def test_a_time_is_no_number():
    with pytest.raises(InvalidInput, match="time"):
        ONE_MINUS(x=numpy.timedelta64(3, "ns"))
