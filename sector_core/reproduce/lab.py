"""The simulations that the figures share, and the form of a figure's findings."""

from dataclasses import dataclass, field, replace
from typing import Any

from sector_core.arrays import Floats
from sector_core.plots.style import Figure
from sector_core.plots.sweeps import curves_figure
from sector_core.simulation.settings import SimulationSettings
from sector_core.simulation.sweeps import (
    AXES,
    Sweep,
    SweepSettings,
    combine,
    mean_and_spread,
    sweep_once,
)

GAMMAS = (-4.0, -3.0, -2.0, -1.0, 0.0, 0.5, 1.0, 2.0, 3.0, 4.0)
PAPER_METHODS = ("icod", "pca", "ghi", "sca")


@dataclass(frozen=True)
class Effort:
    name: str
    repeats: int  # where the paper has 100
    sizes: tuple[int, ...]  # sector sizes averaged over, where the paper has every one
    ansatz_sequences: int

    def scaled(self, papers: int) -> int:
        """Repeats, where the paper has `papers`."""
        return papers if self.repeats == 100 else max(1, min(self.repeats, papers // 5))


QUICK = Effort("quick", 4, (1, *range(10, 100, 12), 100), 200_000)
FULL = Effort("full", 100, tuple(range(1, 101)), 1_000_000)


@dataclass(frozen=True)
class Claim:
    text: str
    paper: str
    ours: str
    holds: bool | None  # None if it was not run
    test: str = ""  # what counts as agreement

    @property
    def verdict(self) -> str:
        return "not run" if self.holds is None else "agrees" if self.holds else "differs"


def at_least(text: str, paper: str, value: float, bound: float) -> Claim:
    return Claim(text, paper, f"{value:.3f}", bool(value >= bound), f"≥ {bound:.3g}")


def at_most(text: str, paper: str, value: float, bound: float) -> Claim:
    return Claim(text, paper, f"{value:.3f}", bool(value <= bound), f"≤ {bound:.3g}")


def close_to(text: str, paper: float, value: float, margin: float) -> Claim:
    return Claim(text, f"{paper:g}", f"{value:.3f}", abs(value - paper) <= margin, f"± {margin:g}")


@dataclass(frozen=True)
class Panel:
    number: str  # the paper's, such as "3" or "S12"
    title: str
    figures: list[Figure]
    claims: list[Claim] = field(default_factory=list)
    note: str = ""
    markup: str = ""  # a 3D view


def two_traits(**changes: Any) -> SimulationSettings:
    return replace(SimulationSettings(gamma=(0, 0), strength=(1, 1)), **changes)


@dataclass
class Lab:
    effort: Effort
    _draws: dict[tuple[SweepSettings, int], Sweep] = field(default_factory=dict)

    def sweep(
        self, base: SimulationSettings, papers: int = 100, axis: str = "gamma", first: int = 0
    ) -> Sweep:
        """`papers` is the paper's number of repeats. Figures that share a draw compute it once."""
        methods = PAPER_METHODS if len(base.gamma) == 1 else ("icod",)
        settings = SweepSettings(base, axis, GAMMAS if axis == "gamma" else (), methods)
        repeats = range(first, first + self.effort.scaled(papers))
        for repeat in repeats:
            if (settings, repeat) not in self._draws:
                self._draws[settings, repeat] = sweep_once(settings, repeat)
        return combine([self._draws[settings, repeat] for repeat in repeats])

    def over_sizes(self, base: SimulationSettings) -> Sweep:
        """One draw for each sector size. Two sectors take the first and the last sites."""
        sizes = self.effort.sizes
        return combine([self.sweep(replace(base, sector_size=n), 1, first=n) for n in sizes])


def mean(sweep: Sweep, method: str = "icod") -> Floats:
    return mean_and_spread(sweep.recovery[method])[0]


def mean_at(sweep: Sweep, method: str, *points: float) -> float:
    """The lowest mean Recovery at these points."""
    return float(min(mean(sweep, method)[sweep.settings.points.index(x)] for x in points))


def against_bias(curves: dict[str, Floats], title: str) -> Figure:
    return curves_figure(GAMMAS, curves, title, AXES["gamma"].label, "Recovery")
