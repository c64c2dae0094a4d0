"""Mutual information between sites."""

import numpy as np

from sector_core.arrays import Floats
from sector_core.methods.result import MethodOptions, MethodResult, spectrum
from sector_core.statistics.frequencies import Frequencies


def mutual_information(frequencies: Frequencies, options: MethodOptions) -> MethodResult:
    """Spectrum of H_i + H_j − H_ij in nats, with a zero diagonal. The gap is a state."""
    entropy = _entropy(frequencies.smoothed(options.pseudocount))
    matrix = np.zeros((frequencies.length, frequencies.length))
    for first, second, blocks in frequencies.smoothed_pairs(options.pseudocount):
        joint = _entropy(blocks.reshape(len(blocks), -1))
        matrix[first, second] = entropy[first] + entropy[second] - joint
    matrix += matrix.T
    return MethodResult(*spectrum(matrix), frequencies.length, matrix=matrix)


def _entropy(rows: Floats) -> Floats:
    entropy: Floats = -np.einsum("pa,pa->p", rows, np.log(np.maximum(rows, 1e-300)))
    return entropy
