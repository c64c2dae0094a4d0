"""Selected ensembles made of weighted random sequences."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats, States
from sector_core.errors import AnalysisError
from sector_core.simulation.effects import trait_moments, trait_values
from sector_core.simulation.selection import SelectedTrait
from sector_core.simulation.tilt import solve_tilt


@dataclass(frozen=True, eq=False)
class Sample:
    """Sequences, their weights under selection, and their traits."""

    sequences: States  # (M, L)
    weights: Floats  # (M,), summing to 1
    values: Floats  # (traits, M)


def random_sample(traits: Sequence[SelectedTrait], count: int, rng: np.random.Generator) -> Sample:
    """The paper's ensemble: uniformly random sequences, each weighted by exp(w)."""
    length, states = traits[0].effects.shape
    if states == 2:  # the top bit of each raw byte, which is much the faster
        raw = rng.bit_generator.random_raw(-(-length * count // 8)).view(np.uint8)
        columns = np.right_shift(raw, 7, out=raw)[: length * count].reshape(length, count)
    else:
        columns = rng.integers(states, size=(length, count), dtype=np.uint8)
    return _weighted(traits, columns.T, np.zeros(len(traits)))


def tilted_sample(traits: Sequence[SelectedTrait], count: int, rng: np.random.Generator) -> Sample:
    """The same ensemble by importance sampling: sequences are drawn near T* to begin with."""
    targets, strengths = [], []
    for trait in traits:
        mean, deviation = trait_moments(trait.effects)
        if trait.form == "threshold":  # which most sequences pass unaided if it is low
            targets.append(max(trait.target, mean))
            strengths.append(1000 / deviation**2)
        else:  # a hard edge leaves nothing outside it, so aim closer than a Gaussian would
            targets.append(trait.target)
            strengths.append(trait.selection_strength * (1 if trait.form == "gaussian" else 4))
    effects = np.array([trait.effects for trait in traits])
    tilt = solve_tilt(effects, np.array(targets), np.array(strengths))
    columns = np.zeros((effects.shape[1], count), dtype=np.uint8)
    for column, edges in zip(columns, np.cumsum(tilt.probabilities, 1)[:, :-1], strict=True):
        draws = rng.random(count)
        for edge in edges:
            column += draws >= edge
    return _weighted(traits, columns.T, tilt.fields)


def resample(sample: Sample, count: int, rng: np.random.Generator) -> States:
    """`count` sequences drawn by weight, with replacement, so that they need no weights."""
    return sample.sequences[rng.choice(len(sample.weights), count, p=sample.weights)]


def _weighted(traits: Sequence[SelectedTrait], sequences: States, fields: Floats) -> Sample:
    values = np.array([trait_values(trait.effects, sequences) for trait in traits])
    logs = np.sum([trait.log_weight(row) for trait, row in zip(traits, values, strict=True)], 0)
    logs -= fields @ values
    if not np.isfinite(logs).any():
        raise AnalysisError(
            f"None of the {len(sequences):,} sequences passes selection. Move T* towards 0, "
            "weaken κ, enlarge the sector, or use more sequences or tilted sampling."
        )
    weights = np.exp(logs - logs.max())
    return Sample(sequences, weights / weights.sum(), values)
