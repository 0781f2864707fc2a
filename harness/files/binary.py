"""Files that are not text. NumPy's `.npy` is read, and any other is named."""

import io
import re
from collections.abc import Iterator, Sequence
from math import ceil, log10
from typing import Any

from miopspec.harness.files.formats import LISTS
from miopspec.harness.files.rows import Item, Line, Location, Note, Origin
from miopspec.harness.files.table import Header, tables
from miopspec.reference.errors import InvalidInput

NPY = b"\x93NUMPY"

_KINDS = {
    b"PK\x03\x04": "a workbook, a NumPy .npz or another zip archive: save it as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook: save it as CSV",
    b"\x1f\x8b": "compressed, or one of R's .rds: unpack it, or save it as CSV",
    b"BZh91AY": "compressed: unpack it first",
    b"\xfd7zXZ": "compressed: unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed: unpack it first",
    b"MATLAB 5.0 MAT": "a binary MAT-file: save it as CSV",
    b"MATLAB 7.3 MAT": "a binary MAT-file: save it as CSV",
    b"\x89HDF": "binary HDF5: save it as CSV",
    b"PAR1\x15": "binary Parquet: save it as CSV",
    b"%PDF-": "a PDF: save it as CSV",
}
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")


def refuse_binary(start: bytes, encoding: str) -> None:
    """Random bytes have a control character in every ten, and text has next to none."""
    for magic, what in _KINDS.items():
        if start.startswith(magic):
            raise InvalidInput(f"the file is {what}")
    text = start.decode(encoding, errors="replace").rstrip("\0")  # some programs pad a file
    controls = len(_CONTROL.findall(text))
    if controls > 1 and 50 * controls > len(text):
        raise InvalidInput("the file is binary, and no .npy: save it as CSV")


def npy_items(stream: io.BufferedReader, columns: Sequence[str]) -> Iterator[Item]:
    """The array's rows, as if they had been printed with all their digits."""
    array = _loaded(stream)
    names = columns or array.dtype.names
    if not names:
        raise InvalidInput(
            "a .npy array has no header; name its columns, as in --columns n,x,value"
        )
    if array.dtype.names or not array.size:
        array = array.ravel()
    elif _lies_on_its_side(array.shape, names):
        array = array.T
        yield Note(Location(0), "each row of the array is read as a column")
    else:
        array = array.reshape(-1, 1 if [*names] == ["value"] else array.shape[-1])
    if bits := _precision(array.dtype):
        yield Origin(Location(0), bits=bits)
    lines = (Line(k, " ".join(map(_written, row))) for k, row in enumerate(array, 1))
    for item in tables(Header(Line(0, ""), None, names), lines):
        yield item._replace(place=Location(0, row=item.place.line, column=item.place.column))


def _lies_on_its_side(shape: tuple[int, ...], names: Sequence[str]) -> bool:
    """As `array([n, x, value])` does. A list has any length, so with one it cannot show."""
    return len(shape) == 2 and shape[0] == len(names) != shape[1] and not {*names} & {*LISTS}


def _loaded(stream: io.BufferedReader) -> Any:
    try:
        import numpy
    except ImportError:
        raise InvalidInput("a .npy file needs NumPy: pip install numpy") from None
    try:
        return numpy.atleast_1d(numpy.load(io.BytesIO(stream.read()), allow_pickle=False))
    except Exception as error:  # NumPy's reader of the header lets many kinds through
        if "allow_pickle" in str(error):
            raise InvalidInput("the array holds Python objects; save it with dtype=float") from None
        raise InvalidInput(f"the .npy file is damaged: {error!s:.100}") from None


def _precision(dtype: Any) -> int | None:
    """In bits, of the shortest floats in it."""
    import numpy

    kinds = [dtype[name].base for name in dtype.names] if dtype.names else [dtype]
    return min(
        (int(numpy.finfo(each).nmant) + 1 for each in kinds if each.kind in "fc"), default=None
    )


def _written(entry: Any) -> str:
    """A float has more digits than tell it apart, so that none is taken as rounded in print."""
    import numpy

    if entry.ndim:
        return f"[{','.join(map(_written, entry.ravel()))}]"
    if entry.dtype.kind == "c":
        return f"({_written(entry.real)},{_written(entry.imag)})"
    if entry.dtype.kind == "f":
        places = max(17, ceil((numpy.finfo(entry.dtype).nmant + 1) * log10(2)) + 1)
        return str(numpy.format_float_scientific(entry, precision=places, unique=False))
    text = entry.decode(errors="replace") if entry.dtype.kind == "S" else str(entry)
    return '"' + text.replace('"', "'") + '"' if entry.dtype.kind in "SU" else text
