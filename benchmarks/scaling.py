"""Time and memory of `sector analyze` at ten times the usual depth and length."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.common import PDZ, print_machine
from benchmarks.speed import timed
from sector_core.alphabet import decode
from sector_core.arrays import States
from sector_core.family.cost import expected_cost
from sector_core.family.couplings import protein_frequencies, run_methods
from sector_core.family.settings import FamilySettings
from sector_core.io.alignments import read_alignment
from sector_core.methods.metrics import spearman
from sector_core.statistics.weights import sequence_weights


def like_pdz(depth: int, sites: int) -> States:
    """PDZ's rows, repeated to size, with a tenth of the residues swapped within their column."""
    rng, pdz = np.random.default_rng(0), read_alignment(PDZ).states
    pdz = pdz[:, (pdz == 20).mean(0) < 0.15]
    pdz = np.tile(pdz[(pdz != 20).all(1)], -(-sites // pdz.shape[1]))[:, :sites]
    states = pdz[rng.integers(len(pdz), size=depth)]
    return np.where(rng.random(states.shape) < 0.1, rng.permuted(states, axis=0), states)


def analyze(depth: int, sites: int, *flags: str) -> tuple[float, float]:
    """Seconds and peak gigabytes."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "family.fasta"
        path.write_text(
            "".join(f">{n}\n{decode(r)}\n" for n, r in enumerate(like_pdz(depth, sites)))
        )
        command = [sys.executable, "-m", "sector_core", "analyze", str(path), *flags]
        command += ["--out", str(Path(folder) / "out")]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            seconds, (_, status, usage) = timed(lambda: os.wait4(process.pid, 0))
    assert status == 0, f"{depth} x {sites} ended with status {status}"
    return seconds, usage.ru_maxrss / 1e6


def approximation(depth: int, sites: int) -> None:
    states = like_pdz(depth, sites)
    slow, exact = timed(lambda: sequence_weights(states))
    fast, rough = timed(lambda: sequence_weights(states, approximate=True))
    one, other = (
        run_methods(protein_frequencies(states, w, states[0]), 0.03) for w in (exact, rough)
    )
    least = min(
        spearman(one[n].site_scores, other[n].site_scores) for n in ("icod", "sca", "conservation")
    )
    print(
        f"Approximate weights at {depth:,} x {sites}: {fast:.1f} s against {slow:.1f} s. Median "
        f"error of a weight {np.median(np.abs(rough / exact - 1)):.0%}; effective sequences "
        f"{rough.sum() / exact.sum() - 1:+.0%}; Spearman with exact scores at least {least:.3f}."
    )


def main() -> None:
    print_machine()
    approximation(250_000, 100)
    for depth, sites in ((25_000, 100), (250_000, 100), (2_500, 1_000), (25_000, 1_000)):
        seconds = analyze(depth, sites, "--shuffles", "0")[0]
        total, memory = analyze(depth, sites)
        print(
            f"{depth:,} x {sites:,}: {seconds:.0f} s without shuffles, {total:.0f} s with, "
            f"{memory:.1f} GB. Announced: {expected_cost(depth, sites, FamilySettings())}.",
            flush=True,
        )


if __name__ == "__main__":
    main()
