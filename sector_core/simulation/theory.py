"""The paper's analytic approximations for binary sequences, beside what a simulation gives."""

from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats
from sector_core.methods.metrics import pearson
from sector_core.simulation.effects import trait_moments
from sector_core.simulation.run import Simulation
from sector_core.statistics.covariance import covariance, inverse_covariance


@dataclass(frozen=True, eq=False)
class Prediction:
    name: str
    formula: str
    predicted: Floats
    observed: Floats

    @property
    def correlation(self) -> float:
        return pearson(self.predicted, self.observed)

    @property
    def slope(self) -> float:
        """Of observed on predicted, through the origin."""
        return float(self.predicted @ self.observed / (self.predicted @ self.predicted or 1))


def predictions(simulation: Simulation) -> list[Prediction]:
    """Inverse covariance, mean shift and covariance, for Gaussian selection on one trait."""
    trait, frequencies = simulation.traits[0], simulation.frequencies
    effects, mutated = trait.effects[:, 1], frequencies.single[:, 1]
    pairs = np.triu_indices(len(effects), 1)
    spread = effects * mutated * (1 - mutated)
    return [
        Prediction(
            "Inverse covariance",
            "κ Δl Δk",
            trait.selection_strength * np.outer(effects, effects)[pairs],
            inverse_covariance(frequencies, 0)[pairs],
        ),
        Prediction(
            "Mean shift",
            "(T* − ⟨T⟩) Δl / ΣΔ²",
            (trait.target - trait_moments(trait.effects)[0]) * effects / (effects @ effects),
            mutated - 0.5,
        ),
        Prediction(
            "Covariance",
            "−Δl Δk σl² σk² / ΣΔ²σ²",
            -np.outer(spread, spread)[pairs] / (spread @ effects),
            covariance(frequencies, 0)[pairs],
        ),
    ]
