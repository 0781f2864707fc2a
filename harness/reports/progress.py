"""The bar that shows a run's progress, for a stderr that is a terminal."""

from contextlib import suppress

import rich.progress
from rich.console import Console


class Progress:
    """It leaves nothing behind."""

    def __init__(self, total: int) -> None:
        self._failures = 0
        self._bar = rich.progress.Progress(
            rich.progress.BarColumn(),
            rich.progress.MofNCompleteColumn(),
            rich.progress.TimeElapsedColumn(),
            rich.progress.TextColumn("{task.description}", style="red"),
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
            refresh_per_second=4,
        )
        self._task = self._bar.add_task("", total=total)
        self._bar.start()

    def advance(self, *, failed: bool) -> None:
        self._failures += failed
        description = f"{self._failures} failed" if self._failures else ""
        self._bar.update(self._task, advance=1, description=description)

    def close(self) -> None:
        with suppress(OSError):  # the terminal may have hung up
            self._bar.stop()
