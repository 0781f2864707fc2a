"""The suite's end of a connection to the process that called `miopspec.check`."""

from multiprocessing.connection import Client

from miopspec.harness.protocol.target import Broken


class Link:
    """A `Channel`. The target lives in the caller, so there is no process to start or to end."""

    stderr = ""

    def __init__(self, address: str) -> None:
        try:
            self._connection = Client(address)
        except OSError as error:
            raise Broken(f"the process that holds it cannot be reached: {error}") from None

    def exchange(self, request: str, timeout: float) -> bytes:
        try:
            self._connection.send_bytes(request.encode())
            if self._connection.poll(timeout):
                return self._connection.recv_bytes()
        except (EOFError, OSError):
            raise Broken("the process that holds it has ended") from None
        silence = f"it gave no reply within {timeout:g} s: it hangs, or needs a longer timeout"
        raise Broken(silence, timed_out=True)

    def close(self, grace: float = 0) -> None:
        self._connection.close()
