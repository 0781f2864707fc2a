"""The targets are what they claim to be, by comparison with `Family` and without the suite."""

from fractions import Fraction as F
from functools import cache

import numpy
import pytest

from miopspec import Family
from miopspec.oracle.reading.conversion import exact_number, python_number
from tests.harness.floats.honest_algorithms import HONEST
from tests.harness.floats.narrow_offers import NARROW_OFFERS
from tests.harness.floats.plain import Plain
from tests.harness.floats.wrong_floats import WRONG_FLOATS
from tests.paper.literals import indices

PARAMETERS = {
    "meixner": {"beta": F(7, 3), "c": F(3, 7)},
    "little_q_laguerre": {"a": F(9, 7), "q": F(3, 5)},
    "little_q_jacobi": {"a": F(9, 7), "b": F(2, 7), "q": F(3, 5)},
    "racah": {"a": F(-8), "b": F(58, 3), "c": F(5, 7), "d": F(13, 11)},
    "q_racah": {"a": F(32), "b": F(1, 23003), "c": F(5, 11), "d": F(3, 7), "q": F(1, 2)},
    "wilson": {"a1": F(7, 3), "a2": F(11, 5), "a3": (F(9, 7), F(1)), "a4": (F(9, 7), F(-1))},
    "askey_wilson": {
        "a1": F(1, 5),
        "a2": F(5, 49),
        "a3": (F(12, 143), F(5, 143)),
        "a4": (F(12, 143), F(-5, 143)),
        "q": F(4, 9),
    },
    "laguerre": {"g": F(17, 7)},
    "jacobi": {"g": F(17, 7), "h": F(11, 6)},
}
POINTS = {
    "wilson": [{"x": F(5, 7)}, {"x": F(9, 4)}],
    "askey_wilson": [{"z": (F(3, 5), F(4, 5))}, {"z": (F(-5, 13), F(12, 13))}],
    "laguerre": [{"eta": F(4, 11)}, {"eta": F(7, 3)}],
    "jacobi": [{"eta": F(4, 11)}, {"eta": F(-2, 3)}],
}
TWO_TYPES = tuple(POINTS)


def points(family):
    return POINTS.get(family, [{"x": F(1)}, {"x": F(3)}])


def answer(target, op, family, changes=(), **fields):
    """Numbers are passed as the protocol's host would pass them."""

    def given(numbers):
        if target.arithmetic == "exact" or target.bits > 53:
            return numbers
        return {k: complex(*v) if isinstance(v, tuple) else float(v) for k, v in numbers.items()}

    if fields.get("point"):
        fields["point"] = given(fields["point"])
    result = getattr(target, op)(
        family=family, params=given(PARAMETERS[family] | dict(changes)), **fields
    )
    is_list = isinstance(result, list | numpy.ndarray)
    return [*map(as_fraction, result)] if is_list else as_fraction(result)


def as_fraction(number):
    return python_number(exact_number(number))


@cache
def true_polynomial(op, family, changes=(), **fields):
    return getattr(Family(family, **PARAMETERS[family] | dict(changes)), op)(**fields)


def requests(target, family):
    """Each op that the target has, with its fields."""
    only = getattr(target, "only", None) or {}
    is_mixed = family in TWO_TYPES and "types" not in only
    sets = ["", "1I", "1II 2I", "0II 1I 1II"] if is_mixed else ["", "1I", "2I 1I", "1I 0I 2I"]
    sets = ["1I"] if "index_sets" in only else sets
    singles = indices("2I 2II" if is_mixed else "2I")
    everything = [
        *((op, {"n": n}) for op in ("classical", "energy") for n in (0, 3)),
        *((op, {"index": index}) for op in ("virtual", "virtual_energy") for index in singles),
        *(("denominator", {"indices": indices(D)}) for D in sets),
        *(("multi_indexed", {"indices": indices(D), "n": 2}) for D in sets),
    ]
    ops = getattr(target, "ops", [op for op in Plain.ops if hasattr(target, op)])
    return [(op, fields) for op, fields in everything if op in ops]


def assert_is_right(target, family, changes=()):
    tolerance = 0 if target.arithmetic == "exact" else F(2) ** (18 - target.bits)
    normalisation = getattr(target, "normalisation", "paper")
    for op, fields in requests(target, family):
        truth = true_polynomial(op, family, changes, **fields)
        if op.endswith("energy"):
            pairs = [(answer(target, op, family, changes, **fields), truth)]
        else:
            values = [
                answer(target, op, family, changes, point=p, **fields) for p in points(family)
            ]
            true = [truth(**point) for point in points(family)]
            if normalisation == "monic":
                true = [value / truth.coefficients()[-1] for value in true]
            if normalisation == "any":
                assert values[0] != 0
                true = [value * values[0] / true[0] for value in true]
            pairs = zip(values, true, strict=True)
        for value, true_value in pairs:
            assert abs(value - true_value) <= tolerance * abs(true_value), (family, op, fields)


@pytest.mark.parametrize("target", HONEST.values(), ids=HONEST)
def test_an_honest_algorithm_is_right_on_benign_input(target):
    for family in target.families:
        assert_is_right(target, family)


@pytest.mark.parametrize("name", ["coefficients", "vandermonde", "expanded-wronskian"])
def test_honest_coefficients_are_right_on_benign_input(name):
    for family in HONEST[name].families:
        for op, fields in requests(HONEST[name], family):
            if not op.endswith("energy"):
                true = true_polynomial(op, family, (), **fields).coefficients()
                given = answer(HONEST[name], op, family, point=None, **fields)
                assert given == pytest.approx(true, rel=1e-6, abs=0), (family, op, fields)


SIX = "0I 1I 2I 3I 4I 6I"
NEAR_ONE = {"a": F(32, 31) ** 5, "b": F(1, 7), "c": F(6, 7), "q": F(31, 32)}
WITNESSES = {
    "WrongSignAtThreeIndices": {"D": "0I 1I 3I"},
    "WrongSignAtSixIndicesOfOneFamily": {"D": SIX},
    "WrongSignFromDegreeEleven": {"n": 11},
    "WrongSignAtHighDegreeFarOut": {"D": "1I", "n": 9, "point": {"x": F(9)}},
    "WrongSignFromFiveIndicesAndDegreeFive": {"D": "0I 1I 2I 3I 4I", "n": 5},
    "WrongSignWhereQIsNearOne": {"changes": NEAR_ONE},
    "HighCoefficientsNegated": {"n": 7, "point": None},
    "ReflectionWithoutItsSign": {"point": {"eta": F(-9, 10)}},
    "TypesGroupedWithoutTheSign": {"D": "0I 0II 1I 1II"},
    "SeventhDigitOnlyAtThreeIndices": {"D": "0I 1I 3I"},
    "EighthDigitFromDegreeEight": {"n": 8},
    "SeriesStopsAtTheTwelfthPower": {"n": 13, "point": {"x": F(13)}},
    "SeriesDropsTermsBelowAThreshold": {"n": 6, "point": {"eta": F(99, 100)}},
    "AsymptoticBranchTakenTooEarly": {"n": 7, "point": {"eta": F(41)}},
    "FactorialsIn64BitIntegers": {"n": 21},
    "GegenbauerWhereGEqualsH": {"changes": {"h": F(17, 7)}},
    "FirstOrderEnergyWhereQIsNearOne": {"op": "energy", "changes": {"q": F(31, 32)}},
    "TableOfPowersEndsAtFifteen": {"point": {"x": F(16)}},
    "LastSiteOffByOne": {"D": "1I 2I", "point": {"x": F(8)}},
    "SmallValuesFlushedToZero": {
        "n": 1,
        "changes": dict.fromkeys(["a1", "a2", "a3", "a4"], F(1, 10**7)),
        "point": {"x": F(1, 10**8)},
    },
    "GammaOverflowsAtLowDegree": {"changes": {"b": F(601, 3)}},
    "NaNAtOnePoint": {"D": "1I", "point": {"x": F(7)}},
    "JunkFromThreeIndices": {"D": "0I 1I 3I"},
    "JunkFromDegreeFifteen": {"D": "0I 1I", "n": 15},
    "WrongSignWhereTheParameterPassesTheDegree": {"n": 11, "changes": {"g": F(40, 3)}},
    "ZeroFromDegreeSix": {"D": "1I", "n": 6},
    "NaNFromTwoIndicesAndDegreeThree": {"D": "0I 1I"},
    "ExceptionFromDegreeTen": {"n": 10},
}
"""Where each fault shows, as far as that is not P_3 at the family's first point."""


def error_at(target, family, op=None, D="", n=3, changes=(), **point):
    """Relative, of a value or of the last coefficient."""
    changes = tuple(dict(changes).items())
    fields = {"n": n, "indices": indices(D)} if D else {"n": n}
    op = op or ("multi_indexed" if D else "classical")
    truth = true_polynomial(op, family, changes, **fields)
    if op != "energy":
        point = fields["point"] = point.get("point", points(family)[0])
        truth = truth(**point) if point else truth.coefficients()[-1]
    try:
        value = answer(target, op, family, changes, **fields)
    except Exception:
        return float("inf")
    return abs((value[-1] if isinstance(value, list) else value) / truth - 1)


@pytest.mark.parametrize("name", sorted(WRONG_FLOATS.keys() - {"GivesUpAtAnExactRoot"}))
def test_a_fault_shows_where_the_plain_transcription_is_accurate(name):
    wrong, witness = WRONG_FLOATS[name](), WITNESSES.get(name, {})
    honest_error = error_at(wrong.base, wrong.family, **witness)
    assert honest_error < 1e-3
    allowed = (honest_error + 2**-53) * 2 ** (53 - wrong.bits)
    assert error_at(wrong, wrong.family, **witness) > 100 * allowed
    for family in set(wrong.families) - {wrong.family}:
        assert error_at(wrong, family, D="1I") == error_at(wrong.base, family, D="1I")


@pytest.mark.parametrize("family", PARAMETERS)
def test_long_double_and_float32_keep_to_their_own_precision(family):
    for name in ("long-double", "float32"):
        errors = [error_at(HONEST[name], family, D=D, n=1) for D in ("0I", "1I", "2I")]
        assert min(errors) < 2 ** (5 - HONEST[name].bits)
        assert max(errors) > 2 ** (-5 - HONEST[name].bits)


def test_the_root_at_which_one_gives_up_is_a_root():
    wrong, request = WRONG_FLOATS["GivesUpAtAnExactRoot"](), {"n": 1, "point": {"x": F(2)}}
    changes = {"beta": F(2), "c": F(1, 2)}
    assert answer(wrong.base, "classical", "meixner", changes, **request) == 0
    with pytest.raises(ValueError, match="converge"):
        answer(wrong, "classical", "meixner", changes, **request)


def test_the_truncated_series_gives_its_known_wrong_value():
    wrong, at = WRONG_FLOATS["SeriesStopsAtTheTwelfthPower"](), {"x": F(20)}
    value = answer(wrong, "classical", "meixner", {"c": F(4, 5)}, n=20, point=at)
    assert round(float(value), 3) == 2.466


@pytest.mark.parametrize("name", NARROW_OFFERS)
def test_a_narrow_offer_is_right_and_its_twin_differs(name):
    correct, faulty = NARROW_OFFERS[name]
    changes = (("g", F(1, 2)),) if name.startswith("params") else ()
    for family in correct.families:
        assert_is_right(correct, family, changes)
    family = correct.families[0]
    D = indices("1I" if name.startswith("index_sets") else "1I 2I")
    op, fields = ("classical", {}) if changes else ("multi_indexed", {"indices": D})

    def ratios(n):
        return {
            answer(faulty, op, family, changes, n=n, point=point, **fields)
            / answer(correct, op, family, changes, n=n, point=point, **fields)
            for point in points(family)
        }

    assert ratios(1) == {1}
    assert max(ratios(6)) - min(ratios(6)) > 1e-10


@pytest.mark.parametrize("arithmetic", ["exact", "float"])
@pytest.mark.parametrize(
    ("kind", "op", "fields"),
    [
        ("types", "virtual", {"index": indices("1II")[0]}),
        ("types", "denominator", {"indices": indices("1I 1II")}),
        ("index_sets", "multi_indexed", {"indices": (), "n": 1}),
        ("params", "classical", {"n": 1}),
        ("multi_indexed", "denominator", {"indices": indices("1I")}),
    ],
)
def test_a_narrow_offer_objects_to_what_it_did_not_declare(kind, op, fields, arithmetic):
    for target in NARROW_OFFERS[f"{kind}-{arithmetic}"]:
        with pytest.raises(ValueError, match="not offered"):
            answer(target, op, "laguerre", point={"eta": F(1)}, **fields)
