"""Everything that defines a simulated ensemble."""

import math
from dataclasses import dataclass

import numpy as np

from sector_core.errors import InputError, LimitError
from sector_core.simulation.selection import FORMS

SAMPLERS = ("random", "tilted", "exact", "tree")
MAX_ENTRIES = 4_000  # sites × (states − 1), the size of the matrices
MAX_LETTERS = 500_000_000  # sequences × sites


@dataclass(frozen=True)
class SimulationSettings:
    """`gamma` and `strength` have one entry for each trait under selection. A single value
    serves every trait.
    """

    length: int = 100
    sector_size: int = 20
    states: int = 2
    form: str = "gaussian"
    gamma: tuple[float, ...] = (0.0,)  # T*, in standard deviations from the unselected mean
    strength: tuple[float, ...] = (1.0,)  # κ, in multiples of 2.5 / Var(T)
    overlap: float = 0.0  # share of its sites that a sector has in common with the next
    sampler: str = "random"
    sequences: int = 50_000  # a tree has the nearest power of two
    branch_mutations: int = 10  # on each branch of a tree
    # Δ of the first trait, one value a site, in place of a planted sector. Two states only.
    effects: tuple[float, ...] | None = None
    # Where each site lies, so that planted sectors are compact patches.
    coordinates: tuple[tuple[float, ...], ...] | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        traits = max(np.size(self.gamma), np.size(self.strength))
        for name in ("gamma", "strength"):
            values = tuple(np.ravel(getattr(self, name)).astype(float).tolist())
            object.__setattr__(self, name, values * traits if len(values) == 1 else values)
        rules = [
            (self.length >= 3, "The length must be at least 3."),
            (
                1 <= self.sector_size <= self.length,
                f"The sector size must be between 1 and the length, {self.length}.",
            ),
            (2 <= self.states <= 21, "The number of states must be between 2 and 21."),
            (self.form in FORMS, f"The form must be one of: {', '.join(FORMS)}."),
            (self.sampler in SAMPLERS, f"The sampler must be one of: {', '.join(SAMPLERS)}."),
            (
                1 <= len(self.gamma) == len(self.strength) < self.length,
                "Give one gamma and one strength for each trait, and fewer traits than sites.",
            ),
            (all(abs(g) <= 20 for g in self.gamma), "Gamma must be between -20 and 20."),
            (
                all(1e-4 <= s <= 1e4 for s in self.strength),
                "The strength must be between 0.0001 and 10,000.",
            ),
            (0 <= self.overlap <= 1, "The overlap must be between 0 and 1."),
            (self.sequences >= 2, "There must be at least 2 sequences."),
            (self.branch_mutations >= 1, "A branch needs at least one mutation."),
            (self.seed >= 0, "The seed must not be negative."),
            (
                self.sampler != "exact" or (self.form == "gaussian" and traits <= 2),
                "The exact ensemble needs Gaussian selection on one or two traits. "
                "Use tilted sampling for other cases.",
            ),
            (
                self.effects is None
                or (
                    (len(self.effects), self.states) == (self.length, 2)
                    and 0 < math.hypot(*self.effects) < math.inf
                ),
                "Given effects need two states and one finite value a site, not all zero.",
            ),
            (
                self.coordinates is None or len(self.coordinates) == self.length,
                "Give coordinates for every site.",
            ),
        ]
        for holds, message in rules:
            if not holds:
                raise InputError(message)
        if self.length * (self.states - 1) > MAX_ENTRIES:
            raise LimitError(f"Keep length × (states − 1) within {MAX_ENTRIES:,}.")
        if self.length * self.sequences > MAX_LETTERS:
            raise LimitError(f"Keep length × sequences within {MAX_LETTERS:,}.")
