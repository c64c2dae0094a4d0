"""Mutational effects Δ of an additive trait, (L, q), zero at the reference state 0."""

import numpy as np

from sector_core.arrays import Floats, Ints, States

SECTOR_SD = 20.0
# What simulated states are called. Two of them must not look like nucleotides.
SIMULATED_LETTERS = "LKACDEFGHIMNPQRSTVWY-"


def synthetic_effects(length: int, states: int, sector: Ints, rng: np.random.Generator) -> Floats:
    """Gaussian effects, with standard deviation 20 at the `sector` sites and 1 elsewhere.

    Every state draws a value and the reference's is subtracted, so no state is special.
    """
    draws = rng.standard_normal((length, states))
    effects: Floats = (draws - draws[:, :1]) / np.sqrt(2)
    effects[sector] *= SECTOR_SD
    return effects


def plant_sectors(
    length: int, size: int, traits: int, shared: int, coordinates: Floats | None = None
) -> list[Ints]:
    """Sites of each sector. Consecutive sectors share `shared` sites, or more if they must.

    With `coordinates`, (L, 3), each sector is a compact patch. The first lies halfway between
    the centre and the surface, and each later one grows from what it shares.
    """
    if coordinates is None:
        step = min(size - shared, (length - size) // max(traits - 1, 1))
        return [np.arange(size) + trait * step for trait in range(traits)]
    distances = np.linalg.norm(coordinates[:, None] - coordinates, axis=2)
    centre = np.argsort(distances.mean(1))[length // 3]
    sectors: list[Ints] = [np.argsort(distances[centre], stable=True)[:size]]
    while len(sectors) < traits:
        taken = np.unique(np.concatenate(sectors))
        free = np.setdiff1d(np.arange(length), taken)
        if len(free):
            # Sectors that share nothing lie apart, and those that share much lie close.
            outwards = free[np.argsort(distances[np.ix_(free, taken)].mean(1))]
            centre = outwards[int(0.7 * (1 - shared / size) * (len(free) - 1))]
        own = free[np.argsort(distances[centre, free])][: size - shared]
        borrowed = sectors[-1][np.argsort(distances[centre, sectors[-1]])][: size - len(own)]
        sectors.append(np.concatenate([own, borrowed]))
    return sectors


def numbered(length: int) -> tuple[str, ...]:
    """Labels for sites that have no residues."""
    return tuple(str(site + 1) for site in range(length))


def trait_values(effects: Floats, sequences: States) -> Floats:
    """T = Σ_l Δ_l(state at l) of each sequence, (M,)."""
    if effects.shape[1] == 2:
        steps: Floats = np.einsum("ml,l->m", sequences, effects[:, 1] - effects[:, 0])
        return steps + float(effects[:, 0].sum())
    values = np.zeros(len(sequences))
    for row, column in zip(effects, sequences.T, strict=True):
        values += row.take(column)
    return values


def trait_moments(effects: Floats) -> tuple[float, float]:
    """Mean and standard deviation of T over uniformly random sequences."""
    return float(effects.mean(1).sum()), float(np.sqrt(effects.var(1).sum()))


def by_state(estimate: Floats, length: int) -> Floats:
    """An estimate's entries as (L, q), with the reference state's zeros put back."""
    return np.pad(estimate.reshape(length, -1), [(0, 0), (1, 0)])


def in_gauge(effects: Floats, gauge: str) -> Floats:
    """The "zero-sum" gauge measures effects from their site's mean. Two states need no gauge."""
    if gauge == "zero-sum" and effects.shape[1] > 2:
        centred: Floats = effects - effects.mean(1, keepdims=True)
        return centred
    return effects


def site_significance(effects: Floats, gauge: str = "zero-sum") -> Floats:
    """Norm of each site's effects."""
    norms: Floats = np.linalg.norm(in_gauge(effects, gauge), axis=1)
    return norms
