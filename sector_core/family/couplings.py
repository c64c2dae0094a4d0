"""Every method, run on one set of protein sequences."""

import numpy as np

from sector_core.alphabet import BACKGROUND, LETTERS
from sector_core.arrays import Floats, States
from sector_core.methods.apc import corrected
from sector_core.methods.conservation import conservation
from sector_core.methods.icod import icod
from sector_core.methods.mutual_information import mutual_information
from sector_core.methods.result import MethodOptions, MethodResult
from sector_core.methods.sca import sca
from sector_core.progress import Progress, silent
from sector_core.statistics.frequencies import Frequencies, count_frequencies


def protein_frequencies(
    states: States, weights: Floats, wild_type: States, progress: Progress = silent
) -> Frequencies:
    """21 states, measured from the wild type."""
    background = np.append(BACKGROUND, 0)
    return count_frequencies(states, weights, len(LETTERS), wild_type, background, progress)


def _letters_in_use(frequencies: Frequencies) -> Frequencies:
    """A reduced alphabet, such as a two-state simulation's, without the letters that it lacks.

    Their pseudocounts alone would couple every pair of sites more than selection does.
    """
    used = np.flatnonzero(frequencies.single.any(0))
    if not 2 <= len(used) <= len(LETTERS) // 2:
        return frequencies
    pairs = np.ascontiguousarray(frequencies.pairs[:, used[:, None], used])
    return Frequencies(
        frequencies.single[:, used], pairs, np.searchsorted(used, frequencies.reference)
    )


def run_methods(
    frequencies: Frequencies, pseudocount: float, progress: Progress = silent
) -> dict[str, MethodResult]:
    """One result for each of `MATRICES`, and conservation."""
    options = MethodOptions(pseudocount, per_site=True)
    methods = {"conservation": conservation, "sca": sca, "mi": mutual_information, "icod": icod}
    results = {}
    for done, (name, method) in enumerate(methods.items()):
        progress("Scoring the sites", done / len(methods))
        results[name] = method(
            _letters_in_use(frequencies) if name == "icod" else frequencies, options
        )
    results["icod_apc"] = corrected(results["icod"], results["conservation"].site_scores)
    return results
