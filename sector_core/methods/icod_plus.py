"""ICOD+: a low-rank fit to the off-diagonal of C⁻¹, in place of a zero diagonal."""

import numpy as np

from sector_core.methods.icod import off_diagonal_inverse
from sector_core.methods.result import MethodOptions, MethodResult, spectrum, unit_columns
from sector_core.statistics.frequencies import Frequencies

# Shrinkage: each site's variance is raised as if this many more effective sequences varied
# there. Without it, undoing the scaling blows up the noise of a site that is almost fixed.
_PRIOR_SEQUENCES = 1000
_ROUNDS = 60


def icod_plus(frequencies: Frequencies, options: MethodOptions) -> MethodResult:
    """Scale the ICOD matrix by each site's sd, so that its noise is even, then repeatedly put
    the diagonal of its top eigenpairs in place of the zeros, and undo the scaling.
    """
    length, width, rank = frequencies.length, frequencies.states - 1, options.traits
    mean = frequencies.smoothed(options.pseudocount)[frequencies.mutant]
    scale = np.sqrt(mean * (1 - mean) + _PRIOR_SEQUENCES / options.effective_size)
    matrix = off_diagonal_inverse(frequencies, options.pseudocount) * np.outer(scale, scale)
    blocks, sites = matrix.reshape(length, width, length, width), np.arange(length)
    values, vectors = spectrum(matrix)
    for _ in range(_ROUNDS):
        values, vectors = values[:rank], vectors[:, :rank]
        patterns = (vectors * np.sqrt(np.maximum(values, 0))).reshape(length, width, rank)
        blocks[sites, :, sites] = patterns @ patterns.transpose(0, 2, 1)
        # The matrix changed little, so its new top eigenpairs lie near the span of V and MV.
        basis = np.linalg.qr(np.hstack([vectors, matrix @ vectors]))[0]
        values, rotation = np.linalg.eigh(basis.T @ matrix @ basis)
        values, vectors = values[::-1], basis @ rotation[:, ::-1]
    values, vectors = spectrum(matrix)
    return MethodResult(values, unit_columns(vectors / scale[:, None]), length, matrix=matrix)
