"""Sequence weights, which stop a cluster of near-copies from counting many times."""

import threading

import numpy as np

from sector_core.arrays import Floats, Ints, States
from sector_core.progress import Progress, silent
from sector_core.statistics.threads import parallel_map

_TILE = 256
# The approximation compares each tile of sorted rows with this many following tiles in full,
# and with an even sample of about this many of the rest.
_NEAR_TILES = 32
_SAMPLED_TILES = 96
_CHECKED_TILES = 16  # of random rows, counted in full to correct it


def sequence_weights(
    states: States, identity: float = 0.8, approximate: bool = False, progress: Progress = silent
) -> Floats:
    """Weight 1/n for a sequence that n sequences, itself included, match above `identity`.

    A gap counts as a letter. The cost is quadratic in the number of distinct sequences;
    with `approximate` it is linear, and sequences far apart in sorted order are sampled.
    That misses the few neighbours of many rows, so exact counts of some rows correct the bias.

    >>> sequence_weights(np.array([[0, 1, 2], [0, 1, 2], [3, 4, 5]], dtype=np.uint8))
    array([0.5, 0.5, 1. ])
    """
    progress("Weighting sequences", 0)
    from sector_core.statistics.kernels import count_neighbours

    length = states.shape[1]
    # Sites in order of variability: unrelated rows are then told apart by the first word.
    variable_first = np.argsort(-(states[::16] != np.roll(states[::16], 1, 0)).sum(0), stable=True)
    rows = np.ascontiguousarray(states).view(np.dtype((np.void, length))).ravel()
    _, first, inverse, counts = np.unique(
        rows, return_index=True, return_inverse=True, return_counts=True
    )
    planes = _bit_planes(states[first][:, variable_first])
    tiles = len(planes)
    copies = np.zeros((tiles, _TILE), dtype=np.int64)
    copies.ravel()[: len(counts)] = counts
    allowed = max(int(np.sum((length - np.arange(length + 1)) / length > identity)) - 1, 0)
    stride = max(1, round((tiles - _NEAR_TILES) / _SAMPLED_TILES)) if approximate else 1
    by_thread: dict[int, Ints] = {}

    def count(tile: int) -> None:
        out = by_thread.setdefault(threading.get_ident(), np.zeros_like(copies))
        steps = np.arange(tiles - tile)
        steps = steps[(steps <= _NEAR_TILES) | (steps % stride == 0)]
        scales = np.where(steps <= _NEAR_TILES, 1, stride)
        count_neighbours(planes, copies, tile, tile + steps, scales, allowed, out)

    parallel_map(count, range(tiles), "Weighting sequences", progress)
    neighbours = np.sum(list(by_thread.values()), axis=0).ravel()
    weights: Floats = 1.0 / neighbours[inverse]
    if stride == 1:
        return weights
    checked = np.random.default_rng(0).choice(len(states), _CHECKED_TILES * _TILE, replace=False)
    probes = _bit_planes(states[checked][:, variable_first])
    return _calibrated(weights, checked, 1.0 / _count_in_full(probes, planes, copies, allowed))


def _count_in_full(probes: Ints, planes: Ints, copies: Ints, allowed: int) -> Ints:
    """Neighbours among `planes` of each row in the full tiles `probes`."""
    from sector_core.statistics.kernels import count_neighbours

    tiles = np.arange(len(planes))
    planes = np.concatenate([planes, probes])
    copies = np.concatenate([copies, np.ones((len(probes), _TILE), dtype=np.int64)])
    out = np.zeros_like(copies)
    for tile in range(len(tiles), len(planes)):
        count_neighbours(planes, copies, tile, tiles, np.ones_like(tiles), allowed, out)
    return out[len(tiles) :].ravel()


def _calibrated(rough: Floats, checked: Ints, exact: Floats) -> Floats:
    """Rescale each octave of `rough` so that its `checked` rows weigh what they truly do."""
    octave = np.log2(1 / rough).astype(np.intp)
    true, found = (
        np.bincount(octave[checked], w, octave.max() + 1) for w in (exact, rough[checked])
    )
    scale = np.divide(true, found, out=np.ones_like(true), where=found > 0)
    weights: Floats = np.minimum(rough * scale[octave], 1.0)
    return weights


def _bit_planes(states: States) -> Ints:
    depth, length = states.shape
    tiles, words = -(-depth // _TILE), -(-length // 64)
    padded = np.zeros((tiles * _TILE, words * 64), dtype=np.uint8)
    padded[:depth, :length] = states
    planes = np.stack([np.packbits(padded & (1 << bit), 1).view(np.uint64) for bit in range(5)])
    return np.ascontiguousarray(planes.reshape(5, tiles, _TILE, words).transpose(1, 3, 0, 2))


def effective_sample_size(weights: Floats) -> float:
    """(Σw)² / Σw²: how many equally weighted draws are as informative as these."""
    return float(weights.sum() ** 2 / np.square(weights).sum())
