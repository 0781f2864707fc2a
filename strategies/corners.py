"""Cases that random numbers never hit, although no printed formula is singular at them."""

from dataclasses import replace

from flint import fmpq

from miopspec.oracle.exact.quotient import Quotient
from miopspec.reference.numbers.polynomials import VARIABLE
from miopspec.strategies.numbers import Numbers
from miopspec.strategies.samplers import HALF, Parameters
from miopspec.strategies.singular import RECIPES, Generic, Recipe


def _root_on_the_lattice(name: str) -> Recipe:
    """The numerator of P_1 at a site is linear in this parameter."""

    def recipe(g: Generic) -> Parameters:
        free = g.system.of(g.system.parameters | {name: Quotient(VARIABLE)})
        for x in map(g.system.lattice, range(1, (g.system.N or 1) + 1)):
            line = free.P_check(1, x).top
            solved = {name: -line[0] / line[1]} if line.degree() == 1 else {}
            if solved and g.system.of(g.system.parameters | solved).in_range():
                return solved | {"x": x}
        return {}

    return recipe


def _root_in_eta(g: Generic) -> Parameters:
    line = g.system.P(1, VARIABLE)
    return {"x": -line[0] / line[1]}


def _binary_root(g: Generic) -> Parameters:
    """Of P_1, in numbers that floats hold exactly, so that a float sum comes to zero too."""
    k = fmpq(g.numbers.integer(1, 4))
    return {
        "meixner": {"beta": k, "c": HALF, "x": k},
        "laguerre": {"g": k + HALF, "x": k + 1},
        "jacobi": {"g": k, "h": k, "x": fmpq(0)},
    }[g.system.name]


def _tiny(*names: str, low: fmpq | int = 0) -> Recipe:
    """Close to the low end of their ranges, where values can be far below any absolute epsilon."""

    def recipe(g: Generic) -> Parameters:
        scale, old = fmpq(1, 10 ** (8 - g.numbers.integer(0, 4))), g.system.parameters | {"x": g.x}
        return {name: low + (old[name] - low) * scale for name in names}

    return recipe


def _near_one(g: Generic) -> Parameters:
    """Only there does the Askey-Wilson series keep its digits at high degree."""
    parameters = {"q": fmpq(24, 25) ** 2}
    for first, second in (("a1", "a2"), ("a3", "a4")):
        mean, ratio = g.numbers.between(fmpq(4, 5), fmpq(9, 10)), g.numbers.between(fmpq(9, 10), 1)
        parameters |= {first: mean * ratio, second: mean / ratio}
    return parameters


def _tiniest(g: Generic) -> Parameters:
    """`tiny` at its smallest scale, which is its one choice."""
    return CORNERS[g.system.name]["tiny"](replace(g, numbers=Numbers(min)))


def _whole(g: Generic) -> Parameters:
    """As people choose them, where libraries have special cases. From 1 up, P_n is regular."""
    old, half = g.system.parameters, g.halves(0, 1)
    new = {name: g.numbers.integer(1, 4) + half for name in old}
    if g.system.name == "meixner":
        return {"beta": new["beta"]}
    if g.system.name == "racah":
        d = new["d"]
        return {"b": new["b"] + d - old["a"], "c": min(new["c"], d), "d": d}
    return new


def _large(g: Generic) -> Parameters:
    """Of a family without q. Γ of each parameter stays within a double."""
    old = g.system.parameters
    if g.system.name == "meixner":
        return {"c": 1 - (1 - old["c"]) / g.numbers.one_of((10, 100))}
    choices = {"racah": "b,d", "wilson": "a1,a2 a3,a4", "jacobi": "g,h g h", "laguerre": "g"}
    names = g.numbers.one_of(choices[g.system.name].split()).split(",")
    rise = g.numbers.integer(20, 100 if g.system.name == "laguerre" else 50)
    return {name: old[name] + rise for name in names}


CORNERS: dict[str, dict[str, Recipe]] = {
    "meixner": {"root": _root_on_the_lattice("c"), "tiny": _tiny("beta")},
    "little_q_laguerre": {"root": _root_on_the_lattice("a"), "tiny": _tiny("a")},
    "little_q_jacobi": {"root": _root_on_the_lattice("a"), "tiny": _tiny("a", "b")},
    "racah": {"root": _root_on_the_lattice("c"), "tiny": _tiny("c")},
    "q_racah": {"root": _root_on_the_lattice("c"), "tiny": _tiny("b", "d")},
    "wilson": {"root": RECIPES["wilson"]["zero-of-S"], "tiny": _tiny("a1", "a2", "a3", "a4", "x")},
    "askey_wilson": {
        "root": RECIPES["askey_wilson"]["zero-of-S"],
        "tiny": _tiny("a3", "a4"),
        "near-one": _near_one,
    },
    "laguerre": {"root": _root_in_eta, "tiny": _tiny("g", low=HALF)},
    "jacobi": {
        "root": _root_in_eta,
        "tiny": _tiny("g", "h", low=HALF),
        "symmetric": lambda g: {"h": g.system.g},
    },
}
"""A `root` is one of P_1, which is a multiple of S in §3."""

BEYOND_THE_GRID: dict[str, Recipe] = {
    "large": _large,
    "whole": _whole,
    "tiniest": _tiniest,
    "binary-root": _binary_root,
}
"""Only a run draws these. The grid also lays out the vectors, which stay as they are."""
WITH_A_BINARY_ROOT = ("meixner", "laguerre", "jacobi")
