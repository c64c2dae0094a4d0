"""One- and two-site frequencies: what every source of sequences gives and every method takes."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Bools, Floats, Ints, States
from sector_core.progress import Progress, silent
from sector_core.statistics.threads import core_count, parallel_map

# Up to this many states a matrix product counts pairs faster than the compiled loop does.
_FEW_STATES = 3


@dataclass(frozen=True, eq=False)
class Frequencies:
    """Frequencies of q states at L sites, before any pseudocount."""

    single: Floats  # (L, q)
    pairs: Floats  # (L(L-1)/2, q, q), for sites i < j in the order of `np.triu_indices`
    reference: Ints  # (L,), the state that effects are measured from
    # Expected frequencies without selection, zero for the gap. None means uniform.
    background: Floats | None = None
    # The sequences and weights (summing to 1) that were counted, where there were any.
    sample: tuple[States, Floats] | None = None

    @property
    def length(self) -> int:
        return int(self.single.shape[0])

    @property
    def states(self) -> int:
        return int(self.single.shape[1])

    @property
    def mutant(self) -> Bools:
        """(L, q), true at every state but the reference."""
        mask: Bools = np.arange(self.states) != self.reference[:, None]
        return mask

    def smoothed(self, pseudocount: float) -> Floats:
        """Λ/q + (1 − Λ)·f_i, (L, q)."""
        return pseudocount / self.states + (1 - pseudocount) * self.single

    def smoothed_pairs(self, pseudocount: float) -> Iterator[tuple[Ints, Ints, Floats]]:
        """Yield sites i < j and their blocks Λ/q² + (1 − Λ)·f_ij, a cache-sized batch at a time."""
        first, second = np.triu_indices(self.length, 1)
        batch = max(1, 60_000 // self.states**2)
        for start in range(0, len(first), batch):
            part = slice(start, start + batch)
            blocks = self.pairs[part] * (1 - pseudocount)
            blocks += pseudocount / self.states**2
            yield first[part], second[part], blocks


def count_frequencies(
    sequences: States,
    weights: Floats,
    states: int,
    reference: Ints | None = None,
    background: Floats | None = None,
    progress: Progress = silent,
) -> Frequencies:
    """Weighted frequencies of `sequences`, (M, L). The reference defaults to state 0."""
    weights = weights / weights.sum()
    if states <= _FEW_STATES:
        single, pairs = _count_by_product(sequences, weights, states)
    else:
        single = site_frequencies(sequences, weights, states)
        pairs = _count_by_kernel(sequences, weights, states, progress)
    if reference is None:
        reference = np.zeros(sequences.shape[1], dtype=np.intp)
    return Frequencies(single, pairs, reference.astype(np.intp), background, (sequences, weights))


def site_frequencies(sequences: States, weights: Floats, states: int) -> Floats:
    """Weighted one-site frequencies, (L, q)."""
    counts = np.array([np.bincount(column, weights, states) for column in sequences.T])
    frequencies: Floats = counts / weights.sum()
    return frequencies


def complete_pairs(single: Floats, products: Floats) -> Floats:
    """Pair blocks from ⟨x xᵀ⟩ of the states above 0; state 0 follows from the margins."""
    length, states = single.shape
    first, second = np.triu_indices(length, 1)
    pairs = np.empty((len(first), states, states))
    pairs[:, 1:, 1:] = products.reshape(length, states - 1, length, states - 1)[first, :, second]
    pairs[:, 0, 1:] = single[second, 1:] - pairs[:, 1:, 1:].sum(1)
    pairs[:, :, 0] = single[first] - pairs[:, :, 1:].sum(2)
    return np.maximum(pairs, 0, out=pairs)


def _count_by_product(sequences: States, weights: Floats, states: int) -> tuple[Floats, Floats]:
    depth, length = sequences.shape
    size, block = length * (states - 1), 1024
    products = np.zeros((size, size))
    roots = np.sqrt(weights)
    for start in range(0, depth, block):
        columns = sequences[start : start + block].T
        present = columns[:, None] == np.arange(1, states, dtype=np.uint8)[:, None]
        scaled = present.reshape(size, -1).astype(np.float64)
        scaled *= roots[start : start + block]
        products += scaled @ scaled.T
    above = np.diag(products).reshape(length, states - 1)
    single = np.column_stack([np.maximum(1 - above.sum(1), 0), above])
    return single, complete_pairs(single, products)


def _count_by_kernel(sequences: States, weights: Floats, states: int, progress: Progress) -> Floats:
    from sector_core.statistics.kernels import count_pairs

    depth, length = sequences.shape
    columns = np.ascontiguousarray(sequences.T)
    offsets = np.concatenate([[0], np.cumsum(np.arange(length - 1, 0, -1))])
    pairs = np.zeros((offsets[-1], states * states))
    jobs = int(np.clip(depth * len(pairs) // 10**8, core_count(), length))

    def count(job: int) -> None:
        count_pairs(columns, weights, np.arange(job, length, jobs), offsets, states, pairs)

    parallel_map(count, range(jobs), "Counting pairs", progress)
    return pairs.reshape(-1, states, states)
