"""What the benchmarks share."""

import csv
import os
import platform
from collections.abc import Iterator, Sequence
from pathlib import Path

from sector_core.io.alignments import read_alignment
from sector_core.io.examples import FamilyFiles
from sector_core.io.scans import read_scan
from sector_core.io.structures import read_structure
from sector_core.statistics.threads import core_count

DATA = Path(
    os.environ.get("SECTOR_DATA_DIR") or Path(__file__).resolve().parents[2] / "shared/data"
)
PDZ = DATA / "pdz" / "PF00595_mgap6.fasta.gz"


def families() -> Iterator[tuple[dict[str, str], FamilyFiles]]:
    """Each row of families.csv, and its files."""
    for row in csv.DictReader((DATA / "families.csv").read_text().splitlines()):
        alignment, structure = DATA / row["alignment"], DATA / row["structure"]
        scan = read_scan(DATA / row["scan"], column=row["score_column"])
        yield row, FamilyFiles(read_alignment(alignment), read_structure(structure), scan)


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """As Markdown."""
    print()
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(f"{v:.2f}" if isinstance(v, float) else str(v) for v in row), "|")


def print_machine() -> None:
    import scipy.linalg  # noqa: F401  (its BLAS is listed only once it is loaded)
    from threadpoolctl import threadpool_info

    kernels = {
        f"{pool['internal_api']} {pool.get('architecture')}"
        for pool in threadpool_info()
        if pool["user_api"] == "blas"
    }
    print(f"{platform.machine()}, {core_count()} cores, BLAS kernel: {', '.join(kernels)}")
