"""SymPy's constants and functions on flint's balls, each under the name of SymPy's class.

The branches are SymPy's. A test compares every entry with SymPy's own value.
"""

from collections.abc import Callable
from functools import reduce
from operator import methodcaller

from flint import acb, arb, ctx, fmpz

from miopspec.reference.numbers.balls import working_precision


def _mertens() -> arb:
    """γ + Σ μ(k) log ζ(k)/k, where log ζ(k) < 2^(1−k) bounds what is left out."""
    last = ctx.prec + 2
    terms = (fmpz(k).moebius_mu() * arb(k).zeta().log() / k for k in range(2, last))
    return sum(terms, arb.const_euler()) + arb(0, arb(2) ** (2 - last))


def _twin_prime() -> arb:
    """Π (ζ(k)(1 − 2^−k))^−I(k), where I(k) < 2^k counts irreducible polynomials modulo 2."""
    last = 2 * ctx.prec
    logarithm = arb(0, 8 * (arb(2) / 3) ** last)
    with working_precision(ctx.prec + last):
        for k in range(2, last):
            divisors = (d for d in range(1, k + 1) if k % d == 0)
            count = sum(fmpz(d).moebius_mu() << k // d for d in divisors) // k
            logarithm -= count * (arb(k).zeta() * (1 - arb(2) ** -k)).log()
    return logarithm.exp()


CONSTANTS: dict[str, Callable[[], arb | acb]] = {
    "ImaginaryUnit": lambda: acb(0, 1),
    "Pi": arb.pi,
    "Exp1": arb.const_e,
    "EulerGamma": arb.const_euler,
    "Catalan": arb.const_catalan,
    "GoldenRatio": lambda: (1 + arb(5).sqrt()) / 2,
    # mpmath's, which `reading.constants` wraps for SymPy
    "Glaisher's constant": arb.const_glaisher,
    "Khinchin's constant": arb.const_khinchin,
    "Mertens' constant": _mertens,
    "Twin prime constant": _twin_prime,
}

UNKNOWN = acb("nan")


def _of_reals(function: Callable[..., arb]) -> Callable[..., acb]:
    def on_balls(*balls: acb) -> acb:
        is_real = all(each.imag.is_zero() for each in balls)
        return acb(function(*(each.real for each in balls))) if is_real else UNKNOWN

    return on_balls


def _last_first(method: str) -> Callable[..., acb]:
    """flint calls the method on the variable, which SymPy writes after the parameters."""
    return lambda *balls: getattr(balls[-1], method)(*balls[:-1])


def _of_inverse(method: str) -> Callable[[acb], acb]:
    return lambda z: getattr(1 / z, method)()


def _by_parts(method: str) -> Callable[[acb], acb]:
    return lambda z: acb(getattr(z.real, method)(), getattr(z.imag, method)())


def _fibonacci(n: acb) -> acb:
    power = acb(CONSTANTS["GoldenRatio"]()) ** n
    return (power - n.cos_pi() / power) / arb(5).sqrt()


def _eta(s: acb, a: acb | None = None) -> acb:
    """Σ (−1)^k/(k + a)^s, where a is 1 unless it is given."""
    return s.dirichlet_eta() if a is None else (s.zeta(a / 2) - s.zeta((a + 1) / 2)) / 2**s


def _whole(ball: acb) -> int:
    if not ball.is_exact() or (whole := ball.unique_fmpz()) is None:
        raise TypeError("a whole number is needed")
    return int(whole)


_SAME_NAME = """
    exp log sin cos tan cot sec csc sinc asin acos atan sinh cosh tanh coth sech csch asinh acosh
    atanh gamma digamma erf erfc erfi li elliptic_k
"""
_RENAMED = {
    "loggamma": "lgamma",
    "sign": "sgn",
    "conjugate": "conjugate",
    "Ei": "ei",
    "Si": "si",
    "Ci": "ci",
    "Shi": "shi",
    "Chi": "chi",
    "fresnels": "fresnel_s",
    "fresnelc": "fresnel_c",
    "airyai": "airy_ai",
    "airybi": "airy_bi",
}
_WITH_PARAMETERS = {
    "besselj": "bessel_j",
    "bessely": "bessel_y",
    "besseli": "bessel_i",
    "besselk": "bessel_k",
    "expint": "expint",
    "lowergamma": "gamma_lower",
    "uppergamma": "gamma_upper",
    "polylog": "polylog",
    "hermite": "hermite_h",
    "legendre": "legendre_p",
    "assoc_legendre": "legendre_p",
    "chebyshevt": "chebyshev_t",
    "chebyshevu": "chebyshev_u",
    "gegenbauer": "gegenbauer_c",
    "jacobi": "jacobi_p",
}

FUNCTIONS: dict[str, Callable[..., acb]] = {
    **{name: methodcaller(name) for name in _SAME_NAME.split()},
    **{name: methodcaller(method) for name, method in _RENAMED.items()},
    **{name: _last_first(method) for name, method in _WITH_PARAMETERS.items()},
    "acot": _of_inverse("atan"),
    "asec": _of_inverse("acos"),
    "acsc": _of_inverse("asin"),
    "acoth": _of_inverse("atanh"),
    "asech": _of_inverse("acosh"),
    "acsch": _of_inverse("asinh"),
    "atan2": _of_reals(arb.atan2),
    "erfinv": _of_reals(arb.erfinv),
    "Max": _of_reals(lambda *reals: reduce(arb.max, reals)),
    "Min": _of_reals(lambda *reals: reduce(arb.min, reals)),
    "Abs": lambda z: acb(abs(z)),
    "re": lambda z: acb(z.real),
    "im": lambda z: acb(z.imag),
    "arg": lambda z: acb(z.arg()),
    "floor": _by_parts("floor"),
    "ceiling": _by_parts("ceil"),
    "frac": lambda z: z - _by_parts("floor")(z),
    "exp_polar": methodcaller("exp"),
    "factorial": lambda z: (z + 1).gamma(),
    "binomial": lambda n, k: (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma(),
    "RisingFactorial": acb.rising,
    "FallingFactorial": lambda z, k: (z - k + 1).rising(k),
    "beta": lambda a, b: a.gamma() * b.gamma() * (a + b).rgamma(),
    "fibonacci": _fibonacci,
    "Li": lambda z: z.li(offset=True),
    "LambertW": lambda z, branch=None: z.lambertw(0 if branch is None else _whole(branch)),
    "polygamma": lambda order, z: z.polygamma(order),
    "harmonic": lambda n, m=1: (
        (n + 1).digamma() + arb.const_euler() if m == 1 else m.zeta() - m.zeta(n + 1)
    ),
    "zeta": lambda s, a=None: s.zeta(a),
    "dirichlet_eta": _eta,
    "euler": lambda n, x=None: 2 * _eta(-n, x) if x is not None else 2**n * 2 * _eta(-n, acb(0.5)),
    "genocchi": lambda n, x=None: -2 * n * _eta(1 - n, x),
    "lerchphi": acb.lerch_phi,
    "stieltjes": lambda n, a=1: acb.stieltjes(_whole(n), a),
    "hankel1": lambda nu, z: z.bessel_j(nu) + acb(0, 1) * z.bessel_y(nu),
    "hankel2": lambda nu, z: z.bessel_j(nu) - acb(0, 1) * z.bessel_y(nu),
    "airyaiprime": lambda z: z.airy_ai(derivative=1),
    "airybiprime": lambda z: z.airy_bi(derivative=1),
    "elliptic_f": acb.elliptic_f,
    "elliptic_e": lambda *z: (acb.elliptic_e if len(z) == 1 else acb.elliptic_e_inc)(*z),
    "elliptic_pi": lambda *z: (acb.elliptic_pi if len(z) == 2 else acb.elliptic_pi_inc)(*z),
    "betainc": lambda a, b, low, high: high.beta_lower(a, b) - low.beta_lower(a, b),
    "betainc_regularized": lambda a, b, low, high: (
        high.beta_lower(a, b, regularized=1) - low.beta_lower(a, b, regularized=1)
    ),
    "hyper": lambda upper, lower, z: z.hypgeom(upper, lower),
}
"""Each takes balls, and for `hyper` lists of them. Where it cannot tell, its ball is not finite."""
