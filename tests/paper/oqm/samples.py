"""Generic Laguerre and Jacobi systems and points."""

import pytest
from flint import fmpq

from tests.paper.literals import MP, build, in_mpmath

LAGUERRE, JACOBI = build("laguerre", "17/7"), build("jacobi", "17/7 14/5")
ETA, X = fmpq(4, 11), MP.mpf(7) / 13

exact = pytest.mark.parametrize("system", [LAGUERRE, JACOBI], ids=["laguerre", "jacobi"])
numerical = pytest.mark.parametrize(
    "system", [in_mpmath(LAGUERRE), in_mpmath(JACOBI)], ids=["laguerre", "jacobi"]
)
both_types = pytest.mark.parametrize("t", ["I", "II"])
