"""A bounded queue of work, shared by every visitor. It knows nothing of Streamlit."""

import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

from sector_core.errors import LimitError, SectorError
from sector_core.progress import Progress

Value = TypeVar("Value")


class CancelledError(Exception):
    """Unwinds work that nobody is waiting for."""


class Job(Generic[Value]):
    """Work that goes on only while somebody keeps calling `touch`."""

    def __init__(self, work: Callable[[Progress], Value], patience: float = 10.0) -> None:
        self._work: Callable[[Progress], Value] | None = work
        self._patience = patience
        self.finished = threading.Event()
        self.value: Value | None = None
        self.error: Exception | None = None
        self.cancelled = False
        self.step, self.fraction = "Starting", 0.0
        self.touch()

    def touch(self) -> None:
        self._deadline = time.monotonic() + self._patience

    @property
    def unwanted(self) -> bool:
        return self.cancelled or time.monotonic() > self._deadline

    @property
    def interrupted(self) -> bool:
        return isinstance(self.error, CancelledError)

    def run(self, progress: Progress | None = None) -> None:
        work, self._work = self._work, None
        assert work is not None
        try:
            if self.unwanted:
                raise CancelledError
            self.value = work(progress or self._report)
        except MemoryError:
            self.error = LimitError("The server ran out of memory. Analyse fewer sites.")
        except (SectorError, CancelledError) as error:
            self.error = error.with_traceback(None)  # whose frames would keep large arrays alive
        except Exception as error:
            self.error = error
        finally:
            self.finished.set()

    def _report(self, step: str, fraction: float) -> None:
        if self.unwanted:
            raise CancelledError
        self.step, self.fraction = step, fraction


class Lane:
    """Runs one job at a time, first come first served."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._jobs: deque[Job[object]] = deque()  # the first is running
        self._lock = threading.Lock()

    def submit(self, job: Job[object]) -> None:
        with self._lock:
            if sum(not other.unwanted for other in self._jobs) >= self._capacity:
                raise LimitError("The server is busy and its queue is full. Try again in a minute.")
            self._jobs.append(job)
            if len(self._jobs) == 1:
                threading.Thread(target=self._drain, daemon=True).start()

    def ahead_of(self, job: Job[object]) -> int:
        """How many jobs come before this one."""
        with self._lock:
            jobs = list(self._jobs)
        before = jobs[: jobs.index(job)] if job in jobs else []
        return len(before[:1]) + sum(not other.unwanted for other in before[1:])

    def _drain(self) -> None:
        while True:
            self._jobs[0].run()
            with self._lock:
                self._jobs.popleft()
                if not self._jobs:
                    return
