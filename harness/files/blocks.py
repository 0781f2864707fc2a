"""A matrix that is wider than the screen, which MATLAB, Octave and R print in blocks of columns."""

import re
from collections.abc import Iterator

from miopspec.harness.files.rows import Line, Location, Unreadable
from miopspec.spec.limits import LONGEST_LINE

_MATLABS_HEADING = re.compile(r"\s*Columns? (\d+)(?: (?:through|and) \d+)?:?\s*")
_RS_LATER_HEADING = re.compile(r" +(?!\[,1\])(?:\[,\d+\] *)+| +(?:[A-Za-z]\w{0,5}?\d+(?: +|$))+")


def side_by_side(lines: Iterator[Line]) -> Iterator[Line]:
    """The same lines, with each later block joined to the rows of the first.

    The lines of a first block are held back until it is clear that no other follows.
    """
    held: list[Line] = []
    length, waiting, has_labels = 0, 0, False  # so many rows still lack their part of this block
    for line in lines:
        heading = _MATLABS_HEADING.fullmatch(line.text[:100])
        if held and not line.text.strip() and not line.instead:
            continue
        if heading and heading[1] != "1":
            waiting, has_labels = len(held) - 1, False
            if not held:
                cause = (
                    "these columns have no first block, or it is too long; save the matrix as CSV"
                )
                yield Line(line.number, "", Unreadable(Location(line.number), cause))
                return
        elif waiting and not heading and not line.instead:
            rest = line.text.split(maxsplit=1)[-1] if has_labels else line.text
            held[-waiting] = held[-waiting]._replace(text=f"{held[-waiting].text} {rest}")
            waiting, length = waiting - 1, length + len(rest)
        elif _is_rs_block(held) and _RS_LATER_HEADING.fullmatch(line.text[:1000]):
            held[0] = held[0]._replace(text=f"{held[0].text} {line.text}")
            waiting, has_labels = len(held) - 1, True
        elif heading or _could_head_rs_block(line.text):
            yield from held
            held, length, waiting = [Line(line.number, "") if heading else line], 0, 0
        elif held and length < LONGEST_LINE and (not held[0].text or _continues(held, line)):
            held.append(line)
            length += len(line.text)
        else:
            yield from held
            held, waiting = [], 0
            yield line
    yield from held


def _could_head_rs_block(text: str) -> bool:
    return bool(re.match(r" +(?:\[,1\]|[A-Za-z])", text))


def _is_rs_block(held: list[Line]) -> bool:
    return len(held) > 1 and bool(held[0].text)


def _continues(held: list[Line], line: Line) -> bool:
    """R numbers its rows from 1."""
    return line.text.split(maxsplit=1)[:1] in ([f"[{len(held)},]"], [str(len(held))])
