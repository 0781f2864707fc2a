"""Linear algebra on lists of numbers of any kind."""

from collections.abc import Callable, Sequence

from miopspec.reference.numbers.composite import Number


def expansion(
    target: Sequence[Number], basis: Sequence[Sequence[Number]], tidy: Callable[[Number], Number]
) -> tuple[list[Number], list[Number]]:
    """The multiples of the basis that add up to the target, and what is left over.

    Short vectors are filled with zeros, and elimination starts from the last entry of the last
    vector. So polynomials of rising degree cost no more than a division. `tidy` brings a number to
    a form in which zero shows. Raises ZeroDivisionError unless the basis is surely independent.

    >>> from flint import fmpq
    >>> expansion([5, 4, 1], [[1, fmpq(2)], [0, 0, fmpq(3)]], fmpq)
    ([2, 1/3], [3, 0, 0])
    """
    size, count = max(map(len, [target, *basis])), len(basis)
    # Each vector is followed by the multiples of the basis that have gone into it.
    rest, *vectors = (
        [*map(tidy, vector), *[0] * (size - len(vector)), *(int(j == k) for j in range(count))]
        for k, vector in enumerate([target, *basis], -1)
    )
    while vectors:
        vector = vectors.pop()
        pivot = next((j for j in reversed(range(size)) if vector[j] != 0), None)
        if pivot is None:
            raise ZeroDivisionError
        for other in (rest, *vectors):
            if not other[pivot] == 0:  # noqa: SIM201 (a ball around zero is neither == nor != 0)
                ratio = tidy(other[pivot] / vector[pivot])
                other[:] = [tidy(a - ratio * b) for a, b in zip(other, vector, strict=True)]
    return [tidy(-multiple) for multiple in rest[size:]], rest[:size]
