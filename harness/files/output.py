"""A file that appears whole, or not at all."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from miopspec.harness.supervisor import remove_if_killed
from miopspec.oracle.reading.spellings import quoted
from miopspec.reference.errors import InvalidInput


@contextmanager
def whole_file(name: str) -> Iterator[BinaryIO]:
    """`-` is stdout. That, a pipe and a device are written as they are."""
    if name == "-":
        yield sys.stdout.buffer
        return
    try:
        if os.path.exists(name) and not os.path.isfile(name):
            with open(name, "wb") as stream:
                yield stream
        else:
            with _replacing(Path(os.path.realpath(name))) as stream:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InvalidInput(f"cannot write {quoted(name)}: {error.strerror}") from None


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    partial = path.with_name(f".{path.name[:100]}.{os.getpid()}.partial")
    remove_if_killed(partial)
    try:
        with partial.open("wb") as stream:
            yield stream
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
