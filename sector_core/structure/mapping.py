"""Ties a sequence to another, or to a chain, by pairwise alignment."""

from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Any

import numpy as np

from sector_core.arrays import Ints

# Karlin-Altschul parameters of BLOSUM62 with gap costs 11 and 1.
_LAMBDA, _K = 0.267, 0.041
# A match that chance gives more often than this is not taken as kinship.
_RELATED_E_VALUE = 1e-3


@dataclass(frozen=True, eq=False)
class SequenceMatch:
    index: Ints  # for each residue of the query, its index in the target, or -1
    identity: float  # among the aligned residues
    score: float  # of the best local alignment
    e_value: float  # matches this good expected between unrelated sequences of these lengths

    def related(self, comparisons: int = 1) -> bool:
        """Whether the match is beyond chance, if it was the best of `comparisons`."""
        return self.e_value * comparisons < _RELATED_E_VALUE


@cache
def _aligner(mode: str) -> Any:
    from Bio.Align import PairwiseAligner, substitution_matrices

    aligner = PairwiseAligner(mode=mode, open_gap_score=-12, extend_gap_score=-1)
    aligner.substitution_matrix = substitution_matrices.load("BLOSUM62")
    if mode == "global":
        # Opening an end gap costs a little, so a residue before a missing loop is kept.
        aligner.open_end_gap_score, aligner.extend_end_gap_score = -2, 0
    return aligner


def _clean(sequence: str) -> str:
    return sequence.translate(str.maketrans("UOJ", "CKX"))


def similarity(first: str, second: str) -> float:
    """BLOSUM62 score of two residues."""
    return float(_aligner("local").substitution_matrix[first][second])


def _trim_ends(index: Ints, query: str, target: str) -> None:
    """Unmap ends that plainly disagree, such as a purification tag beside a native tail."""
    paired = np.flatnonzero(index >= 0)
    scores = np.array([similarity(query[i], target[index[i]]) for i in paired])
    for direction in (slice(None), slice(None, None, -1)):
        running = np.cumsum(scores[direction])
        if len(running) and running.min() < -4:
            index[paired[direction][: running.argmin() + 1]] = -1


def local_score(query: str, target: str) -> float:
    return float(_aligner("local").score(_clean(query), _clean(target))) if query else 0.0


def match_sequences(query: str, target: str, breaks: Ints | None = None) -> SequenceMatch:
    """Align two sequences, either of which may overhang the other.

    `breaks` gives the number of residues known to be missing before each residue of the
    target. Filling them in keeps the residues beside a missing loop on their own side of it.
    """
    score = local_score(query, target)
    places = np.arange(len(target)) + (0 if breaks is None else np.cumsum(breaks))
    original = np.full(places[-1] + 1, -1)
    original[places] = np.arange(len(target))
    padded = "".join(target[i] if i >= 0 else "X" for i in original)

    def mapped(alignment: Any) -> Ints:
        index = np.full(len(query), -1)
        for (start, stop), (target_start, target_stop) in zip(*alignment.aligned, strict=True):
            index[start:stop] = original[target_start:target_stop]
        return index

    # Among equally good alignments, the one that splits the fewest neighbours.
    ties = islice(_aligner("global").align(_clean(query), _clean(padded)), 32) if query else ()
    index = max(
        map(mapped, ties), key=lambda i: (np.diff(i) == 1).sum(), default=np.empty(0, np.intp)
    )
    _trim_ends(index, _clean(query), _clean(target))
    same = [query[i] == target[j] for i, j in enumerate(index) if j >= 0]
    e_value = _K * max(len(query), 1) * len(target) * np.exp(-_LAMBDA * score)
    return SequenceMatch(index, float(np.mean(same)) if same else 0.0, score, float(e_value))
