"""The file of failures that a project accepts: for a requirement and a family, which cells."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from pathlib import Path
from typing import Final, Literal

import msgspec
from msgspec import Struct

from miopspec.harness.protocol.messages import VOCABULARY, read_json, validated
from miopspec.harness.run.known.excuses import FACTOR, Key, Known, KnownFailure
from miopspec.harness.run.results import FailedCell
from miopspec.oracle.ops import OPS
from miopspec.oracle.reading.forms import parse_form
from miopspec.oracle.reading.spellings import parse_name, quoted
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES
from miopspec.spec.limits import LARGEST_KNOWN_FAILURES, MOST_KNOWN_CELLS
from miopspec.spec.requirements import REQUIREMENTS

FORMAT: Final = 2
TRAITS = (*VOCABULARY["forms"], "coefficients", "singular", FACTOR)


class _FirstEntry(Struct):
    """Of format 1, where an entry excuses every cell."""

    requirement: str
    family: str
    reason: str | None = None


class _FirstFile(Struct):
    known_failures: list[_FirstEntry]


class _Entry(_FirstEntry, kw_only=True, omit_defaults=True):
    draws: str | None = None
    cells: dict[str, str | int] | Literal["all"]


class _File(Struct):
    format: Literal[2]
    known_failures: list[_Entry]


# Reading


def read_known_failures(path: str) -> dict[Key, KnownFailure]:
    try:
        with open(path, "rb") as stream:
            content = stream.read(LARGEST_KNOWN_FAILURES + 1)
        if len(content) > LARGEST_KNOWN_FAILURES:
            raise InvalidInput(f"it is past the limit of {LARGEST_KNOWN_FAILURES // 2**20} MiB")
        return _known(_entries(read_json(content)))
    except OSError as error:
        raise InvalidInput(f"cannot read {path}: {error.strerror}") from None
    except InvalidInput as error:
        raise InvalidInput(f"{path} is not a file of known failures: {error}") from None


def read_if_present(path: str) -> dict[Key, KnownFailure]:
    return read_known_failures(path) if Path(path).exists() else {}


def _entries(data: object) -> list[_Entry]:
    found = data.get("format") if isinstance(data, dict) else None
    if type(found) is int and found > FORMAT:
        raise InvalidInput(f"its format {found} needs a later miopspec; this one reads {FORMAT}")
    if type(found) is int and found == 1:
        entries = validated(data, _FirstFile).known_failures
        return [_Entry(e.requirement, e.family, e.reason, cells="all") for e in entries]
    return validated(data, _File).known_failures


def _known(entries: list[_Entry]) -> dict[Key, KnownFailure]:
    """Entries for one requirement and family add up."""
    grouped = defaultdict(list)
    for entry in entries:
        requirement = parse_name("requirement", entry.requirement, REQUIREMENTS)
        grouped[requirement, parse_name("family", entry.family, FAMILIES)].append(entry)
    known, room = {}, MOST_KNOWN_CELLS
    for key, same in grouped.items():
        lines = (line for e in same if e.cells != "all" for line in e.cells.items())
        listed = [*islice((cell for line in lines for cell in _read_cells(*line)), room + 1)]
        if (room := room - len(listed)) < 0:
            raise InvalidInput(f"it is past the limit of {MOST_KNOWN_CELLS:,} cells")
        reason = "; ".join(entry.reason for entry in same if entry.reason)
        cells = None if any(entry.cells == "all" for entry in same) else frozenset(listed)
        known[key] = KnownFailure(*key, reason, cells, (same[0].draws or "").strip())
    return known


def _read_cells(name: str, degrees: str | int) -> Iterator[FailedCell]:
    if not (words := re.fullmatch(r"\s*(\S+)\s+(\d\d?)\s*\+\s*(\d\d?)(\s.*)?", name, re.ASCII)):
        raise InvalidInput(f"cells: {quoted(name)} is not an op and a shape, as in 'virtual 1+0'")
    op, shape = parse_name("op", words[1], OPS), (int(words[2]), int(words[3]))
    traits = sorted({parse_form("cells", word, TRAITS) for word in (words[4] or "").split()})
    for part in str(degrees).split(","):
        ends = re.fullmatch(r"\s*([0-9]{1,4})\s*(?:[-–]\s*([0-9]{1,4})\s*)?", part)
        if not (span := ends and range(int(ends[1]), int(ends[2] or ends[1]) + 1)):
            raise InvalidInput(f"cells: {quoted(str(degrees))} is not degrees, as in '0, 3-7'")
        yield from (FailedCell(op, shape, (*traits,), degree) for degree in span)


# Writing


def written_known_failures(known: Known) -> bytes:
    entries = [
        _Entry(*key, e.reason, draws=e.draws or None, cells=_lines(e.cells))
        for key, e in sorted(known.items())
    ]
    return msgspec.json.format(msgspec.json.encode(_File(FORMAT, entries))) + b"\n"


def name_of(cell: FailedCell) -> str:
    """All of it but the degree."""
    return " ".join([cell.op, "{}+{}".format(*cell.shape), *cell.traits])


def _lines(cells: Iterable[FailedCell] | None) -> dict[str, str | int] | Literal["all"]:
    if cells is None:
        return "all"
    lines = groupby(sorted(cells), name_of)
    return {name: ", ".join(_runs(cell.degree for cell in same)) for name, same in lines}


def _runs(degrees: Iterable[int]) -> Iterator[str]:
    for _, run in groupby(enumerate(degrees), lambda pair: pair[1] - pair[0]):
        first, *rest = (degree for _, degree in run)
        yield f"{first}-{rest[-1]}" if rest else str(first)
