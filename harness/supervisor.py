"""Runs a command in a child process, so that something is awake while flint computes.

One call of flint can take minutes, and Python handles no signal and runs no other thread until it
returns. So the process that was started only watches. It says that the work goes on, passes on a
request to stop, and ends the child if that has not obeyed in time.
"""

import json
import os
import select
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import count
from typing import NoReturn

from miopspec.harness.exit_status import INTERRUPTED
from miopspec.oracle import progress

GRACE = 1.2
"""Seconds that the child has to clean up after itself."""
GLANCE = 0.1
"""Seconds between looks at the clock."""
PR_SET_PDEATHSIG = 1

_line_to_parent: int | None = None


def supervised(name: str, shows_progress: bool) -> None:
    """Returns only in the child: the parent exits as that does. Without fork, it does nothing."""
    global _line_to_parent
    if not hasattr(os, "fork") or threading.active_count() > 1:
        return
    stops = signal.SIGINT, signal.SIGTERM, signal.SIGHUP
    heeded = [each for each in stops if signal.getsignal(each) != signal.SIG_IGN]
    parent, mask = os.getpid(), signal.pthread_sigmask(signal.SIG_BLOCK, heeded)
    reading, writing = os.pipe()
    try:
        child = os.fork()
    except OSError:  # the command can run without us
        child = None
    if child:
        os.close(writing)
        watch = _Watch(child, name if shows_progress and os.isatty(2) else None)
        for number in heeded:
            signal.signal(number, watch.stop)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        watch.until_the_end(reading)
    os.close(reading)
    if child == 0:
        _line_to_parent = writing
        progress.listeners.append(partial(_send, "progress"))
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # a terminal sends it to the parent too
        _end_with(parent)
    signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def remove_if_killed(path: os.PathLike[str]) -> None:
    """For a file that the child would remove itself, given the chance."""
    _send("leftover", os.path.abspath(path))


def _send(kind: str, text: str) -> None:
    if _line_to_parent is not None:
        with suppress(OSError):
            os.write(_line_to_parent, json.dumps([kind, text]).encode() + b"\n")


def _end_with(parent: int) -> None:
    """SIGKILL cannot be passed on, but Linux sends it for us."""
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)
    if os.getppid() != parent:
        os._exit(INTERRUPTED)


def _times_to_speak() -> Iterator[int]:
    yield from (2, 5, 10, 20, 40)
    yield from count(60, 60)


class _Watch:
    def __init__(self, child: int, name: str | None) -> None:
        """Without a name it shows no progress."""
        self._child, self._name = child, name
        self._deadline: float | None = None
        self._news, self._unread = "", b""
        self._leftovers: list[str] = []

    def stop(self, *_: object) -> None:
        if self._deadline is None:
            self._deadline = time.monotonic() + GRACE
            with suppress(ProcessLookupError):
                os.kill(self._child, signal.SIGTERM)

    def until_the_end(self, pipe: int) -> NoReturn:
        start, times = time.monotonic(), _times_to_speak()
        due = next(times)
        while self._listen(pipe):
            now = time.monotonic()
            if self._deadline is not None and now > self._deadline:
                os.kill(self._child, signal.SIGKILL)
                break
            if self._name and self._deadline is None and now - start >= due:
                news = f"; {self._news}" * bool(self._news)
                with suppress(OSError):
                    os.write(2, f"{self._name}: still working after {due} s{news}\n".encode())
                due = next(times)
        self._exit(os.waitstatus_to_exitcode(os.waitpid(self._child, 0)[1]))

    def _listen(self, pipe: int) -> bool:
        """False once the child has ended."""
        if not select.select([pipe], [], [], GLANCE)[0]:
            return True
        *lines, self._unread = (self._unread + (heard := os.read(pipe, 1 << 16))).split(b"\n")
        for kind, text in map(json.loads, lines):
            if kind == "leftover":
                self._leftovers.append(text)
            else:
                self._news = text
        return bool(heard)

    def _exit(self, status: int) -> NoReturn:
        """A negative status is the signal that ended the child."""
        if status >= 0:
            os._exit(status)
        for path in self._leftovers:
            with suppress(OSError):
                os.unlink(path)
        if self._deadline is not None:
            os._exit(INTERRUPTED)
        with suppress(OSError):  # SIGKILL has no handler to reset
            signal.signal(-status, signal.SIG_DFL)
        signal.raise_signal(-status)
        os._exit(128 - status)
