"""A child process that exchanges lines, within bounds of time and memory."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from queue import Empty, Full, Queue
from threading import Thread
from typing import Any, Protocol

from miopspec.harness.protocol.target import Broken
from miopspec.spec.limits import LONGEST_LINE

STDERR_KEPT = 2000
"""Bytes, from the end."""
GRACE = 1.0
"""Seconds that a child has to exit once its input is closed."""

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
        self._is_open = True
        self._stderr = b""
        self._requests: Queue[bytes] = Queue()
        self._replies: Queue[bytes] = Queue(maxsize=1)
        pumps = (self._pump_stdin, self._pump_stdout, self._pump_stderr)
        self._threads = [Thread(target=pump, daemon=True) for pump in pumps]
        for thread in self._threads:
            thread.start()

    @property
    def stderr(self) -> str:
        return self._stderr.decode(errors="replace").strip()

    def exchange(self, request: str, timeout: float) -> bytes:
        self._requests.put(request.encode() + b"\n")
        line = self._next_line(timeout)
        if line is None:
            raise Broken(self._why_silent(timeout), timed_out=True)
        if len(line) > LONGEST_LINE:
            raise Broken(f"it wrote a line past the limit of {LONGEST_LINE // 2**20} MiB")
        if not line:
            raise Broken(self._how_it_ended())
        return line

    def close(self, grace: float = GRACE) -> None:
        self._requests.put(b"")
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(grace)
        if self._guard is not None:
            self._guard.communicate()
        self._process.kill()
        self._process.wait()
        self._is_open = False  # any earlier, and the child would log a broken pipe of our making
        for thread in self._threads:
            thread.join(GRACE)

    def _next_line(self, timeout: float) -> bytes | None:
        """Not a blank one. Empty at the end of the output, and None when time is up."""
        deadline = time.monotonic() + timeout
        with suppress(Empty):
            while (remaining := deadline - time.monotonic()) > 0:
                line = self._replies.get(timeout=remaining)
                if not line.isspace() or len(line) > LONGEST_LINE:
                    return line
        return None

    def _why_silent(self, timeout: float) -> str:
        silence = f"it gave no reply within {timeout:g} s"
        if self._process.poll() is not None:
            return self._how_it_ended()
        self._requests.put(b"")
        if self._next_line(GRACE):
            return (
                f"{silence}, but did once its input was closed: "
                "end each reply with a newline, and flush stdout"
            )
        return f"{silence}: it hangs, or needs a longer --timeout"

    def _how_it_ended(self) -> str:
        try:
            status = self._process.wait(GRACE)
        except subprocess.TimeoutExpired:
            return "it closed its stdout without replying"
        if status < 0:
            return f"it crashed with signal {-status} ({signal.strsignal(-status)})"
        return f"it exited with status {status} without replying"

    def _pump_stdin(self) -> None:
        with suppress(OSError), self._process.stdin as stream:
            while request := self._requests.get():
                stream.write(request)
                stream.flush()

    def _pump_stdout(self) -> None:
        with self._process.stdout as stream:
            line = b"start"
            while line and self._is_open:
                line = stream.readline(LONGEST_LINE + 1)
                while self._is_open:
                    with suppress(Full):
                        self._replies.put(line, timeout=0.05)
                        break

    def _pump_stderr(self) -> None:
        with self._process.stderr as stream:
            while chunk := stream.read1(2**16):
                self._stderr = (self._stderr + chunk)[-STDERR_KEPT:]
