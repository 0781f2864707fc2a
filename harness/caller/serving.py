"""Answers the suite's requests in the thread that called `miopspec.check`."""

import json
import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from math import inf
from multiprocessing.connection import Client, Connection, Listener
from queue import SimpleQueue
from typing import Any

from miopspec.harness.host.calling import Host

WATCH_INTERVAL = 0.1
"""Seconds between looks at whether a call is overdue."""


class _Overdue(BaseException):
    """Not an `Exception`, which the target might catch."""


class Server:
    """Each connection has its own `Host`, and so its own instance of a class."""

    def __init__(self, module: Any, timeout: float) -> None:
        self._module, self._timeout = module, timeout
        self._listener = Listener()  # in a folder that only this user can enter
        self._requests: SimpleQueue[tuple[Connection, Host, bytes] | None] = SimpleQueue()
        self._deadline, self._has_ended = inf, threading.Event()

    @property
    def address(self) -> str:
        return str(self._listener.address)

    def serve_until(self, wait: Callable[[], object]) -> None:
        """Until `wait` returns. A warning is no error here, whatever the caller's filters say."""

        def wait_and_stop() -> None:
            wait()
            self._requests.put(None)

        _in_background(self._accept)
        _in_background(wait_and_stop)
        with self._watchdog(), warnings.catch_warnings(action="ignore"):
            while request := self._requests.get():
                with suppress(_Overdue, OSError):  # the suite has stopped waiting for this reply
                    self._answer(*request)

    def close(self) -> None:
        self._has_ended.set()
        with suppress(OSError):
            Client(self.address).close()  # closing the listener would not wake `accept`
        self._listener.close()

    def _answer(self, connection: Connection, host: Host, line: bytes) -> None:
        message = json.loads(line)
        try:
            self._deadline = time.monotonic() + self._timeout
            reply = host.answer(message)
        except SystemExit as error:
            reply = {"id": message.get("id"), "error": f"it called exit({error.code!r})"}
        finally:
            self._deadline = inf
        connection.send_bytes(json.dumps(reply).encode())

    def _accept(self) -> None:
        with suppress(OSError):
            while not self._has_ended.is_set():
                _in_background(self._receive, self._listener.accept())

    def _receive(self, connection: Connection) -> None:
        host = Host(lambda where: self._module)
        with suppress(EOFError, OSError):
            while True:
                self._requests.put((connection, host, connection.recv_bytes()))

    @contextmanager
    def _watchdog(self) -> Iterator[None]:
        """Interrupts a call that hangs. It takes a signal, so it needs POSIX and the main thread.

        SIGALRM is left to pytest-timeout.
        """
        thread = threading.main_thread()

        def interrupt(*_: object) -> None:
            if time.monotonic() > self._deadline:
                raise _Overdue

        def watch() -> None:
            while not finished.wait(WATCH_INTERVAL):
                if time.monotonic() > self._deadline and thread.ident:
                    signal.pthread_kill(thread.ident, signal.SIGUSR2)

        with ExitStack() as restoring:
            if hasattr(signal, "pthread_kill") and threading.current_thread() is thread:
                before = signal.signal(signal.SIGUSR2, interrupt)
                restoring.callback(signal.signal, signal.SIGUSR2, before or signal.SIG_DFL)
                finished = threading.Event()
                restoring.callback(_in_background(watch).join)
                restoring.callback(finished.set)
            yield


def _in_background(work: Callable[..., object], *arguments: object) -> threading.Thread:
    thread = threading.Thread(target=work, args=arguments, daemon=True)
    thread.start()
    return thread
