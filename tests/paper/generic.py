"""Generic systems of all nine families, with index sets and their polynomials."""

import pytest

from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.query import Query
from tests.paper.idqm.samples import SYSTEMS as ANALYTIC
from tests.paper.literals import indices
from tests.paper.oqm.samples import JACOBI, LAGUERRE
from tests.paper.rdqm.samples import GENERIC

SYSTEMS = {system.name: system for system in [*GENERIC, LAGUERRE, JACOBI]} | ANALYTIC
every_family = pytest.mark.parametrize("system", SYSTEMS.values(), ids=SYSTEMS)


def index_sets(system):
    """Out of order, and of mixed type where there are two."""
    one_type = ["", "2I", "3I 1I", "0I 4I 2I"]
    mixed = ["1II", "2II 0II", "1I 2II", "2II 1I", "1II 2I 0II", "2I 1II 0I"]
    return [*map(indices, one_type + mixed if "II" in system.types else one_type)]


def polynomial(system, D, n=None):
    """The coefficients of P_{D,n}, or of Ξ_D, from the defining determinant."""
    return coefficients(Query("denominator" if n is None else "multi_indexed", system, D, n or 0))
