"""The average product correction (Dunn, Wahl and Gloor 2008)."""

import numpy as np

from sector_core.arrays import Floats
from sector_core.methods.result import MethodResult, spectrum


def apc_matrix(matrix: Floats) -> Floats:
    """Take (row mean × column mean / overall mean) from a matrix with a zero diagonal."""
    means = matrix.sum(1) / (len(matrix) - 1)
    corrected: Floats = matrix - np.outer(means, means) / (means.mean() or 1)
    np.fill_diagonal(corrected, 0)
    return corrected


def corrected(result: MethodResult, agree_with: Floats) -> MethodResult:
    """Spectrum after the correction.

    The first eigenvector then has both signs, so it is turned to correlate positively with
    `agree_with`, and is to be read with its sign.
    """
    matrix = apc_matrix(result.matrix)
    values, vectors = spectrum(matrix)
    if vectors[:, 0] @ (agree_with - agree_with.mean()) < 0:
        vectors[:, 0] *= -1
    return MethodResult(values, vectors, len(matrix), signed=True, matrix=matrix)
