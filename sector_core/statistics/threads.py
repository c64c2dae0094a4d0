"""Runs GIL-free work on every core."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from sector_core.progress import Progress, silent

Item = TypeVar("Item")
Result = TypeVar("Result")


def core_count() -> int:
    """Cores that this process may use."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def limit_blas_threads(count: int) -> None:
    import scipy.linalg  # noqa: F401  (its BLAS must be loaded to be limited)
    from threadpoolctl import threadpool_limits

    threadpool_limits(max(count, 1))


def parallel_map(
    function: Callable[[Item], Result],
    items: Sequence[Item],
    step: str = "",
    progress: Progress = silent,
) -> list[Result]:
    """Apply `function` to each item, in order. If `progress` raises, the rest is dropped.

    Each call has its own pool: numba's own thread layer is not safe when several visitors'
    threads enter it at once.
    """
    progress(step, 0)
    if len(items) == 1:
        return [function(items[0])]
    results = []
    pool = ThreadPoolExecutor(core_count())
    try:
        for result in pool.map(function, items):
            results.append(result)
            progress(step, len(results) / len(items))
    finally:
        pool.shutdown(cancel_futures=True)
    return results
