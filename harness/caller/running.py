"""From a call in Python to the command `miopspec check`, and from its report to an object."""

import io
import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, closing
from keyword import iskeyword
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import Any

import msgspec

from miopspec.harness.caller.serving import Server
from miopspec.harness.host.declarations import as_json
from miopspec.harness.protocol.messages import Hello
from miopspec.harness.reports.page import as_html
from miopspec.harness.reports.terminal import show_report
from miopspec.harness.run.options import FLAGGED, Options
from miopspec.harness.run.results import Report
from miopspec.reference.errors import InvalidInput

_SHORT_FLAGS = ("n", "x")
_KEYWORDS = ({field.name for field in FLAGGED} | {*_SHORT_FLAGS, "tx"}) - {"caller"}
_TARGETS = ("cmd", "impl", "function")
_CALL = re.compile(r"[\w./-]+:[^\\/]*\(")
"""The start of a `--function`. No program has such a name, not even after a drive of Windows."""


class Verdict:
    """What `miopspec.check` returns. It is true if the target conforms."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self.conforms: bool = report.verdict == "conforms"

    def __bool__(self) -> bool:
        return self.conforms

    def __str__(self) -> str:
        show_report(self._report, text := io.StringIO(), plain=True)
        return text.getvalue().rstrip()

    def __repr__(self) -> str:
        return f"<{self._report.summary}>"

    def _repr_html_(self) -> str:
        return as_html(self._report, embedded=True)


def run(target: Any, options: dict[str, Any]) -> Verdict:
    if unknown := sorted(options.keys() - _KEYWORDS):
        advice = f"only {', '.join(sorted(_KEYWORDS))}"
        if unknown[0] in Hello.__struct_fields__:
            advice = f"but a function takes declare={ {unknown[0]: options[unknown[0]]}!r}"
        raise TypeError(f"check() has no option {unknown[0]!r}, {advice}")
    if (target is not None) + sum(options.get(name) is not None for name in _TARGETS) != 1:
        raise InvalidInput("give one target: a function, an object or a command")
    if target is None:
        return _run(options)
    if isinstance(target, str) and _CALL.match(target):
        return _run(options | {"function": target})
    if isinstance(target, str | os.PathLike | list | tuple):
        return _run(options | {"cmd": _command(target)})
    is_function = callable(target) and not (isinstance(target, type) or hasattr(target, "families"))
    name = getattr(target, "__name__", "")
    if not name.isidentifier() or iskeyword(name):
        name = "function" if is_function else "target"
    timeout = float(options.get("timeout") or Options.timeout)
    with closing(Server(SimpleNamespace(**{name: target}), timeout)) as server:
        given = {"function" if is_function else "impl": f"caller:{name}", "caller": server.address}
        return _run(options | given, server)


def _command(target: Any) -> str:
    if isinstance(target, str):
        return target
    words = [os.path.abspath(target)] if isinstance(target, os.PathLike) else [*map(str, target)]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _run(options: Mapping[str, Any], server: Server | None = None) -> Verdict:
    with ExitStack() as cleanup:
        folder = cleanup.enter_context(TemporaryDirectory())
        report, log = Path(folder, "report.json"), Path(folder, "log")
        command = [sys.executable, "-P", "-m", "miopspec", "check", f"--report={report}"]
        suite = subprocess.Popen(
            [*command, *_flags(options)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=cleanup.enter_context(log.open("wb")),
            env=os.environ | {"PYTHONIOENCODING": "utf-8"},
        )
        cleanup.callback(suite.wait)
        cleanup.callback(suite.terminate)
        if server is None:
            suite.wait()
        else:
            server.serve_until(suite.wait)
        if report.exists():
            return Verdict(msgspec.json.decode(report.read_bytes(), type=Report))
        complaint = log.read_text("utf-8", "replace").rpartition("miopspec check: ")[2].strip()
        raise InvalidInput(complaint.replace("caller:", "") or "the suite ended without a report")


def _flags(options: Mapping[str, Any]) -> Iterator[str]:
    for name, value in options.items():
        flag = f"-{name}" if name in _SHORT_FLAGS else f"--{name.replace('_', '-')}"
        values = [value] if isinstance(value, str) or not isinstance(value, Iterable) else value
        if isinstance(value, Mapping):
            values = [json.dumps(as_json(value))]
        elif name == "max_loss" and value is not None:
            values = [",".join(map(str, values))]
        for each in values:
            if each is not None and each is not False:
                yield flag if each is True else f"{flag}={each}"
