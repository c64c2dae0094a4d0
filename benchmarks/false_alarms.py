"""How often a sector is reported in independent columns, and in a planted one."""

import numpy as np

from benchmarks.common import print_table
from sector_core.alphabet import BACKGROUND
from sector_core.api import analyze
from sector_core.arrays import States
from sector_core.family.alignment import Alignment
from sector_core.simulation.ensemble import resample
from sector_core.simulation.run import simulate
from sector_core.simulation.settings import SimulationSettings


def as_alignment(states: States) -> Alignment:
    names = tuple(f"row{number}" for number in range(len(states)))
    return Alignment(names, states, np.arange(1, states.shape[1] + 1))


def independent_columns(depth: int, sites: int, seed: int) -> States:
    """Each column has its own composition, from nearly fixed to nearly random."""
    rng = np.random.default_rng(seed)
    profiles = [rng.dirichlet(BACKGROUND * rng.uniform(1, 20)) for _ in range(sites)]
    return np.array([rng.choice(20, depth, p=profile) for profile in profiles], dtype=np.uint8).T


def planted(depth: int, sites: int, seed: int, gamma: float = 1) -> States:
    """Twenty states, with selection on a sector in the first quarter of the sites."""
    settings = SimulationSettings(
        sites, sites // 4, 20, gamma=(gamma,), sequences=200_000, seed=seed
    )
    return resample(simulate(settings).sample, depth, np.random.default_rng(seed))


def detected(states: States, shuffles: int) -> bool:
    verdict = analyze(as_alignment(states), shuffles=shuffles).verdict
    return bool(verdict.sector_detected)


def main() -> None:
    rows = []
    for name, make, depth, shuffles, runs in (
        ("Independent columns", independent_columns, 200, 20, 300),
        ("Independent columns", independent_columns, 2000, 20, 300),
        ("Independent columns", independent_columns, 2000, 5, 300),
        ("Planted sector", planted, 200, 20, 30),
        ("Planted sector", planted, 2000, 20, 30),
        ("Planted sector", planted, 5000, 20, 30),
    ):
        count = sum(detected(make(depth, 20, seed), shuffles) for seed in range(runs))
        rows.append([name, depth, shuffles, f"{count} of {runs} ({count / runs:.1%})"])
    print_table(["20 sites", "Sequences", "Shuffles", "Sector reported"], rows)


if __name__ == "__main__":
    main()
