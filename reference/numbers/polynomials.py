"""Polynomials as lists of coefficients, ascending."""

from collections.abc import Sequence
from itertools import accumulate
from operator import mul

from flint import fmpq_poly

from miopspec.reference.numbers.composite import Number

VARIABLE = fmpq_poly([0, 1])


def horner(coefficients: Sequence[Number], x: Number) -> Number:
    total = coefficients[-1]
    for coefficient in reversed(coefficients[:-1]):
        total = total * x + coefficient
    return total


def multiplied(first: Sequence[Number], second: Sequence[Number]) -> list[Number]:
    product: list[Number] = [0] * (len(first) + len(second) - 1)
    for j, a in enumerate(first):
        for k, b in enumerate(second):
            product[j + k] += a * b
    return product


def trimmed(coefficients: Sequence[Number]) -> list[Number]:
    """Without trailing zeros. The zero polynomial keeps one."""
    degree = max((k for k, coefficient in enumerate(coefficients) if coefficient), default=0)
    return list(coefficients[: degree + 1])


def lagrange_basis(nodes: Sequence[Number]) -> list[list[Number]]:
    """For each node, the polynomial that is 1 there and 0 at the others."""
    whole = [nodes[0] ** 0]  # Π (x − node), descending
    for node in nodes:
        whole = [a - node * b for a, b in zip([*whole, 0], [0, *whole], strict=True)]

    def without(node: Number) -> list[Number]:
        quotient = [*accumulate(whole[:-1], lambda total, c: total * node + c)][::-1]
        at_node = horner(quotient, node)
        return [c / at_node for c in quotient]

    return [*map(without, nodes)]


def interpolate(nodes: Sequence[Number], values: Sequence[Number]) -> list[Number]:
    return [sum(map(mul, row, values)) for row in zip(*lagrange_basis(nodes), strict=True)]
