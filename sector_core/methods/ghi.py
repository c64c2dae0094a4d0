"""Generalised Hopfield inference (Cocco, Monasson and Sessak 2011)."""

import numpy as np

from sector_core.methods.result import MethodOptions, MethodResult, spectrum, unit_columns
from sector_core.statistics.covariance import covariance, require_regular
from sector_core.statistics.frequencies import Frequencies


def ghi(frequencies: Frequencies, options: MethodOptions) -> MethodResult:
    """Δ is the last eigenvector of the correlation matrix, divided by each entry's sd."""
    matrix = covariance(frequencies, options.pseudocount)
    require_regular(np.diag(matrix))
    deviations = np.sqrt(np.diag(matrix))
    matrix /= np.outer(deviations, deviations)
    values, vectors = spectrum(matrix)
    require_regular(values)
    modes = unit_columns(vectors / deviations[:, None])
    return MethodResult(values, modes, frequencies.length, smallest_first=True, matrix=matrix)
