"""A correct `--impl` object, for the wrong ones to differ from in a few lines."""

from functools import lru_cache, partialmethod

from miopspec.harness.protocol.messages import VOCABULARY
from miopspec.oracle.exact.evaluate import evaluate
from miopspec.oracle.reading.conversion import exact_number, python_number
from miopspec.oracle.reading.validation import make_query, make_system

true_answer = lru_cache(maxsize=50_000)(evaluate)


def exact(numbers):
    return numbers and {name: exact_number(number) for name, number in numbers.items()}


def each(function, result):
    return [*map(function, result)] if isinstance(result, list) else function(result)


class Correct:
    """It declares everything, which is when the suite spends the fewest draws on each cell."""

    arithmetic = "exact"
    families = VOCABULARY["families"]
    forms = VOCABULARY["forms"]
    features = VOCABULARY["features"]

    def answer(self, query):
        return true_answer(query)

    def _op(self, op, *, family, params, point=None, **fields):
        query = make_query(op, make_system(family, exact(params)), point=exact(point), **fields)
        return each(python_number, self.answer(query))

    classical = partialmethod(_op, "classical")
    virtual = partialmethod(_op, "virtual")
    denominator = partialmethod(_op, "denominator")
    multi_indexed = partialmethod(_op, "multi_indexed")
    energy = partialmethod(_op, "energy")
    virtual_energy = partialmethod(_op, "virtual_energy")
