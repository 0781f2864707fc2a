"""Other correct ways to the derived ops, which the suite must not accuse."""

from math import factorial, gamma, sqrt

import numpy
from numpy.polynomial import polynomial

from tests.harness.floats.plain import Plain
from tests.harness.solved import data
from tests.harness.solved.plain import DERIVED, Solved

CLASSICAL = {"families": ("laguerre", "jacobi"), "limits": {"indices": 0}}
FINITE = ("racah", "q_racah")


class SciPyRoots:
    """Golub and Welsch's eigenvalues, each improved by one step of Newton's method."""

    arithmetic, bits, ops = "float", 53, ("zeros",)
    families, limits = CLASSICAL.values()

    def zeros(self, family, params, indices, n):
        from scipy import special

        roots = special.roots_jacobi if family == "jacobi" else special.roots_genlaguerre
        return roots(n, *(each - 0.5 for each in params.values()))[0] if n else []


class FromCoefficients(Solved):
    """Everything from interpolated coefficients: Horner's rule, and the companion matrix."""

    ops = ("derivative", "zeros")

    @numpy.errstate(all="ignore")
    def derivative(self, family, params, indices, n, order, point):
        coefficients = self.multi_indexed(family, params, indices, n, None)
        return polynomial.polyval(point["eta"], polynomial.polyder(coefficients, order))

    @numpy.errstate(all="ignore")
    def zeros(self, family, params, indices, n):
        return [*polynomial.polyroots(self.multi_indexed(family, params, indices, n, None))]


class ShiftedDerivative(Solved):
    """The textbook's rule: a derivative of P_n is a multiple of P_{n−1} at λ+δ."""

    ops = ("derivative",)
    families, limits = CLASSICAL.values()

    def derivative(self, family, params, indices, n, order, point):
        system, factor = self.system(family, params), 1
        for k in range(order):
            system, factor = system.shifted(1), factor * system.derivative_factor(n - k)
        return factor * self.P(system, n - order, point["eta"]) if order <= n else 0.0


class NaiveGamma(Solved):
    """Γ itself, which overflows long before the norm does."""

    ops = ("norm", "eigenfunction")
    families = CLASSICAL["families"]

    def classical_norm(self, family, params, n):
        g, h = params["g"], params.get("h")
        top = gamma(n + g + 0.5) / (2 * factorial(n))
        return top * gamma(n + h + 0.5) / ((2 * n + g + h) * gamma(n + g + h)) if h else top


class SummedNorm(Solved):
    """The sum that defines it."""

    ops, families = ("norm",), FINITE

    def norm(self, family, params, indices, n):
        points = ({"x": x} for x in range(data.last_site(params) + 1))
        return sum(
            self.weight(family, params, indices, point)
            * self.multi_indexed(family, params, indices, n, point) ** 2
            for point in points
        )


class Diagonalised(Solved):
    """Eigenvectors of the Hamiltonian's matrix. Their error is absolute, and their sign any."""

    ops, families, normalisation = ("eigenfunction",), FINITE, "any"

    def eigenfunction(self, family, params, indices, n, point):
        points = [{"x": x} for x in range(data.last_site(params) + 1)]
        B, D = (
            numpy.array([rate(family, params, indices, each) for each in points])
            for rate in (self.birth_rate, self.death_rate)
        )
        matrix = numpy.diag(B + D) - numpy.diag(numpy.sqrt(abs(B[:-1] * D[1:])), -1)
        return numpy.linalg.eigh(matrix)[1][round(point["x"]), n]


class Rescaled(Solved):
    """Each polynomial times a constant, and the weight times another."""

    normalisation, ops = "any", ("multi_indexed", *DERIVED)

    def factor(self, family, params, indices, n):
        return (-3) ** len(indices) / (n - 2.5)

    def weights_factor(self, params, indices):
        return 7 + len(indices) + abs(sum(params.values()))

    def multi_indexed(self, family, params, indices, n, point):
        found = Plain.multi_indexed(self, family, params, indices, n, point)
        return found if point is None else self.factor(family, params, indices, n) * found

    def derivative(self, family, params, indices, n, **fields):
        found = super().derivative(family, params, indices, n, **fields)
        return self.factor(family, params, indices, n) * found

    def weight(self, family, params, indices, point):
        return self.weights_factor(params, indices) * super().weight(family, params, indices, point)

    def norm(self, family, params, indices, n):
        factor = self.factor(family, params, indices, n) ** 2 * self.weights_factor(params, indices)
        return factor * super().norm(family, params, indices, n)

    def eigenfunction(self, family, params, indices, n, point):
        sign = numpy.sign(self.factor(family, params, indices, n))
        return sign * super().eigenfunction(family, params, indices, n, point)


class Monic(Rescaled):
    normalisation = "monic"
    families, limits = CLASSICAL.values()

    def factor(self, family, params, indices, n):
        system, factor = self.system(family, params), 1
        for k in range(n):
            system, factor = system.shifted(1), factor * (n - k) / system.derivative_factor(n - k)
        return factor


class Orthonormal(Rescaled):
    """Its norms are all the weight's constant."""

    ops, domain = ("multi_indexed", "derivative", "weight", "norm"), "physical"

    def factor(self, family, params, indices, n):
        return 1 / sqrt(Solved.norm(self, family, params, indices, n))


HONEST = {
    "plain": Solved(),
    "series": Solved("series"),
    "scipy-roots": SciPyRoots(),
    "from-coefficients": FromCoefficients(),
    "shifted-derivative": ShiftedDerivative(),
    "naive-gamma": NaiveGamma(),
    "summed-norm": SummedNorm(),
    "diagonalised": Diagonalised(),
    "rescaled": Rescaled(),
    "rescaled-alone": Rescaled(ops=("derivative", "weight", "eigenfunction")),
    "monic": Monic(),
    "monic-norm-alone": Monic(ops=("norm",)),
    "orthonormal": Orthonormal(),
}
