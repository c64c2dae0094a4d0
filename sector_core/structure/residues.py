"""Protein chains as the rest of the library sees them."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sector_core.arrays import Floats
from sector_core.errors import InputError


class Atom(NamedTuple):
    name: str
    element: str
    position: tuple[float, float, float]


@dataclass(frozen=True)
class Residue:
    """An amino acid with a Cα, in one conformation and without hydrogens."""

    number: int  # the author's
    insertion: str  # insertion code, or ""
    name: str  # as in the file, such as MSE
    letter: str  # of the parent amino acid, or X
    atoms: tuple[Atom, ...]
    b_factor: float = 0.0  # of the Cα; pLDDT (0 to 100) in a predicted model

    @property
    def label(self) -> str:
        """The number as the literature writes it, such as 184A."""
        return f"{self.number}{self.insertion}"

    def position(self, atom_name: str) -> tuple[float, float, float] | None:
        return next((atom.position for atom in self.atoms if atom.name == atom_name), None)


@dataclass(frozen=True, eq=False)
class Chain:
    """The residues of one protein chain that have coordinates."""

    name: str  # the author's
    residues: tuple[Residue, ...] = field(repr=False)

    @cached_property
    def sequence(self) -> str:
        return "".join(residue.letter for residue in self.residues)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """Such as H372."""
        return tuple(residue.letter + residue.label for residue in self.residues)

    @cached_property
    def alpha_carbons(self) -> Floats:
        """Coordinates, (residues, 3)."""
        return np.array([residue.position("CA") for residue in self.residues])

    @cached_property
    def beta_carbons(self) -> Floats:
        """Coordinates, (residues, 3), with the Cα standing in where there is no Cβ."""
        return np.array([r.position("CB") or r.position("CA") for r in self.residues])


@dataclass(frozen=True, eq=False)
class Structure:
    """The protein chains of a structure's first model."""

    chains: tuple[Chain, ...]  # at least one
    text: str = field(repr=False)  # the whole file, cleaned, for writing it out again
    format: str  # "pdb" or "cif"
    predicted: bool = False  # the B-factor column holds pLDDT
    notes: tuple[str, ...] = ()  # what was assumed or dropped in reading
    source: str = "structure"
    sha256: str = ""

    def chain(self, name: str) -> Chain:
        for chain in self.chains:
            if chain.name == name:
                return chain
        names = ", ".join(chain.name for chain in self.chains)
        raise InputError(f"{self.source} has no protein chain {name!r}. Choose one of: {names}.")
