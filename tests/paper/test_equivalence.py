"""An index set of both types gives the same polynomials as one of a single type."""

import pytest

from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.query import Query
from miopspec.reference.equivalence import single_type_equivalent
from tests.paper.idqm.samples import SYSTEMS
from tests.paper.literals import indices
from tests.paper.oqm.samples import JACOBI, LAGUERRE

WITH_TWO_TYPES = SYSTEMS | {"laguerre": LAGUERRE, "jacobi": JACOBI}


def monic(system, D, n):
    polynomial = coefficients(Query("multi_indexed", system, D, n))
    return [coefficient / polynomial[-1] for coefficient in polynomial]


@pytest.mark.equation("3.76")
@pytest.mark.parametrize("system", WITH_TWO_TYPES.values(), ids=WITH_TWO_TYPES)
@pytest.mark.parametrize("t", ["I", "II"])
def test_the_monic_polynomials_agree(system, t):
    for D in map(indices, ["1I 1II", "2II 0I", "3I 1II 1I", "2I 0II 1I 2II"]):
        shifted, single = single_type_equivalent(system, D, t)
        assert {index.type for index in single} == {t}
        for n in (0, 3):
            assert monic(system, D, n) == monic(shifted, single, n), (D, n)
