"""Multi-indexed Meixner polynomials in exact arithmetic: a whole implementation, to copy.

As a program:  miopspec check --cmd 'python examples/meixner.py'
As an object:  miopspec check --impl examples.meixner:Meixner
"""

import json
import sys
from fractions import Fraction
from typing import Any, NamedTuple

Numbers = dict[str, Fraction]


class Index(NamedTuple):
    degree: int
    type: str


def meixner(n: int, x: Fraction, beta: Fraction, c: Fraction) -> Fraction:
    """The classical polynomial 2F1(−n, −x; β; 1 − 1/c), (2.20)."""
    term = total = Fraction(1)
    for k in range(n):
        term *= (k - n) * (k - x) / ((k + beta) * (k + 1)) * (1 - 1 / c)
        total += term
    return total


def determinant(rows: list[list[Fraction]]) -> Fraction:
    """Clear the first column with a row that starts with a non-zero, and recurse."""
    for i, (pivot, *pivot_row) in enumerate(rows):
        if pivot:
            minor = [
                [entry - first / pivot * pivot_row[k] for k, entry in enumerate(row)]
                for first, *row in rows[:i] + rows[i + 1 :]
            ]
            return (-pivot if i % 2 else pivot) * determinant(minor)
    return Fraction(0 if rows else 1)


class Meixner:
    name = "Meixner example"
    arithmetic = "exact"
    families = ("meixner",)
    ops = ("multi_indexed",)

    def multi_indexed(
        self, family: str, params: Numbers, indices: list[Index], n: int, point: Numbers
    ) -> Fraction:
        """P_{D,n}: the determinant of (2.68), which C_{D,n} scales to 1 at x = 0."""
        beta, c = params["beta"], params["c"]

        def row(x: Fraction, j: int) -> list[Fraction]:
            virtual = [meixner(index.degree, x + j, beta, 1 / c) for index in indices]  # (2.39)
            return [*virtual, c**j * meixner(n, x + j, beta, c)]  # c^j is r of (2.47)

        def casoratian(x: Fraction) -> Fraction:
            return determinant([row(x, j) for j in range(len(indices) + 1)])

        return casoratian(point["x"]) / casoratian(Fraction(0))


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        fields = ("name", "arithmetic", "families", "ops")
        return {"protocol": 1} | {field: getattr(Meixner, field) for field in fields}
    params = {name: Fraction(text) for name, text in request["params"].items()}
    indices = [Index(index["degree"], index["type"]) for index in request["indices"]]
    point = {"x": Fraction(request["point"]["x"])}
    value = Meixner().multi_indexed(request["family"], params, indices, request["n"], point)
    return {"id": request["id"], "value": str(value)}


if __name__ == "__main__":
    for line in sys.stdin:
        # Flush: the suite waits for each reply before it sends the next request.
        print(json.dumps(answer(json.loads(line))), flush=True)
