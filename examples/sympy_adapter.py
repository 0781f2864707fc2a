"""SymPy's Laguerre and Jacobi polynomials, as they are: the verdict is on SymPy.

Run:  miopspec check --impl examples.sympy_adapter:SymPy
"""

from fractions import Fraction
from typing import Any

import sympy
from sympy import Expr, Rational, S, assoc_laguerre, jacobi

Numbers = dict[str, Fraction]


class SymPy:
    name = f"SymPy {sympy.__version__}"
    arithmetic = "exact"
    families = ("laguerre", "jacobi")
    ops = ("classical", "virtual")

    def classical(self, family: str, params: Numbers, n: int, point: Numbers) -> Expr:
        alpha, eta = Rational(params["g"]) - S.Half, Rational(point["eta"])
        if family == "laguerre":
            return assoc_laguerre(n, alpha, eta)
        return jacobi(n, alpha, Rational(params["h"]) - S.Half, eta)

    def virtual(self, family: str, params: Numbers, index: Any, point: Numbers) -> Expr:
        """ξ_v is P_v with g or h reflected about 1/2, or for Laguerre's type I with η negated."""
        if index.type == "II":
            params = params | {"g": 1 - params["g"]}
        elif family == "jacobi":
            params = params | {"h": 1 - params["h"]}
        else:
            point = {"eta": -point["eta"]}
        return self.classical(family, params, index.degree, point)
