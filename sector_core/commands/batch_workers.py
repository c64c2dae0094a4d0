"""Where a batch runs: in local processes, or on a Dask cluster.

A job carries its input files and returns its output files, so workers need no shared disk.
"""

import multiprocessing
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from typing import Any, TypeAlias

from sector_core.api import folder_files
from sector_core.errors import InputError
from sector_core.family.pipeline import analyze_family
from sector_core.family.settings import FamilySettings
from sector_core.io.alignments import read_alignment
from sector_core.io.scans import read_scan
from sector_core.io.source import Source
from sector_core.io.structures import read_structure
from sector_core.statistics.threads import core_count, limit_blas_threads


@dataclass(frozen=True)
class Job:
    alignment: Source
    structure: Source | None
    scan: Source | None
    scan_column: str | None
    part: str | None
    settings: FamilySettings

    def signature(self) -> dict[str, Any]:
        """Everything that the results depend on."""
        hashes = [file and file.sha256 for file in (self.alignment, self.structure, self.scan)]
        choices = {"score_column": self.scan_column, "part": self.part}
        return {"sha256": hashes, **choices, "settings": asdict(self.settings)}


Runner: TypeAlias = Callable[[Job], dict[str, bytes]]


def run_job(job: Job) -> dict[str, bytes]:
    return folder_files(
        analyze_family(
            read_alignment(job.alignment, part=job.part),
            read_structure(job.structure) if job.structure else None,
            read_scan(job.scan, column=job.scan_column) if job.scan else None,
            job.settings,
        )
    )


@contextmanager
def local_workers(jobs: int) -> Iterator[tuple[Runner, int]]:
    def run(job: Job) -> dict[str, bytes]:
        # A process each, so that one killed for its memory takes no other family with it.
        context, threads = multiprocessing.get_context("spawn"), core_count() // jobs
        with ProcessPoolExecutor(1, context, limit_blas_threads, (threads,)) as pool:
            return pool.submit(run_job, job).result()

    yield run, jobs


@contextmanager
def cluster_workers(address: str, jobs: int | None) -> Iterator[tuple[Runner, int]]:
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask. Run: pip install ".[cluster]"') from None
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=10, set_as_default=False)
        client.wait_for_workers(1, timeout=60)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler with workers answers at {address} ({error}). Check the address."
        ) from None

    def run(job: Job) -> dict[str, bytes]:
        # The scheduler itself runs a job again if its worker is lost.
        files: dict[str, bytes] = client.submit(run_job, job, pure=False).result()
        return files

    with client:
        yield run, jobs or sum(client.nthreads().values())
