"""Distances in a chain: burial, contiguity and superposition."""

from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats, Ints
from sector_core.structure.residues import Chain

CONTACT = 8.0  # Å between Cβ atoms
_BACKBONE = ("N", "CA", "C", "O", "OXT")


def distances(points: Floats) -> Floats:
    squares = np.square(points).sum(1)
    matrix: Floats = np.sqrt(np.maximum(squares[:, None] + squares - 2 * points @ points.T, 0))
    return matrix


def missing_residues(chain: Chain) -> Ints:
    """How many residues are missing before each one, where backbone and numbers both jump."""
    apart = np.linalg.norm(np.diff(chain.alpha_carbons, axis=0), axis=1) > 4.5
    skipped = np.diff([residue.number for residue in chain.residues]) - 1
    return np.append(0, np.where(apart, np.clip(skipped, 0, 200), 0))


def burial(chain: Chain) -> Floats:
    """Weighted contact number: Σ 1/d² from each side chain's centre to the others."""
    centres = chain.alpha_carbons.copy()
    for index, residue in enumerate(chain.residues):
        side = [atom.position for atom in residue.atoms if atom.name not in _BACKBONE]
        if side:
            centres[index] = np.mean(side, axis=0)
    contacts: Floats = (np.maximum(distances(centres), 3.0) ** -2).sum(1)
    return contacts


def superpose(moving: Floats, fixed: Floats) -> Floats:
    """`moving`, rotated and shifted to lie closest to `fixed` (Kabsch)."""
    centred = moving - moving.mean(0)
    left, _, right = np.linalg.svd(centred.T @ (fixed - fixed.mean(0)))
    left[:, -1] *= np.sign(np.linalg.det(left @ right))
    placed: Floats = centred @ left @ right + fixed.mean(0)
    return placed


def quaternion(rotation: Floats) -> list[float]:
    """(x, y, z, w) of a rotation matrix: the top eigenvector of Bar-Itzhack's matrix."""
    trace, twist = np.trace(rotation), (rotation - rotation.T)[[2, 0, 1], [1, 2, 0]]
    matrix = np.block([[rotation + rotation.T - trace * np.eye(3), twist[:, None]], [twist, trace]])
    return [float(value) for value in np.linalg.eigh(matrix)[1][:, -1]]


@dataclass(frozen=True)
class Contiguity:
    contacts: int  # pairs of the sites within 8 Å
    expected: float  # the mean over random sets of as many sites
    p_value: float  # share of random sets with at least as many


def contiguity(points: Floats, sites: Ints, draws: int = 999) -> Contiguity:
    """Whether `sites` touch each other more than random rows of `points` do."""
    touching = np.triu(distances(points) < CONTACT, 1).astype(np.float32)
    contacts = int(touching[np.ix_(sites, sites)].sum())
    chosen = np.tile(np.arange(len(points)) < len(sites), (draws, 1))
    sets = np.random.default_rng(0).permuted(chosen, axis=1).astype(np.float32)
    null = ((sets @ touching) * sets).sum(1)
    return Contiguity(
        contacts, float(null.mean()), (1 + int((null >= contacts).sum())) / (1 + draws)
    )
