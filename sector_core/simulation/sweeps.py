"""One setting varied, with everything else held, over repeated draws."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from sector_core.arrays import Floats
from sector_core.errors import AnalysisError
from sector_core.methods.registry import METHODS
from sector_core.progress import Progress, silent
from sector_core.simulation.assessment import Assessment, assess_all
from sector_core.simulation.run import Simulation, simulate
from sector_core.simulation.settings import SimulationSettings


class Axis(NamedTuple):
    name: str
    unit: str
    values: tuple[float, ...]
    apply: Callable[[SimulationSettings, float], SimulationSettings]
    logarithmic: bool = False

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})"


def _two_traits(settings: SimulationSettings, overlap: float) -> SimulationSettings:
    gamma, strength = (settings.gamma * 2)[:2], (settings.strength * 2)[:2]
    return replace(settings, gamma=gamma, strength=strength, overlap=overlap)


AXES = {
    "gamma": Axis(
        "Bias",
        "γ: T* in standard deviations",
        (-4, -3, -2, -1, -0.5, 0, 0.5, 1, 2, 3, 4),
        lambda s, x: replace(s, gamma=(x,) * len(s.gamma)),
    ),
    "strength": Axis(
        "Selection strength",
        "κ, × default",
        (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100),
        lambda s, x: replace(s, strength=(x,) * len(s.gamma)),
        True,
    ),
    "sector_size": Axis(
        "Sector size",
        "sites",
        (1, 2, 5, 10, 20, 40, 70, 100),
        lambda s, x: replace(s, sector_size=min(int(x), s.length)),
        True,
    ),
    "overlap": Axis(
        "Overlap of two sectors", "share of sites", (0, 0.2, 0.4, 0.6, 0.8, 1), _two_traits
    ),
    "sequences": Axis(
        "Number of sequences",
        "before selection",
        (200, 500, 1_000, 2_000, 5_000, 15_000, 50_000),
        lambda s, x: replace(s, sequences=int(x)),
        True,
    ),
    "pseudocount": Axis(
        "Pseudocount", "Λ", (0, 0.01, 0.05, 0.1, 0.3, 0.5, 0.7, 0.9), lambda s, x: s
    ),
    "branch_mutations": Axis(
        "Relatedness",
        "mutations on each branch",
        (1, 2, 5, 10, 20, 50),
        lambda s, x: replace(s, sampler="tree", sequences=2048, branch_mutations=int(x)),
        True,
    ),
}


@dataclass(frozen=True)
class SweepSettings:
    base: SimulationSettings
    axis: str = "gamma"
    values: tuple[float, ...] = ()  # empty for the axis's own
    methods: tuple[str, ...] = tuple(METHODS)
    pseudocount: float = 0.0

    @property
    def points(self) -> tuple[float, ...]:
        return self.values or AXES[self.axis].values


@dataclass(frozen=True, eq=False)
class Sweep:
    """Arrays are (repeats, points). NaN marks an empty selection or a singular covariance."""

    settings: SweepSettings
    recovery: dict[str, Floats]  # by method, and "random" for the random expectation
    true_positive_rate: dict[str, Floats]

    @property
    def repeats(self) -> int:
        return len(self.recovery["random"])

    def overall_recovery(self) -> dict[str, float]:
        """Each method's mean over the draws that it answered, if it answered any."""
        tables = {method: self.recovery[method] for method in self.settings.methods}
        return {m: float(np.nanmean(t)) for m, t in tables.items() if np.isfinite(t).any()}

    def rows(self) -> list[dict[str, float | str]]:
        """One record for each method, repeat and point."""
        return [
            {
                "method": method,
                "repeat": repeat + 1,
                self.settings.axis: value,
                "recovery": table[repeat, point],
                "tp_rate": self.true_positive_rate[method][repeat, point],
            }
            for method, table in self.recovery.items()
            for repeat in range(self.repeats)
            for point, value in enumerate(self.settings.points)
        ]


def sweep_once(settings: SweepSettings, repeat: int, progress: Progress = silent) -> Sweep:
    """One draw of Δ and of the sequences, taken through every point."""
    names, points = (*settings.methods, "random"), settings.points
    recovery = {name: np.full((1, len(points)), np.nan) for name in names}
    rate = {name: np.full((1, len(points)), np.nan) for name in names}
    base = replace(settings.base, seed=settings.base.seed + repeat)
    simulation: Simulation | None = None
    for point, value in enumerate(points):
        progress("Simulating", point / len(points))
        wanted = AXES[settings.axis].apply(base, value)
        try:
            if simulation is None or simulation.settings != wanted:
                simulation = simulate(wanted)
        except AnalysisError:
            continue
        pseudocount = value if settings.axis == "pseudocount" else settings.pseudocount
        for method, found in assess_all(simulation, pseudocount, methods=settings.methods).items():
            if isinstance(found, Assessment):
                recovery[method][0, point] = found.recovery
                rate[method][0, point] = found.true_positive_rate
                recovery["random"][0, point] = np.mean([t.random_recovery for t in found.traits])
        rate["random"][0, point] = wanted.sector_size / wanted.length
    return Sweep(settings, dict(recovery), dict(rate))


def combine(sweeps: list[Sweep]) -> Sweep:
    """The repeats of several sweeps over the same points."""
    names = sweeps[0].recovery
    return Sweep(
        sweeps[0].settings,
        {name: np.vstack([s.recovery[name] for s in sweeps]) for name in names},
        {name: np.vstack([s.true_positive_rate[name] for s in sweeps]) for name in names},
    )


def mean_and_spread(table: Floats) -> tuple[Floats, Floats]:
    """Mean and standard deviation over the repeats that gave an answer, NaN where none did."""
    masked = np.ma.masked_invalid(table)
    return masked.mean(0).filled(np.nan), masked.std(0).filled(np.nan)
