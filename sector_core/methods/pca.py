"""Principal component analysis."""

from sector_core.methods.result import MethodOptions, MethodResult, spectrum
from sector_core.statistics.covariance import covariance, require_regular
from sector_core.statistics.frequencies import Frequencies


def pca(frequencies: Frequencies, options: MethodOptions) -> MethodResult:
    """Δ is the direction of least variance: the last eigenvector of C."""
    matrix = covariance(frequencies, options.pseudocount)
    values, vectors = spectrum(matrix)
    require_regular(values)
    return MethodResult(values, vectors, frequencies.length, smallest_first=True, matrix=matrix)
