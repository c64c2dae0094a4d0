"""Inverse covariance, off-diagonal (Wang, Bitbol and Wingreen 2019)."""

import numpy as np

from sector_core.arrays import Floats
from sector_core.methods.result import MethodOptions, MethodResult, spectrum
from sector_core.statistics.covariance import inverse_covariance, inverse_strips
from sector_core.statistics.frequencies import Frequencies


def icod(frequencies: Frequencies, options: MethodOptions) -> MethodResult:
    """Δ is the first eigenvector of C⁻¹ with its diagonal blocks set to zero, ≈ κΔΔᵀ."""
    if options.per_site:
        matrix = _block_norms(frequencies, options)
    else:
        matrix = off_diagonal_inverse(frequencies, options.pseudocount)
    return MethodResult(*spectrum(matrix), frequencies.length, matrix=matrix)


def off_diagonal_inverse(frequencies: Frequencies, pseudocount: float) -> Floats:
    matrix = inverse_covariance(frequencies, pseudocount)
    sites, width = np.arange(frequencies.length), frequencies.states - 1
    matrix.reshape(len(sites), width, len(sites), width)[sites, :, sites] = 0
    return matrix


def _block_norms(frequencies: Frequencies, options: MethodOptions) -> Floats:
    squares = np.zeros((frequencies.length, frequencies.length))
    for site, strip in enumerate(inverse_strips(frequencies, options.pseudocount)):
        total = np.einsum("ak,ak->k", *[strip.reshape(len(strip), -1)] * 2)
        row = total.reshape(strip.shape[1:]).sum(1)
        if options.gauge == "zero-sum":
            # Centring the rows and columns of a block, the reference's zeros included, takes
            # this much from its squared norm.
            margins = np.square(strip.sum(0)).sum(1) + np.square(strip.sum(2)).sum(0)
            row += (strip.sum((0, 2)) / frequencies.states) ** 2 - margins / frequencies.states
        squares[site, site + 1 :] = np.maximum(row, 0)
    norms: Floats = np.sqrt(squares + squares.T)
    return norms
