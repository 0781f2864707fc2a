"""Whether another normalisation would make a file's wrong rows right."""

from miopspec.harness.files.comparison import RIGHT, RowStatus, short
from miopspec.harness.files.factors import NORMALISATIONS
from miopspec.harness.files.judging import RowJudge
from miopspec.harness.files.rows import Row
from miopspec.oracle.ops.record import Scaling
from miopspec.oracle.query import Query
from miopspec.spec.limits import LOOKAHEAD, MOST_HINT_ROWS

MOST_FACTORS_SHOWN = 4


class Hints:
    """Keeps the first wrong rows, and the first right ones, which must stay right."""

    def __init__(self, judge: RowJudge) -> None:
        self._judge = judge
        self._wrong: list[Row] = []
        self._right: list[Row] = []

    def learn(self, row: Row, status: RowStatus) -> None:
        kept = self._wrong if status == "wrong" else self._right
        if status in ("wrong", *RIGHT) and len(kept) < MOST_HINT_ROWS and row.length < LOOKAHEAD:
            kept.append(row)

    def hint(self) -> str | None:
        for normalisation in NORMALISATIONS if self._wrong else ():
            if normalisation != self._judge.rule.normalisation:
                rule = self._judge.rule._replace(normalisation=normalisation)
                judge = RowJudge(rule, self._judge.requests.quiet(), self._judge.habits)
                if mended := self._mended(judge):
                    return _worded(judge, mended)
        return None

    def _mended(self, judge: RowJudge) -> list[Row]:
        """The wrong rows that are right for this judge. None, unless most are and none is wrong."""
        for row in self._wrong + self._right:
            judge.factors.learn(row.cells)
        mended = []
        for row in self._wrong:
            if (status := judge(row).status) == "wrong":
                return []
            mended += [row] * (status in RIGHT)
        if 2 * len(mended) <= len(self._wrong):
            return []
        return [] if any(judge(row).status == "wrong" for row in self._right) else mended


def _worded(judge: RowJudge, rows: list[Row]) -> str:
    factors, normalisation = {}, judge.rule.normalisation
    if normalisation == "paper":
        return "the rows are right as the paper has them: if so, leave out --normalisation"
    for answer in (judge.read(row.cells) for row in rows):
        if factor := judge.factors.of(answer):
            factors[_named(answer.query)] = short(factor.at(answer.query))
    shown = [f"{factor} for {name}" for name, factor in factors.items()][:MOST_FACTORS_SHOWN]
    listed = ", ".join([*shown, "…"] if len(factors) > len(shown) else shown)
    is_monic = normalisation == "monic" and any(
        judge.read(row.cells).query.record.scaling is Scaling.LINEAR for row in rows
    )
    return (
        f"each polynomial is the true one times one factor ({listed}), "
        f"{'which makes it monic' if is_monic else 'as in another normalisation'}: "
        f"if that is meant, give --normalisation {normalisation}"
    )


def _named(query: Query) -> str:
    words = [] if query.record.scaling is Scaling.LINEAR else [f"the {query.op}"]
    words += [f"indices={','.join(map(str, query.indices))}"] * bool(query.indices)
    return " ".join(words + [f"n={query.n}"] * query.record.has_n)
