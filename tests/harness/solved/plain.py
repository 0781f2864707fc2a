"""The whole solved system in plain floats, as printed. It shares no code with the reference."""

from math import prod, sqrt

import numpy

from tests.harness.floats.plain import Plain, degree_of
from tests.harness.floats.plain_numerics import cofactor_determinant
from tests.harness.solved import data
from tests.harness.solved.data import SECTIONS
from tests.harness.solved.taylor import Taylor

DERIVED = ("derivative", "zeros", "weight", "norm", "eigenfunction")
DERIVED += ("birth_rate", "death_rate", "potential")


class Solved(Plain):
    """Derivatives by Taylor arithmetic, zeros as eigenvalues, and Γ through its logarithm."""

    ops = DERIVED

    def __init__(self, polynomials="recurrence", **hello):
        super().__init__("numpy", polynomials, **hello)

    def deformed(self, family, params, indices):
        return data.deformed(family, params, indices)

    def Xi(self, family, params, indices):
        system = self.system(family, params)
        return lambda x: self.determinant(system, indices, None, x)

    def expanded(self, system, indices, n, x):
        """On Taylor series."""
        found = system.determinant(self.P, cofactor_determinant, indices, n, x)
        return x.of(found * system.constant(indices, n))

    @numpy.errstate(all="ignore")
    def derivative(self, family, params, indices, n, order, point):
        if order > degree_of(indices, n):
            return 0.0
        system = self.system(family, params)

        def eta(x):
            return (x + 1 / x) / 2 if family == "askey_wilson" else system.eta(x, len(indices))

        x = Taylor.variable(system.position(point), order)
        start, slope = eta(x).terms[:2]
        for _ in range(order + 1):  # each step makes one more term of η(x) − η right
            x -= (eta(x) - Taylor.variable(start, order)) / slope
        return self.expanded(system, indices, n, x).derivative(order).real

    @numpy.errstate(all="ignore")
    def zeros(self, family, params, indices, n):
        if not indices:
            return self.classical_zeros(self.system(family, params), n)
        *lower, top = self.multi_indexed(family, params, indices, n, None)
        if not numpy.isfinite(monic := numpy.array(lower) / top).all():
            raise OverflowError
        return [*numpy.roots([1, *monic[::-1]])]

    def classical_zeros(self, system, n):
        """By Golub and Welsch: the eigenvalues of the symmetric matrix of the recurrence."""
        A, C = numpy.array([system.A_and_C(k) for k in range(n)]).reshape(n, 2).T
        beside = numpy.sqrt((A[:-1] * C[1:]).real)
        matrix = numpy.diag(-(A + C).real) + numpy.diag(beside, -1) if n else numpy.zeros((0, 0))
        x = system.nodes(1)[0]
        shift = system.y(x) - system.slope * system.eta(x, 0)
        ys = numpy.linalg.eigvalsh(matrix)
        return [*((ys - shift.real) / system.slope)]

    def ground_state(self, family, params, x):
        """φ₀², at a site or for dx."""
        if SECTIONS[family] > 2:
            return data.DENSITIES[family](x, **params)
        B, D = self.system(family, params).B, data.DEATH_RATES[family]
        return prod(B(y) / D(y + 1, **params) for y in range(round(x)))

    @numpy.errstate(all="ignore")
    def weight_in_x(self, family, params, indices, point):
        system, Xi = self.system(family, params), self.Xi(family, params, indices)
        x = system.position(point)
        match SECTIONS[family]:
            case 2:
                divisor = Xi(x) * Xi(x + 1)
            case 3:
                divisor = (Xi(system.shift(x, -0.5)) * Xi(system.shift(x, 0.5))).real
            case 4:
                divisor = Xi(x) ** 2
        return self.ground_state(family, self.deformed(family, params, indices), x) / divisor

    def slope(self, family, params, point):
        x = self.system(family, params).position(point)
        return data.SLOPES[family](x) if family in data.SLOPES else 1

    def weight(self, family, params, indices, point):
        return self.weight_in_x(family, params, indices, point) / self.slope(family, params, point)

    def classical_norm(self, family, params, n):
        if family in data.NORMS:
            return data.NORMS[family](n, **params)
        if family in data.TOTALS:
            total = data.TOTALS[family](**params)
        else:
            sites = range(data.last_site(params) + 1)
            total = sum(self.ground_state(family, params, x) for x in sites)
        system = self.system(family, params)
        steps = prod(system.A_and_C(k + 1)[1] / system.A_and_C(k)[0] for k in range(n))
        return total * (system.scale(n) * steps * system.scale(n)).real

    def norm(self, family, params, indices, n):
        system, M = self.system(family, params), len(indices)
        gaps = prod(system.energy(n) - system.virtual_energy(index) for index in indices)
        match SECTIONS[family]:
            case 2:
                scales = prod(system.alpha() * system.twisted().B(j) for j in range(M))
                factor = system.phi_M(M + 1, 0) / system.phi_M(M, 0) * scales / gaps
            case 3:
                factor = gaps * self._imaginary_shifts_constant(family, params, indices)
            case 4:
                factor = gaps / data.C_F[family] ** (2 * M)
        return self.classical_norm(family, params, n) * factor.real

    def _imaginary_shifts_constant(self, family, params, indices):
        if "q" not in params:
            return 1
        system, q = self.system(family, data.deformed(family, params, indices)), params["q"]
        count = {t: sum(index.type == t for index in indices) for t in ("I", "II")}
        return q ** (5 * count["I"] * count["II"]) * prod(
            q ** (-m * (m + 1) / 2) * (prod(system.pair(t)) / q) ** -m for t, m in count.items()
        )

    def eigenfunction(self, family, params, indices, n, point):
        weight = self.weight_in_x(family, params, indices, point)
        P = Plain.multi_indexed(self, family, params, indices, n, point)
        return P * sqrt(weight / Solved.norm(self, family, params, indices, n))

    def _denominators(self, family, params, indices):
        return (self.Xi(family, each, indices) for each in (params, data.shifted(family, params)))

    @numpy.errstate(all="ignore")
    def birth_rate(self, family, params, indices, point):
        (Xi, up), x = self._denominators(family, params, indices), point["x"]
        B = self.system(family, self.deformed(family, params, indices)).B(x)
        return B * Xi(x) / Xi(x + 1) * up(x + 1) / up(x)

    @numpy.errstate(all="ignore")
    def death_rate(self, family, params, indices, point):
        (Xi, up), x = self._denominators(family, params, indices), point["x"]
        D = data.DEATH_RATES[family](x, **self.deformed(family, params, indices))
        return D * Xi(x + 1) / Xi(x) * up(x - 1) / up(x) if x else 0.0

    @numpy.errstate(all="ignore")
    def potential(self, family, params, indices, point):
        system = self.system(family, params)
        x = system.position(point)
        original = data.POTENTIALS[family](x, **self.deformed(family, params, indices))
        if SECTIONS[family] == 3:
            Xi, up = self._denominators(family, params, indices)
            ratio = Xi(system.shift(x, 0.5)) / Xi(system.shift(x, -0.5))
            return original * ratio * up(system.shift(x, -1)) / up(x)
        Xi = self.expanded(system, indices, None, Taylor.variable(x, 1))
        first, second = (Xi.derivative(k) / Xi.derivative(0) for k in (1, 2))
        square, curvature = data.CURVATURES[family](x)
        return original - 2 * (square * (second - first**2) + curvature * first).real
