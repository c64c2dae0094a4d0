"""How much the rankings and sectors change when the sequences are redrawn."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats, Ints
from sector_core.methods.metrics import top_sites
from sector_core.progress import Progress


@dataclass(frozen=True, eq=False)
class Bootstrap:
    scores: dict[str, Floats]  # for each ranking, (rounds, L)
    in_sector: Floats  # share of the rounds in which each site is in a sector

    def interval(self, ranking: str) -> tuple[Floats, Floats]:
        """The central 95% of each site's scores."""
        low, high = np.percentile(self.scores[ranking], [2.5, 97.5], axis=0)
        return low, high

    def stability(self, ranking: str, size: int) -> Floats:
        """Share of the rounds in which each site is among the top `size`."""
        shares: Floats = np.mean([top_sites(row, size) for row in self.scores[ranking]], axis=0)
        return shares


def bootstrap(
    rerun: Callable[[Ints, Ints], tuple[dict[str, Floats], Ints]],
    depth: int,
    rounds: int,
    seed: int,
    progress: Progress,
) -> Bootstrap:
    """`rerun` takes the rows drawn and their counts, and gives scores and sector membership."""
    rng = np.random.default_rng(seed)
    outcomes = []
    for done in range(rounds):
        progress("Bootstrap", done / rounds)
        outcomes.append(rerun(*np.unique(rng.integers(depth, size=depth), return_counts=True)))
    return Bootstrap(
        {name: np.array([scores[name] for scores, _ in outcomes]) for name in outcomes[0][0]},
        np.mean([membership > 0 for _, membership in outcomes], axis=0),
    )
