"""What the methods give when columns are shuffled: the same conservation, no covariation."""

from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats, States
from sector_core.family.couplings import protein_frequencies, run_methods
from sector_core.family.settings import MATRICES
from sector_core.methods.result import MethodResult
from sector_core.progress import Progress, silent

# Each spectrum is tested at this rate. ICOD and SCA both decide whether there is a sector,
# which makes 5% in all.
FALSE_ALARM_RATE = 0.025
DECIDING = ("icod", "sca")


@dataclass(frozen=True, eq=False)
class Null:
    """One method's spectrum against those of the shuffled alignments."""

    shuffles: int
    lower: Floats  # for each rank, the band that holds 95% of shuffled eigenvalues
    upper: Floats
    significant_modes: int
    covariation: Floats  # share of each site's loading that shuffling removes, from 0 to 1


def shuffled_columns(single: Floats, depth: int, rng: np.random.Generator) -> States:
    """`depth` sequences whose columns have the frequencies `single`, each in random order."""
    # Systematic sampling keeps whole counts exactly, and rounds the others without bias.
    edges = np.floor(np.cumsum(single, 1) * depth + rng.uniform(1e-6, 1 - 1e-6, (len(single), 1)))
    counts = np.diff(edges, prepend=0).astype(np.intp)
    letters = np.tile(np.arange(single.shape[1], dtype=np.uint8), len(single))
    columns = np.repeat(letters, counts.ravel()).reshape(len(single), depth)
    return rng.permuted(columns, axis=1).T


def shuffled_null(
    results: dict[str, MethodResult],
    single: Floats,
    wild_type: States,
    depth: float,
    pseudocount: float,
    shuffles: int,
    seed: int = 0,
    progress: Progress = silent,
) -> dict[str, Null]:
    """Compare `results` with alignments of `depth` unrelated rows, the effective number."""
    rng, rows = np.random.default_rng(seed), max(round(depth), 2)
    spectra: dict[str, list[Floats]] = {name: [] for name in MATRICES}
    loadings: dict[str, list[Floats]] = {name: [] for name in MATRICES}
    for done in range(shuffles):

        def report(step: str, fraction: float, done: int = done) -> None:
            progress("Shuffling columns", (done + fraction) / shuffles)

        shuffled = shuffled_columns(single, rows, rng)
        found = run_methods(
            protein_frequencies(shuffled, np.ones(rows), wild_type), pseudocount, report
        )
        for name in MATRICES:
            spectra[name].append(found[name].eigenvalues)
            loadings[name].append(_loadings(found[name]))
    return {
        name: _compare(results[name], np.array(spectra[name]), np.mean(loadings[name], 0))
        for name in MATRICES
    }


def _loadings(result: MethodResult) -> Floats:
    """Eigenvalue times eigenvector: unlike the eigenvector alone, it grows with the signal."""
    loadings: Floats = np.abs(result.eigenvalues[0] * result.vectors[:, 0])
    return loadings


def _compare(result: MethodResult, spectra: Floats, chance: Floats) -> Null:
    from scipy.special import stdtrit

    count = len(spectra)
    # A prediction interval, which stays honest with as few as five shuffles.
    width = stdtrit(count - 1, 1 - FALSE_ALARM_RATE) * np.sqrt(1 + 1 / count)
    margin = width * spectra.std(0, ddof=1) + 1e-9 * np.abs(spectra).max()
    lower, upper = spectra.mean(0) - margin, spectra.mean(0) + margin
    # Composition alone gives one large mode, so the first is held against the null's first,
    # and every later one against the null's second (Rivoire et al. 2016).
    values = result.eigenvalues
    modes = 1 + int((values[1:] > upper[1]).sum()) if values[0] > upper[0] else 0
    share = 1 - chance / np.maximum(_loadings(result), 1e-300)
    return Null(count, lower, upper, modes, np.clip(share, 0, 1))
