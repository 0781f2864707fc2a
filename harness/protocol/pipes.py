"""Writes to a child process and reads its lines, without ever blocking past a deadline."""

import os
import select
import time
from abc import ABC, abstractmethod
from contextlib import suppress
from queue import Empty, Full, Queue
from threading import Thread
from typing import Any

from miopspec.spec.limits import LONGEST_LINE

STDERR_KEPT = 2000
"""Bytes, from the end."""
CHUNK = 2**16


class Pipes(ABC):
    """The three pipes of one process. A deadline is a time of `time.monotonic`."""

    def __init__(self, process: Any) -> None:
        self._process, self.stderr = process, b""

    @abstractmethod
    def send(self, line: bytes) -> None:
        """Returns at once, even if the process does not read."""

    @abstractmethod
    def close_input(self) -> None: ...

    @abstractmethod
    def next_line(self, deadline: float) -> bytes | None:
        """Empty at the end of the output, and None when time is up.

        A line that is too long is cut one byte past the limit.
        """

    @abstractmethod
    def drain(self, deadline: float) -> None:
        """Reads stderr to its end, so that a process can log its way out."""

    @abstractmethod
    def close(self, deadline: float) -> None:
        """Once the process has ended."""

    def _keep(self, logged: bytes) -> None:
        self.stderr = (self.stderr + logged)[-STDERR_KEPT:]


class PolledPipes(Pipes):
    """In the calling thread. Handing each line to another thread would slow a run by a tenth."""

    def __init__(self, process: Any) -> None:
        super().__init__(process)
        self._unsent, self._unread = bytearray(), bytearray()
        self._open = {stream.fileno(): stream for stream in (process.stdout, process.stderr)}
        os.set_blocking(process.stdin.fileno(), False)

    def send(self, line: bytes) -> None:
        self._unsent += line
        self._write()

    def close_input(self) -> None:
        self._unsent.clear()
        self._process.stdin.close()

    def next_line(self, deadline: float) -> bytes | None:
        searched = 0
        while not (length := self._unread.find(b"\n", searched) + 1):
            searched = length = len(self._unread)
            if length > LONGEST_LINE or self._process.stdout.closed:
                break
            if not self._transfer(deadline):
                return None
        line = bytes(self._unread[: min(length, LONGEST_LINE + 1)])
        del self._unread[: len(line)]
        return line

    def drain(self, deadline: float) -> None:
        while not self._process.stderr.closed and self._transfer(deadline):
            self._unread.clear()

    def close(self, deadline: float) -> None:
        self.drain(deadline)
        while self._open:
            self._open.popitem()[1].close()

    def _transfer(self, deadline: float) -> bool:
        """Waits until a pipe is ready, and serves it. False when time is up."""
        if (remaining := deadline - time.monotonic()) <= 0:
            return False
        ready = select.poll()
        for descriptor in self._open:
            ready.register(descriptor, select.POLLIN)
        if self._unsent:
            ready.register(self._process.stdin, select.POLLOUT)
        for descriptor, _ in ready.poll(1000 * remaining):
            if descriptor in self._open:
                self._read(descriptor)
            else:
                self._write()
        return True

    def _read(self, descriptor: int) -> None:
        if not (chunk := os.read(descriptor, CHUNK)):
            self._open.pop(descriptor).close()
        elif self._open[descriptor] is self._process.stdout:
            self._unread += chunk
        else:
            self._keep(chunk)

    def _write(self) -> None:
        try:
            del self._unsent[: os.write(self._process.stdin.fileno(), self._unsent)]
        except BlockingIOError:
            pass
        except OSError:  # it reads no more, and the end of its output will tell why
            self._unsent.clear()


class ThreadedPipes(Pipes):
    """With a thread for each pipe, since Windows cannot wait for several at once."""

    def __init__(self, process: Any) -> None:
        super().__init__(process)
        self._is_open = True
        self._requests: Queue[bytes] = Queue()
        self._replies: Queue[bytes] = Queue(maxsize=1)
        pumps = (self._pump_stdin, self._pump_stdout, self._pump_stderr)
        self._threads = [Thread(target=pump, daemon=True) for pump in pumps]
        for thread in self._threads:
            thread.start()

    def send(self, line: bytes) -> None:
        self._requests.put(line)

    def close_input(self) -> None:
        self._requests.put(b"")

    def next_line(self, deadline: float) -> bytes | None:
        with suppress(Empty):
            return self._replies.get(timeout=_until(deadline))
        return None

    def drain(self, deadline: float) -> None:
        self._threads[-1].join(_until(deadline))

    def close(self, deadline: float) -> None:
        self._is_open = False  # any earlier, and the child would log a broken pipe of our making
        for thread in self._threads:
            thread.join(_until(deadline))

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
            while chunk := stream.read1(CHUNK):
                self._keep(chunk)


def pipes_of(process: Any) -> Pipes:
    return PolledPipes(process) if hasattr(select, "poll") else ThreadedPipes(process)


def _until(deadline: float) -> float:
    return max(deadline - time.monotonic(), 0)
