"""Forms of selection on a trait. A new form is one function and one line in `FORMS`."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats
from sector_core.simulation.effects import trait_moments


def _gaussian(offset: Floats, kappa: float) -> Floats:
    return -kappa / 2 * offset**2


def _quartic(offset: Floats, kappa: float) -> Floats:
    return -(kappa**2) / 4 * (offset**2) ** 2


def _rectangular(offset: Floats, kappa: float) -> Floats:
    return np.where(np.abs(offset) < 0.3 * np.sqrt(10 / kappa), 0.0, -np.inf)


def _threshold(offset: Floats, kappa: float) -> Floats:
    return np.where(offset > 0, 0.0, -np.inf)


# Log-weight of a sequence, from T − T* and κ.
FORMS: dict[str, Callable[[Floats, float], Floats]] = {
    "gaussian": _gaussian,
    "quartic": _quartic,
    "rectangular": _rectangular,
    "threshold": _threshold,
}


@dataclass(frozen=True, eq=False)
class SelectedTrait:
    """An additive trait and the selection that acts on it."""

    effects: Floats  # Δ, (L, q)
    form: str
    target: float  # T*
    selection_strength: float  # κ

    @classmethod
    def relative(cls, effects: Floats, form: str, gamma: float, strength: float) -> "SelectedTrait":
        """T* is `gamma` standard deviations from the mean, and κ = strength × 2.5 / Var(T)."""
        mean, deviation = trait_moments(effects)
        return cls(effects, form, mean + gamma * deviation, strength * 2.5 / deviation**2)

    def log_weight(self, values: Floats) -> Floats:
        return FORMS[self.form](values - self.target, self.selection_strength)
