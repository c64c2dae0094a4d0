"""Related sequences: evolution along a binary tree, under selection (Dietler et al. 2024)."""

from collections.abc import Sequence

import numpy as np

from sector_core.errors import AnalysisError
from sector_core.simulation.effects import trait_values
from sector_core.simulation.ensemble import Sample, resample, tilted_sample
from sector_core.simulation.selection import SelectedTrait

_PROPOSALS_PER_MUTATION = 300


def evolved_sample(
    traits: Sequence[SelectedTrait], generations: int, mutations: int, rng: np.random.Generator
) -> Sample:
    """The 2^generations leaves of a tree whose root is drawn from the selected ensemble.

    Each branch carries `mutations` accepted Metropolis steps: the fewer, the closer the kin.
    """
    effects = np.array([trait.effects for trait in traits])
    _, length, states = effects.shape
    sequences = resample(tilted_sample(traits, 20_000, rng), 1, rng)
    values = np.array([trait_values(trait, sequences) for trait in effects])
    for _ in range(generations):
        sequences, values = np.repeat(sequences, 2, axis=0), np.repeat(values, 2, axis=1)
        remaining = np.full(len(sequences), mutations)
        for _ in range(_PROPOSALS_PER_MUTATION * mutations):
            rows = np.flatnonzero(remaining)
            if not len(rows):
                break
            sites = rng.integers(length, size=len(rows))
            old = sequences[rows, sites]
            new = (old + rng.integers(1, states, size=len(rows))) % states
            before = values[:, rows]
            after = before + effects[:, sites, new] - effects[:, sites, old]
            gain = sum(
                trait.log_weight(after[i]) - trait.log_weight(before[i])
                for i, trait in enumerate(traits)
            )
            accepted = -rng.standard_exponential(len(rows)) < gain
            rows = rows[accepted]
            sequences[rows, sites[accepted]] = new[accepted]
            values[:, rows] = after[:, accepted]
            remaining[rows] -= 1
        if remaining.any():
            raise AnalysisError(
                "Selection rejects nearly every mutation, so the tree cannot grow. "
                "Weaken κ or move T* towards 0."
            )
    return Sample(sequences, np.full(len(sequences), 1 / len(sequences)), values)
