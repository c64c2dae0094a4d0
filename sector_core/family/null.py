"""What the methods give when columns are shuffled: the same conservation, no covariation."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sector_core.alphabet import LETTERS
from sector_core.arrays import Floats, States
from sector_core.family.cost import default_shuffles
from sector_core.family.couplings import protein_frequencies, run_methods
from sector_core.family.filters import Filtered
from sector_core.family.settings import MATRICES, FamilySettings
from sector_core.methods.result import MethodResult
from sector_core.progress import Progress, silent
from sector_core.statistics.frequencies import site_frequencies
from sector_core.statistics.weights import sequence_weights

# Each spectrum is tested at this rate. ICOD and SCA both decide whether there is a sector,
# which makes 5% in all.
FALSE_ALARM_RATE = 0.025
DECIDING = ("icod", "sca")
_NO_REDUNDANCY = 0.9
_STEP = "Shuffling columns"


@dataclass(frozen=True, eq=False)
class Null:
    """One method's spectrum against those of the shuffled alignments."""

    shuffles: int
    lower: Floats  # for each rank, the band that holds 95% of shuffled eigenvalues
    upper: Floats
    significant_modes: int
    covariation: Floats  # share of each site's loading that shuffling removes, from 0 to 1


def shuffled_columns(
    single: Floats, depth: int, wild_type: States, rng: np.random.Generator
) -> States:
    """`depth` sequences whose columns have the frequencies `single`, each in random order.

    The first stays the wild type. ICOD measures from that row, so its rare residues always
    occur together, and a null without it would take this for covariation.
    """
    # Systematic sampling keeps whole counts exactly, and rounds the others without bias.
    edges = np.floor(np.cumsum(single, 1) * depth + rng.uniform(1e-6, 1 - 1e-6, (len(single), 1)))
    counts = np.diff(edges, prepend=0).astype(np.intp)
    letters = np.tile(np.arange(single.shape[1], dtype=np.uint8), len(single))
    columns = np.repeat(letters, counts.ravel()).reshape(len(single), depth)
    columns[np.arange(len(single)), (columns == wild_type[:, None]).argmax(1)] = columns[:, 0]
    return np.column_stack([wild_type, rng.permuted(columns[:, 1:], axis=1)]).T


def unrelated_family(
    filtered: Filtered, weights: Floats, weigh: Callable[[States], Floats], rng: np.random.Generator
) -> tuple[Floats, int]:
    """Column frequencies and depth of the family with its true redundancy taken out.

    Near-copies must not count as independent rows of the null. But short or conserved rows are
    also alike by chance, and weighting those creates covariation of its own, which the null
    must have too. One plain shuffle tells the two kinds of likeness apart.
    """
    states, depth, kinds = filtered.states, len(weights), len(LETTERS)
    plain = site_frequencies(states, np.ones(depth), kinds)
    shuffled = shuffled_columns(plain, depth, filtered.sites.wild_type, rng)
    by_chance = weigh(shuffled)
    independent = weights.sum() / by_chance.sum()
    if independent > _NO_REDUNDANCY:
        return plain, depth
    flattening = site_frequencies(shuffled, by_chance, kinds) / np.maximum(plain, 1e-300)
    single = site_frequencies(states, weights, kinds) / np.maximum(flattening, 1e-300)
    return single / single.sum(1, keepdims=True), max(round(depth * independent), 2)


def shuffled_null(
    results: dict[str, MethodResult],
    filtered: Filtered,
    weights: Floats,
    settings: FamilySettings,
    progress: Progress = silent,
) -> dict[str, Null]:
    """Compare `results`, computed with `weights`, with the same analysis of shuffled columns."""

    def weigh(states: States) -> Floats:
        # Exact at any usual depth, and past that close enough for rows that are unrelated.
        if settings.weighted:
            return sequence_weights(states, settings.identity, approximate=True)
        return np.ones(len(states))

    progress(_STEP, 0)
    rng, wild_type = np.random.default_rng(settings.seed), filtered.sites.wild_type
    single, depth = unrelated_family(filtered, weights, weigh, rng)
    shuffles = settings.shuffles or default_shuffles(depth, len(wild_type))
    spectra: dict[str, list[Floats]] = {name: [] for name in MATRICES}
    loadings: dict[str, list[Floats]] = {name: [] for name in MATRICES}
    for done in range(shuffles):

        def report(step: str, fraction: float, done: int = done) -> None:
            progress(_STEP, (done + fraction) / shuffles)

        shuffled = shuffled_columns(single, depth, wild_type, rng)
        found = run_methods(
            protein_frequencies(shuffled, weigh(shuffled), wild_type), settings.pseudocount, report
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
