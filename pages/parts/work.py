"""Runs a page's slow work in the shared queue, with progress and a way to cancel."""

import os
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NoReturn, TypeVar, cast

import streamlit as st

from pages.parts import show
from pages.parts.jobs import CancelledError, Job, Lane
from sector_core.cache import ByteCache
from sector_core.errors import LimitError
from sector_core.progress import Progress
from sector_core.statistics.threads import core_count, limit_blas_threads

Value = TypeVar("Value")

_CACHE_BYTES = float(os.environ.get("SECTOR_CACHE_MB", "800")) * 1e6
# Apart, so that a class moving sliders does not push out a researcher's pair counts.
SIMULATIONS = ByteCache(_CACHE_BYTES / 4)
FAMILIES = ByteCache(_CACHE_BYTES * 3 / 4)
# Quick work never waits behind a large alignment, and only one of those holds memory at a time.
_QUICK, _LONG = Lane(60), Lane(8)
_QUICK_SECONDS = 5.0
# BLAS threads that find their core busy wait on each other, and a server's cores often are.
limit_blas_threads(core_count() // 2)


def check_memory(needed: float) -> None:
    """Refuse work that would take more than this server can spare."""
    allowed = float(os.environ.get("SECTOR_MEMORY_GB", "0")) * 1e9
    if not allowed and hasattr(os, "sysconf"):
        allowed = 0.75 * os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    if allowed and needed > allowed:
        raise LimitError(
            f"This needs about {needed / 1e9:.1f} GB of memory, and this server allows "
            f"{allowed / 1e9:.1f} GB. Choose a narrower range of sites."
        )


@dataclass(frozen=True)
class Task(Generic[Value]):
    """`work` must call its argument before it does anything slow."""

    key: Hashable
    work: Callable[[Progress], Value]
    seconds: float = 0.0  # as expected

    @property
    def lane(self) -> Lane:
        return _QUICK if self.seconds < _QUICK_SECONDS else _LONG


@dataclass(frozen=True)
class Pending:
    jobs: dict[Hashable, Job[Any]]
    task: Task[Any]

    def wait(self, place: Any = st) -> NoReturn:
        """Show progress in `place` until the job ends, then run the page again."""
        job, key = self.jobs[self.task.key], self.task.key
        row = place.container(horizontal=True, vertical_alignment="center")
        if job.cancelled:
            row.markdown("Stopped before the end.")
            row.button("Continue", on_click=lambda: self.jobs.pop(key, None), key="resume")
            st.stop()
        bar = row.empty()
        row.button("Cancel", on_click=lambda: setattr(job, "cancelled", True), key="cancel")
        # Streamlit ends this loop, at its next call, when the visitor acts or closes the tab.
        while not job.finished.wait(0.2):
            job.touch()
            ahead = self.task.lane.ahead_of(job)
            text = f"Waiting: you are number {ahead} in the queue" if ahead else job.step
            bar.progress(min(max(job.fraction, 0.0), 1.0), show.plain(text))
        st.rerun()


def _refuse_slow_work(step: str, fraction: float) -> None:
    raise CancelledError


def in_stages(slot: str, tasks: Sequence[Task[Value]]) -> tuple[list[Value], Pending | None]:
    """The results so far of tasks that run one after another, and the one under way.

    A visitor's earlier work in `slot` is cancelled if it is no longer among `tasks`.
    """
    jobs: dict[Hashable, Job[Any]] = st.session_state.setdefault(f"jobs_{slot}", {})
    for key in jobs.keys() - {task.key for task in tasks}:
        jobs.pop(key).cancelled = True
    values: list[Value] = []
    for task in tasks:
        job = jobs.get(task.key)
        if job is None or (job.interrupted and not job.cancelled):
            # What is cached or quick is done on the spot; the rest asks for the queue.
            job = Job(task.work)
            job.run(_refuse_slow_work)
            if job.interrupted:
                job = Job(task.work)
                task.lane.submit(job)
            jobs[task.key] = job
        job.touch()
        if not job.finished.is_set() or job.interrupted:
            return values, Pending(jobs, task)
        if job.error:
            del jobs[task.key]
            raise job.error
        values.append(cast(Value, job.value))
    return values, None


def result(slot: str, task: Task[Value]) -> Value:
    """The task's result. Until there is one, the page ends here with a progress bar."""
    values, pending = in_stages(slot, [task])
    if pending:
        pending.wait()
    return values[0]


def forget(slot: str) -> None:
    in_stages(slot, [])
