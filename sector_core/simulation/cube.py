"""Three binary sites: few enough to draw every sequence."""

import itertools
from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats, States
from sector_core.methods.result import spectrum
from sector_core.simulation.effects import trait_values
from sector_core.simulation.selection import SelectedTrait
from sector_core.statistics.covariance import covariance
from sector_core.statistics.frequencies import count_frequencies


@dataclass(frozen=True, eq=False)
class Cube:
    effects: Floats  # Δ = (−1, 1, 0)
    corners: States  # (8, 3)
    probabilities: Floats
    variances: Floats  # descending
    directions: Floats  # as columns


def selected_cube(strength: float) -> Cube:
    """The paper's example, with Gaussian selection for T = 0."""
    effects = np.array([[0, -1.0], [0, 1], [0, 0]])
    corners = np.array(list(itertools.product([0, 1], repeat=3)), dtype=np.uint8)
    trait = SelectedTrait.relative(effects, "gaussian", 0, strength)
    weights = np.exp(trait.log_weight(trait_values(effects, corners)))
    matrix = covariance(count_frequencies(corners, weights, 2), 0)
    return Cube(effects[:, 1], corners, weights / weights.sum(), *spectrum(matrix))
