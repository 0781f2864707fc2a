"""The words of F and B in which the reference is asked about a case."""

from random import Random

from miopspec.oracle.query import Query

OTHER_LETTERS = str.maketrans("FB", "BF")


def drawn_words(query: Query) -> list[str]:
    """A word and its opposite, so that each step is taken both ways. A case keeps its words."""
    random = Random(repr((query.system, query.indices, query.n)))
    word = "".join(random.choices("FB", k=max(query.columns - 1, 1)))
    return [word, word.translate(OTHER_LETTERS)]
