"""The covariance of the non-reference states, and its inverse."""

from collections.abc import Iterator

import numpy as np

from sector_core.arrays import Floats, States
from sector_core.errors import AnalysisError
from sector_core.statistics import lapack
from sector_core.statistics.frequencies import Frequencies
from sector_core.statistics.threads import core_count, parallel_map

# A state whose variance, given all the others, is below this is lost in rounding.
_SMALLEST_VARIANCE = 1e-11
# Measured: below this many sequences for each row of C, the low-rank update is the faster.
_LOW_RANK_SHARE = 0.4
_THREADED_SIZE = 2000

SINGULAR = (
    "The covariance matrix is singular: some site never varies, or there are too few distinct "
    "sequences for this many sites. Raise the pseudocount above zero, or use more sequences."
)


def covariance(frequencies: Frequencies, pseudocount: float) -> Floats:
    """C = f_ij − f_i·f_j without the reference state, (L(q−1), L(q−1))."""
    return _mirrored(_upper_covariance(frequencies, pseudocount))


def inverse_covariance(frequencies: Frequencies, pseudocount: float) -> Floats:
    """C⁻¹, or `AnalysisError` if C is singular."""
    return _mirrored(_upper_inverse(frequencies, pseudocount))


def inverse_strips(frequencies: Frequencies, pseudocount: float) -> Iterator[Floats]:
    """For each site in turn, its blocks of C⁻¹ with the later sites: (q−1, later, q−1)."""
    length, width = frequencies.length, frequencies.states - 1
    sample = frequencies.sample
    if sample and pseudocount >= 1e-4 and len(sample[1]) < _LOW_RANK_SHARE * length * width:
        yield from _low_rank_strips(frequencies, pseudocount, *sample)
        return
    inverse = _upper_inverse(frequencies, pseudocount).reshape(length, width, length, width)
    for site in range(length):
        yield inverse[site, :, site + 1 :]


def require_regular(variances: Floats) -> None:
    """Refuse eigenvalues or variances too small to mean anything."""
    if variances.min() < _SMALLEST_VARIANCE:
        raise AnalysisError(SINGULAR)


def _mirrored(upper: Floats) -> Floats:
    full: Floats = np.triu(upper) + np.triu(upper, 1).T
    return full


def _upper_covariance(frequencies: Frequencies, pseudocount: float) -> Floats:
    length, states = frequencies.single.shape
    width, mutant = states - 1, frequencies.mutant
    mean = frequencies.smoothed(pseudocount)[mutant]
    site_of, state_of = np.nonzero(mutant)
    matrix = np.zeros((length * width, length * width))
    if width == 1:  # a site's strip is one row, too little work for a loop
        for i, j, blocks in frequencies.smoothed_pairs(pseudocount):
            matrix[i, j] = blocks[np.arange(len(i)), state_of[i], state_of[j]] - mean[i] * mean[j]
        np.fill_diagonal(matrix, mean - mean**2)
        return matrix
    cell = site_of * states**2 + state_of
    flat = frequencies.pairs.ravel()

    def fill(site: int) -> None:
        start, stop = site * width, (site + 1) * width
        own = mean[start:stop]
        matrix[start:stop, start:stop] = np.diag(own) - np.outer(own, own)
        # Pair (site, j) is block number `before + j`.
        before = site * (2 * length - site - 1) // 2 - site - 1
        strip = flat.take(cell[stop:] + (before * states + state_of[start:stop, None]) * states)
        strip *= 1 - pseudocount
        strip += pseudocount / states**2
        np.subtract(strip, own[:, None] * mean[stop:], out=matrix[start:stop, stop:])

    # Threads pay only for a large matrix, where first touching its memory is much of the cost.
    jobs = core_count() if len(matrix) > _THREADED_SIZE else 1
    parallel_map(lambda job: list(map(fill, range(job, length, jobs))), range(jobs))
    return matrix


def _upper_inverse(frequencies: Frequencies, pseudocount: float) -> Floats:
    matrix = _upper_covariance(frequencies, pseudocount)
    try:
        lapack.factor(matrix)
    except np.linalg.LinAlgError:
        raise AnalysisError(SINGULAR) from None
    require_regular(np.diag(matrix) ** 2)
    lapack.inverse_from_factor(matrix)
    return matrix


def _low_rank_strips(
    frequencies: Frequencies, pseudocount: float, sequences: States, weights: Floats
) -> Iterator[Floats]:
    """Woodbury's identity, for fewer sequences than rows of C.

    C = ΛD + UᵀU. D is the covariance of uniform sequences, whose inverse has the diagonal
    blocks q(I + 11ᵀ). U has a row √((1−Λ)w)·(x − f) for each sequence and one more,
    √(Λ(1−Λ))·(f − 1/q). Off the diagonal blocks, C⁻¹ = −VᵀV with V = R⁻ᵀU(ΛD)⁻¹, where
    RᵀR = I + U(ΛD)⁻¹Uᵀ.
    """
    length, states = frequencies.single.shape
    width = states - 1
    site_of, state_of = np.nonzero(frequencies.mutant)
    mean = frequencies.single[site_of, state_of]
    rows = np.empty((length * width, len(weights) + 1))  # Uᵀ
    np.subtract(sequences.T[site_of] == state_of[:, None], mean[:, None], out=rows[:, :-1])
    rows[:, -1] = mean - 1 / states
    rows *= np.sqrt((1 - pseudocount) * np.append(weights, pseudocount))
    blocks = rows.reshape(length, width, -1)
    totals = blocks.sum(1)
    gram = (rows.T @ rows + totals.T @ totals) * (states / pseudocount)
    gram[np.diag_indices_from(gram)] += 1
    lapack.factor(gram)
    lapack.invert_factor(gram)
    blocks += totals[:, None]
    projected = rows @ (np.triu(gram) * (states / pseudocount))  # Vᵀ
    del rows, blocks, gram
    batch = 16
    for first in range(0, length, batch):
        rest = projected[first * width :]
        products = (-rest[: batch * width] @ rest.T).reshape(-1, width, length - first, width)
        for offset, strip in enumerate(products):
            yield strip[:, offset + 1 :]
