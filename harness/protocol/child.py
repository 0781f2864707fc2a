"""A child process that exchanges lines, within bounds of time and memory."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Protocol

from miopspec.harness.protocol.pipes import pipes_of
from miopspec.harness.protocol.target import Broken
from miopspec.spec.limits import LONGEST_LINE

GRACE = 1.0
"""Seconds that a child has to exit once its input is closed."""
STEP = 0.01

# However this process ends, SIGKILL included, the guard's input closes and it ends the group.
_GUARD = """
import os, sys
sys.stdin.read()
try: os.killpg(int(sys.argv[1]), 9)
except OSError: pass
"""


class Channel(Protocol):
    """A way to a target: one line goes there, and one comes back."""

    @property
    def stderr(self) -> str: ...

    def exchange(self, request: str, timeout: float) -> bytes: ...

    def close(self, grace: float = GRACE) -> None: ...


class Child:
    def __init__(self, command: Sequence[str], environment: dict[str, str] | None = None) -> None:
        pipe = subprocess.PIPE
        try:
            self._process: Any = subprocess.Popen(
                command,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                env=environment,
                start_new_session=True,
            )
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise Broken(f"cannot run {command[0]!r}: {reason}") from None
        self._guard = None
        if os.name == "posix":
            self._guard = subprocess.Popen(
                [sys.executable, "-I", "-S", "-c", _GUARD, str(self._process.pid)],
                stdin=pipe,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        self._pipes = pipes_of(self._process)

    @property
    def stderr(self) -> str:
        return self._pipes.stderr.decode(errors="replace").strip()

    def exchange(self, request: str, timeout: float) -> bytes:
        self._pipes.send(request.encode() + b"\n")
        line = self._next_line(timeout)
        if line is None:
            raise Broken(self._why_silent(timeout), timed_out=True)
        if len(line) > LONGEST_LINE:
            raise Broken(f"it wrote a line past the limit of {LONGEST_LINE // 2**20} MiB")
        if not line:
            raise Broken(self._how_it_ended())
        return line

    def close(self, grace: float = GRACE) -> None:
        self._pipes.close_input()
        self._status_within(grace)
        if self._guard is not None:
            self._guard.communicate()
        self._process.kill()
        self._process.wait()
        self._pipes.close(time.monotonic() + GRACE)

    def _next_line(self, timeout: float) -> bytes | None:
        """Not a blank one. Empty at the end of the output, and None when time is up."""
        deadline = time.monotonic() + timeout
        while time.monotonic() < deadline:
            line = self._pipes.next_line(deadline)
            if not line or not line.isspace() or len(line) > LONGEST_LINE:
                return line
        return None

    def _why_silent(self, timeout: float) -> str:
        silence = f"it gave no reply within {timeout:g} s"
        if self._process.poll() is not None:
            return self._how_it_ended()
        self._pipes.close_input()
        if self._next_line(GRACE):
            return (
                f"{silence}, but did once its input was closed: "
                "end each reply with a newline, and flush stdout"
            )
        return f"{silence}: it hangs, or needs a longer --timeout"

    def _how_it_ended(self) -> str:
        if (status := self._status_within(GRACE)) is None:
            return "it closed its stdout without replying"
        if status < 0:
            return f"it crashed with signal {-status} ({signal.strsignal(-status)})"
        return f"it exited with status {status} without replying"

    def _status_within(self, seconds: float) -> int | None:
        """None if it has not ended by then."""
        deadline = time.monotonic() + seconds
        while (status := self._process.poll()) is None and time.monotonic() < deadline:
            # In short steps, since a process that it started may keep stderr open for good.
            self._pipes.drain(min(deadline, time.monotonic() + STEP))
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(STEP)
        return None if status is None else int(status)
