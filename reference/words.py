"""Words: each step from one row of a determinant to the next is forward, F, or backward, B.

Each section's `word` module has the form that a word names. docs/proofs.md has the induction.
"""

from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from miopspec.reference.hypergeometric import product
from miopspec.reference.numbers.composite import Number


class Place(NamedTuple):
    """Where some steps lead."""

    k: int
    """The level: the number of F less the number of B."""
    p: int
    """The position: the number of B."""

    def after(self, letter: str) -> "Place":
        return Place(self.k + 1, self.p) if letter == "F" else Place(self.k - 1, self.p + 1)


def is_word(name: str) -> bool:
    return bool(name) and set(name) <= {"F", "B"}


def spelled(word: str, size: int) -> str:
    """The size − 1 letters of a matrix of that size.

    >>> spelled("FFB", 6), spelled("FFB", 2)
    ('FFBFF', 'F')
    """
    return (word * size)[:size][:-1]


def places(letters: str) -> list[Place]:
    """The place before each letter, and then the last."""
    return list(accumulate(letters, Place.after, initial=Place(0, 0)))


def steps(letters: str) -> list[tuple[str, Place, int]]:
    """Each letter, the place before it, and the number of letters after it."""
    return list(zip(letters, places(letters), reversed(range(len(letters))), strict=False))


class Column(NamedTuple):
    """One polynomial at every place, and the factors that its two shift relations bring."""

    value: Callable[[Place], Number]
    forward: Callable[[int], Number]
    """Given k, the factor of the step from the level k to k + 1."""
    backward: Callable[[int], Number]
    """Given k, the factor of the step from the level k + 1 to k."""

    def factor(self, letter: str, k: int) -> Number:
        return self.forward(k) if letter == "F" else self.backward(k - 1)

    def entry(self, letters: str) -> Number:
        """In the row to which these steps lead."""
        factors = product(self.factor(letter, place.k) for letter, place, _ in steps(letters))
        return factors * self.value(places(letters)[-1])
