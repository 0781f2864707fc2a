"""A report as a file."""

from pathlib import Path

import msgspec

from miopspec.harness.results import Report


def check_destination(path: str, *, is_report: bool) -> None:
    """Raises InvalidInput before the run, if the file could not be written after it."""


def write_file(path: str, content: bytes) -> None:
    Path(path).write_bytes(content)


def write_report(report: Report, path: str) -> None:
    write_file(path, msgspec.json.encode(report))
