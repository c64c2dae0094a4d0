"""Statistical coupling analysis, as pySCA computes it (Rivoire, Reynolds and Ranganathan 2016)."""

import numpy as np

from sector_core.arrays import Floats
from sector_core.methods.result import MethodOptions, MethodResult, spectrum
from sector_core.statistics.frequencies import Frequencies


def sca(frequencies: Frequencies, options: MethodOptions) -> MethodResult:
    """|Δ| is the square root of the first eigenvector of the block norms of φCφ."""
    matrix = sca_matrix(frequencies, options.pseudocount)
    return MethodResult(*spectrum(matrix), frequencies.length, squared=True, matrix=matrix)


def sca_matrix(frequencies: Frequencies, pseudocount: float) -> Floats:
    """Frobenius norm of each block of φCφ, (L, L). For two states that is |φ_l C_lk φ_k|."""
    mean = frequencies.smoothed(pseudocount)
    squared = positional_weights(frequencies, pseudocount) ** 2
    matrix = np.zeros((frequencies.length, frequencies.length))
    for first, second, blocks in frequencies.smoothed_pairs(pseudocount):
        blocks -= mean[first, :, None] * mean[second, None, :]
        blocks *= blocks
        matrix[first, second] = np.einsum(
            "pa,pa->p", np.einsum("pab,pb->pa", blocks, squared[second]), squared[first]
        )
    matrix += matrix.T
    own = mean[:, :, None] * (np.eye(frequencies.states) - mean[:, None, :])
    np.fill_diagonal(matrix, np.einsum("pab,pa,pb->p", own**2, squared, squared))
    return np.sqrt(matrix)


def positional_weights(frequencies: Frequencies, pseudocount: float) -> Floats:
    """φ = |ln(g(1−b) / ((1−g)b))| with g = (1−Λ)f + Λb, (L, q).

    One state is left out, as the others determine it: the gap, or without one the reference.
    A state that is absent or fixed has no covariance to weight, and gets zero too.
    """
    if frequencies.background is None:
        background, counted = (
            np.full(frequencies.states, 1 / frequencies.states),
            frequencies.mutant,
        )
    else:
        background, counted = frequencies.background, frequencies.background > 0
    blended = (1 - pseudocount) * frequencies.single + pseudocount * background
    odds = np.divide(
        blended * (1 - background),
        (1 - blended) * background,
        out=np.ones_like(blended),
        where=counted & (blended > 0) & (blended < 1),
    )
    weights: Floats = np.abs(np.log(odds))
    return weights
