"""All nine classical families from mpmath's functions, as they are: the verdict is on mpmath.

Run:  miopspec check --impl examples.mpmath_adapter:Mpmath
"""

from collections.abc import Callable
from typing import Any

import mpmath

Number = Any  # mpmath has no type annotations.
Numbers = dict[str, Number]

# A context of our own, so that nothing else in the process can change the precision.
mp = mpmath.mp.clone()
mp.prec = 53


def meixner(n: int, x: Number, beta: Number, c: Number) -> Number:  # (2.20)
    return mp.hyper([-n, -x], [beta], 1 - 1 / c)


def little_q_laguerre(n: int, x: Number, a: Number, q: Number) -> Number:  # (2.24)
    return mp.qhyper([q**-n, q**-x], [], q, q**x / a)


def little_q_jacobi(n: int, x: Number, a: Number, b: Number, q: Number) -> Number:  # (2.24)
    return mp.qhyper([q**-n, a * b * q ** (n + 1), q**-x], [b * q], q, q**x / a)


def racah(n: int, x: Number, a: Number, b: Number, c: Number, d: Number) -> Number:  # (2.30)
    d_tilde = a + b + c - d - 1
    return mp.hyper([-n, n + d_tilde, -x, x + d], [a, b, c], 1)


def q_racah(n: int, x: Number, a: Number, b: Number, c: Number, d: Number, q: Number) -> Number:
    d_tilde = a * b * c / (d * q)
    return mp.qhyper([q**-n, d_tilde * q**n, q**-x, d * q**x], [a, b, c], q, q)  # (2.30)


def wilson(n: int, x: Number, a1: Number, a2: Number, a3: Number, a4: Number) -> Number:  # (3.11)
    upper = [-n, n + a1 + a2 + a3 + a4 - 1, a1 + 1j * x, a1 - 1j * x]
    lower = [a1 + a2, a1 + a3, a1 + a4]
    return mp.fprod(mp.rf(b, n) for b in lower) * mp.hyper(upper, lower, 1)


def askey_wilson(  # (3.11)
    n: int, z: Number, a1: Number, a2: Number, a3: Number, a4: Number, q: Number
) -> Number:
    upper = [q**-n, a1 * a2 * a3 * a4 * q ** (n - 1), a1 * z, a1 / z]
    lower = [a1 * a2, a1 * a3, a1 * a4]
    return a1**-n * mp.fprod(mp.qp(b, q, n) for b in lower) * mp.qhyper(upper, lower, q, q)


def laguerre(n: int, eta: Number, g: Number) -> Number:
    return mp.laguerre(n, g - 0.5, eta)


def jacobi(n: int, eta: Number, g: Number, h: Number) -> Number:
    return mp.jacobi(n, g - 0.5, h - 0.5, eta)


# Each family's P_n, and the coordinate that it reads.
POLYNOMIALS: dict[str, tuple[Callable[..., Number], str]] = {
    "meixner": (meixner, "x"),
    "little_q_laguerre": (little_q_laguerre, "x"),
    "little_q_jacobi": (little_q_jacobi, "x"),
    "racah": (racah, "x"),
    "q_racah": (q_racah, "x"),
    "wilson": (wilson, "x"),
    "askey_wilson": (askey_wilson, "z"),
    "laguerre": (laguerre, "eta"),
    "jacobi": (jacobi, "eta"),
}

# The parameters that a twist changes: (2.35), (3.16) and their analogues for §4.
TWISTS: dict[tuple[str, str], Callable[[Numbers], Numbers]] = {
    ("meixner", "I"): lambda p: {"c": 1 / p["c"]},
    ("little_q_laguerre", "I"): lambda p: {"a": 1 / p["a"]},
    ("little_q_jacobi", "I"): lambda p: {"a": 1 / p["a"]},
    ("racah", "I"): lambda p: {k: p["d"] - p[k] + 1 for k in ("a", "b")},
    ("q_racah", "I"): lambda p: {k: p["d"] * p["q"] / p[k] for k in ("a", "b")},
    ("wilson", "I"): lambda p: {k: 1 - p[k] for k in ("a1", "a2")},
    ("wilson", "II"): lambda p: {k: 1 - p[k] for k in ("a3", "a4")},
    ("askey_wilson", "I"): lambda p: {k: p["q"] / p[k] for k in ("a1", "a2")},
    ("askey_wilson", "II"): lambda p: {k: p["q"] / p[k] for k in ("a3", "a4")},
    ("laguerre", "II"): lambda p: {"g": 1 - p["g"]},
    ("jacobi", "I"): lambda p: {"h": 1 - p["h"]},
    ("jacobi", "II"): lambda p: {"g": 1 - p["g"]},
}


class Mpmath:
    name = f"mpmath {mpmath.__version__}"
    arithmetic = "float"
    bits = mp.prec
    families = tuple(POLYNOMIALS)
    ops = ("classical", "virtual")
    features = ("complex",)

    def classical(self, family: str, params: Numbers, n: int, point: Numbers) -> Number:
        polynomial, coordinate = POLYNOMIALS[family]
        converted = {name: mp.convert(value) for name, value in params.items()}
        # The polynomials are real, although the series of §3 have complex terms.
        return mp.re(polynomial(n, mp.convert(point[coordinate]), **converted))

    def virtual(self, family: str, params: Numbers, index: Any, point: Numbers) -> Number:
        """ξ_v is P_v at twisted parameters, (2.39) and (3.18). Laguerre's type I negates η."""
        if (family, index.type) == ("laguerre", "I"):
            return self.classical(family, params, index.degree, {"eta": -point["eta"]})
        twisted = params | TWISTS[family, index.type](params)
        return self.classical(family, twisted, index.degree, point)
