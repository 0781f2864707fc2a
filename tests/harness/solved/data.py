"""Each family's shifts, ground state and potentials in floats, from spec/ and not the reference."""

from cmath import exp as complex_exp
from itertools import combinations
from math import exp, lgamma, log, pi, prod

from mpmath import fp

SHIFTS = {
    "meixner": ((1, 0), (1, 0)),
    "little_q_laguerre": ((1,), (-1,)),
    "little_q_jacobi": ((1, 1), (-1, 1)),
    "racah": ((1, 1, 1, 1), (0, 0, 1, 1)),
    "wilson": ((0.5, 0.5, 0.5, 0.5), (-0.5, -0.5, 0.5, 0.5)),
    "laguerre": ((1,), (1,)),
    "jacobi": ((1, 1), (1, -1)),
}
"""δ, and the δ̃ of type I."""
SHIFTS |= {"q_racah": SHIFTS["racah"], "askey_wilson": SHIFTS["wilson"]}
SECTIONS = dict.fromkeys(SHIFTS, 2) | {"wilson": 3, "askey_wilson": 3, "laguerre": 4, "jacobi": 4}


def _moved(params, steps, times):
    q, changed = params.get("q"), dict(params)
    for name, step in zip(sorted(params.keys() - {"q"}), steps, strict=True):
        amount = step * times
        changed[name] = params[name] * q**amount if q else params[name] + amount
    return changed


def shifted(family, params):
    return _moved(params, SHIFTS[family][0], 1)


def deformed(family, params, indices):
    return _moved(params, SHIFTS[family][1], sum(1 if t == "I" else -1 for _, t in indices))


def infinite(a, q):
    """(a; q)_∞."""
    total = 1
    while abs(a) > 1e-18:
        total, a = total * (1 - a), a * q
    return total


def _racah_D(x, a, b, c, d):
    return -(x + d - a) * (x + d - b) * (x + d - c) * x / ((2 * x - 1 + d) * (2 * x + d))


def _q_racah_D(x, a, b, c, d, q):
    top = prod(1 - d * q**x / p for p in (a, b, c)) * (1 - q**x)
    return -a * b * c / (d * q) * top / ((1 - d * q ** (2 * x - 1)) * (1 - d * q ** (2 * x)))


DEATH_RATES = {
    "meixner": lambda x, beta, c: x,
    "little_q_laguerre": lambda x, a, q: q**-x - 1,
    "little_q_jacobi": lambda x, a, b, q: q**-x - 1,
    "racah": _racah_D,
    "q_racah": _q_racah_D,
}


def _wilson_V(x, **a):
    return prod(each + 1j * x for each in a.values()) / (2j * x * (2j * x + 1))


def _askey_wilson_V(z, q, **a):
    return prod(1 - each * z for each in a.values()) / ((1 - z * z) * (1 - q * z * z))


POTENTIALS = {
    "wilson": _wilson_V,
    "askey_wilson": _askey_wilson_V,
    "laguerre": lambda eta, g: eta + g * (g - 1) / eta - 2 * g - 1,
    "jacobi": lambda eta, g, h: (
        2 * g * (g - 1) / (1 - eta) + 2 * h * (h - 1) / (1 + eta) - (g + h) ** 2
    ),
}
"""V of §3 at x or z, and U of §4 at η."""


def _wilson_density(x, **a):
    top = sum(fp.loggamma(each + 1j * x) for each in a.values())
    return exp(2 * (top - fp.loggamma(2j * x)).real)


def _askey_wilson_density(z, q, **a):
    return abs(infinite(z * z, q) / prod(infinite(each * z, q) for each in a.values())) ** 2


DENSITIES = {
    "wilson": _wilson_density,
    "askey_wilson": _askey_wilson_density,
    "laguerre": lambda eta, g: exp(g * log(eta) - eta),
    "jacobi": lambda eta, g, h: ((1 - eta) / 2) ** g * ((1 + eta) / 2) ** h,
}
"""φ₀², for dx."""

SLOPES = {
    "wilson": lambda x: 2 * x,
    "askey_wilson": lambda z: z.imag,
    "laguerre": lambda eta: 2 * eta**0.5,
    "jacobi": lambda eta: 2 * ((1 - eta) * (1 + eta)) ** 0.5,
}
"""|dη/dx|."""


def _wilson_total(**a):
    top = sum(fp.loggamma(b + c) for b, c in combinations(a.values(), 2))
    return 2 * pi * complex_exp(top - fp.loggamma(sum(a.values()))).real


def _askey_wilson_total(q, **a):
    bottom = prod(infinite(b * c, q) for b, c in combinations(a.values(), 2))
    return (2 * pi * infinite(prod(a.values()), q) / infinite(q, q) / bottom).real


TOTALS = {
    "meixner": lambda beta, c: (1 - c) ** -beta,
    "little_q_laguerre": lambda a, q: 1 / infinite(a * q, q),
    "little_q_jacobi": lambda a, b, q: infinite(a * b * q * q, q) / infinite(a * q, q),
    "wilson": _wilson_total,
    "askey_wilson": _askey_wilson_total,
}
"""h₀, where the lattice is infinite, and in §3."""


def _jacobi_norm(n, g, h):
    top = lgamma(n + g + 0.5) + lgamma(n + h + 0.5) - lgamma(n + 1) - lgamma(n + g + h + 1)
    return exp(top) / 2 * ((n + g + h) / (2 * n + g + h) if n else 1)


NORMS = {
    "laguerre": lambda n, g: exp(lgamma(n + g + 0.5) - lgamma(n + 1)) / 2,
    "jacobi": _jacobi_norm,
}
C_F = {"laguerre": 2, "jacobi": -4}
CURVATURES = {
    "laguerre": lambda eta: (4 * eta, 2),
    "jacobi": lambda eta: (4 * (1 - eta) * (1 + eta), -4 * eta),
}
"""η′(x)² and η″(x)."""


def last_site(params):
    """N, in Racah and q-Racah."""
    return round(-log(params["a"]) / log(params["q"]) if "q" in params else -params["a"])
