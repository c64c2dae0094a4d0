"""What every method is asked and what it answers."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from sector_core.arrays import Floats


@dataclass(frozen=True)
class MethodOptions:
    pseudocount: float = 0.0  # Λ
    # Compress each block of a pair of sites to its Frobenius norm: one number a site.
    per_site: bool = False
    gauge: Literal["reference", "zero-sum"] = "reference"  # in which blocks are compressed
    traits: int = 1  # how many patterns ICOD+ fits
    effective_size: float = np.inf  # sequences behind the frequencies; sets ICOD+'s shrinkage


@dataclass(frozen=True, eq=False)
class MethodResult:
    """A spectrum and its eigenvectors, each of which gives an estimate of Δ.

    An estimate has unit length and an arbitrary sign. It has one entry a site if `per_site`,
    else one for each non-reference state, site by site.
    """

    eigenvalues: Floats  # descending; empty for a method that has no matrix
    vectors: Floats  # (entries, eigenvalues), in the same order
    length: int  # L
    smallest_first: bool = False  # the signal is at the small end of the spectrum
    squared: bool = False  # the vectors follow Δ², so an estimate is their square root
    signed: bool = False  # a negative entry means unimportant, not an opposite effect
    matrix: Floats = field(default_factory=lambda: np.empty((0, 0)))
    scale: float = 1.0  # times `estimate`, gives the method's own units where it has any

    def leading(self, count: int) -> Floats:
        """The `count` vectors at the informative end of the spectrum, (entries, count)."""
        return (self.vectors[:, ::-1] if self.smallest_first else self.vectors)[:, :count]

    def as_estimates(self, vectors: Floats) -> Floats:
        """Turn some of `vectors`, or mixtures of them, into estimates of Δ."""
        return (
            unit_columns(np.sign(vectors) * np.sqrt(np.abs(vectors))) if self.squared else vectors
        )

    @property
    def estimate(self) -> Floats:
        return self.as_estimates(self.leading(1))[:, 0]

    @property
    def per_site(self) -> bool:
        return len(self.vectors) == self.length

    @property
    def site_scores(self) -> Floats:
        """Size of the estimate at each site; higher is more important."""
        return self.estimate if self.signed else self.scale * site_norms(self.estimate, self.length)


def site_norms(values: Floats, length: int) -> Floats:
    """Euclidean norm over each site's entries."""
    norms: Floats = np.linalg.norm(values.reshape(length, -1), axis=1)
    return norms


def unit_columns(vectors: Floats) -> Floats:
    """Columns scaled to length 1, with their largest entry positive. Zero stays zero."""
    peaks = vectors[np.abs(vectors).argmax(0), np.arange(vectors.shape[1])]
    norms = np.linalg.norm(vectors, axis=0)
    scaled: Floats = vectors * np.sign(peaks) / np.where(norms > 0, norms, 1)
    return scaled


def spectrum(matrix: Floats) -> tuple[Floats, Floats]:
    """Descending eigenvalues of a symmetric matrix, and their eigenvectors as columns."""
    values, vectors = np.linalg.eigh(matrix)
    return values[::-1], unit_columns(vectors[:, ::-1])
