"""An elastic network of Cα and Cβ atoms, whose deformation energy is an additive trait."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sector_core.arrays import Bools, Floats, Ints
from sector_core.errors import AnalysisError, InputError, LimitError
from sector_core.structure.geometry import distances, missing_residues, superpose
from sector_core.structure.mapping import match_sequences
from sector_core.structure.residues import Chain

MAX_RESIDUES = 600
_MIN_RESIDUES = 5


@dataclass(frozen=True, eq=False)
class Network:
    chain: Chain  # the residues in the network
    nodes: Floats  # (nodes, 3)
    site: Ints  # the residue of each node
    is_beta: Bools
    springs: Ints  # (springs, 2), pairs of nodes
    stiffness: Floats

    @cached_property
    def directions(self) -> Floats:
        """Unit vector along each spring."""
        along = self.nodes[self.springs[:, 1]] - self.nodes[self.springs[:, 0]]
        units: Floats = along / np.linalg.norm(along, axis=1, keepdims=True)
        return units

    def hessian(self, stiffness: Floats | None = None) -> Floats:
        """Second derivatives of the energy, (3 × nodes, 3 × nodes)."""
        stiffness = self.stiffness if stiffness is None else stiffness
        blocks = np.einsum("s,sa,sb->sab", stiffness, self.directions, self.directions)
        matrix = np.zeros((len(self.nodes), len(self.nodes), 3, 3))
        for first, second in (self.springs.T, self.springs.T[::-1]):
            matrix[first, second] = -blocks
            np.add.at(matrix, (first, first), blocks)
        return matrix.transpose(0, 2, 1, 3).reshape(self.nodes.size, -1)


@dataclass(frozen=True, eq=False)
class Deformation:
    network: Network
    displacement: Floats  # (nodes, 3), in Å

    @property
    def rmsd(self) -> float:
        return float(np.sqrt(np.square(self.displacement).sum(1).mean()))

    @property
    def energy(self) -> float:
        return float(self.spring_energies.sum())

    @cached_property
    def spring_energies(self) -> Floats:
        """(k/2) × (relative displacement along the spring)²."""
        first, second = self.network.springs.T
        relative = self.displacement[second] - self.displacement[first]
        stretch = (relative * self.network.directions).sum(1)
        energies: Floats = self.network.stiffness / 2 * stretch**2
        return energies

    def effects(self, epsilon: float) -> Floats:
        """Δ_l = −ε × the energy of the springs at l's Cβ, (L,). Glycine has none."""
        network = self.network
        by_node = np.bincount(
            network.springs.ravel(), np.repeat(self.spring_energies, 2), len(network.nodes)
        )
        return -epsilon * np.bincount(network.site, by_node * network.is_beta)

    def energy_changes(self, mutated: Bools, epsilon: float) -> Floats:
        """Full change in energy for each row of `mutated`, (M, L).

        A spring between two mutated Cβ is weakened twice, by (1 − ε)². That is the one
        departure from additivity.
        """
        network = self.network
        factors = 1 - epsilon * (mutated[:, network.site] & network.is_beta)
        first, second = network.springs.T
        changes: Floats = (factors[:, first] * factors[:, second] - 1) @ self.spring_energies
        return changes

    def additivity(self, epsilon: float, count: int = 400) -> tuple[Floats, Floats]:
        """Additive and full change in energy of random sequences."""
        mutated = np.random.default_rng(0).random((count, len(self.network.chain.residues))) < 0.5
        return mutated @ self.effects(epsilon), self.energy_changes(mutated, epsilon)


def residue_range(chain: Chain, first: int, last: int) -> Chain:
    """The residues numbered `first` to `last`."""
    return Chain(chain.name, tuple(r for r in chain.residues if first <= r.number <= last))


def build_network(chain: Chain, cutoff: float = 7.5, with_beta: Bools | None = None) -> Network:
    """Join nodes within `cutoff` Å: backbone neighbours by 2, Cβ to Cβ by 0.5, others by 1."""
    count = len(chain.residues)
    if count < _MIN_RESIDUES:
        raise InputError(f"The network has {count} residues. Widen the range to {_MIN_RESIDUES}.")
    if count > MAX_RESIDUES:
        raise LimitError(f"The network has {count} residues. Narrow the range to {MAX_RESIDUES}.")
    beta = _has_beta(chain) if with_beta is None else with_beta
    if not beta.any():
        raise InputError("The structure has no Cβ atoms to mutate. Use one with side chains.")
    site = np.concatenate([np.arange(count), np.flatnonzero(beta)])
    is_beta = np.arange(len(site)) >= count
    nodes = np.vstack([chain.alpha_carbons, chain.beta_carbons[beta]])
    apart = distances(nodes)
    first, second = np.nonzero(np.triu((apart < cutoff) & (apart > 0.01), 1))
    bonded = ~is_beta[second] & (second == first + 1) & (apart[first, second] < 4.5)
    stiffness = np.where(bonded, 2.0, np.where(is_beta[first], 0.5, 1.0))
    return Network(chain, nodes, site, is_beta, np.column_stack([first, second]), stiffness)


def between_conformations(start: Chain, end: Chain, cutoff: float = 7.5) -> Deformation:
    """The move from `start` to `end`, over the residues and atoms that both have."""
    match = match_sequences(start.sequence, end.sequence, missing_residues(end))
    if len(start.residues) >= _MIN_RESIDUES and match.identity < 0.7:
        raise InputError(
            f"The two chains are only {match.identity:.0%} identical, so they are not two "
            "conformations of one protein. Choose other chains or files."
        )
    shared = np.flatnonzero(match.index >= 0)
    start = Chain(start.name, tuple(start.residues[i] for i in shared))
    end = Chain(end.name, tuple(end.residues[i] for i in match.index[shared]))
    beta = _has_beta(start) & _has_beta(end)
    network = build_network(start, cutoff, beta)
    moved = superpose(np.vstack([end.alpha_carbons, end.beta_carbons[beta]]), network.nodes)
    deformation = Deformation(network, moved - network.nodes)
    if deformation.rmsd < 1e-2:
        raise AnalysisError("The two conformations are the same. Give a different second one.")
    return deformation


def along_normal_mode(chain: Chain, mode: int = 1, cutoff: float = 7.5) -> Deformation:
    """A move of 1 Å RMSD along the `mode`-th softest vibration that stretches a spring."""
    network = build_network(chain, cutoff)
    values, vectors = np.linalg.eigh(network.hessian())
    stiff = np.flatnonzero(values > 1e-8 * values[-1])
    if not 1 <= mode <= len(stiff):
        raise AnalysisError(f"This network has {len(stiff)} modes. Raise the cutoff.")
    vector = vectors[:, stiff[mode - 1]]
    return Deformation(network, vector.reshape(-1, 3) * np.sqrt(len(network.nodes)))


def _has_beta(chain: Chain) -> Bools:
    return np.array([residue.position("CB") is not None for residue in chain.residues], dtype=bool)
