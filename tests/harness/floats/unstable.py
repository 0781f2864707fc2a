"""Correct code that loses its digits in ways that a low degree does not prevent."""

import math

import numpy

from tests.harness.floats.plain import Plain


class ForwardInX:
    """Meixner's difference equation, from P(0) = 1 up to the site."""

    arithmetic, bits, families = "float", 53, ("meixner",)

    def classical(self, family, params, n, point):
        beta, c = params["beta"], params["c"]
        below, here = 0.0, 1.0
        for x in range(round(point["x"])):
            birth, death = c * (x + beta), x
            above = ((birth + death - (1 - c) * n) * here - death * below) / birth
            below, here = here, above
        return here


class Cosine:
    """T_n(x) = cos(n acos x), in Jacobi's normalisation."""

    arithmetic, bits, families = "float", 53, ("jacobi",)
    features = ("textbook_range",)

    def __init__(self):
        self.only = {"params": {"g": [0], "h": [0]}}

    def classical(self, family, params, n, point):
        return math.comb(2 * n, n) / 4**n * math.cos(n * math.acos(point["eta"]))


UNSTABLE = {
    "forward-in-x": ForwardInX(),
    "cosine": Cosine(),
    "float16": Plain(
        "cofactor", "recurrence", numpy.float16, families=("laguerre",), ops=("classical",)
    ),
}
