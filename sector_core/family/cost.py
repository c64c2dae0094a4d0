"""Rough time and memory of an analysis, known before it starts."""

from dataclasses import dataclass

from sector_core.family.settings import FamilySettings

# Seconds for each unit of work, measured on two cores.
_COMPARISON = 2e-10  # 64 sites of two sequences
_COUNT = 8e-10  # one sequence at one pair of sites
_CELL = 2e-8  # one pair of states, through every method
_FLOP = 1.2e-11
_NULL_BUDGET = 5.0
APPROXIMATE_FROM = 100_000  # sequences, past which approximate weights are offered


@dataclass(frozen=True)
class Cost:
    seconds: float  # to the scores
    extra_seconds: float  # for the shuffles and the bootstrap
    memory: float  # bytes, at the peak
    advice: str  # how to make it less

    @property
    def is_long(self) -> bool:
        return self.seconds + self.extra_seconds > 20

    def __str__(self) -> str:
        time = f"about {_duration(self.seconds)} to the scores"
        if self.extra_seconds:
            time += f", {_duration(self.extra_seconds)} more for the checks,"
        return f"{time} and {self.memory / 1e9:.1f} GB of memory"


def _duration(seconds: float) -> str:
    return f"{max(seconds, 1):.0f} s" if seconds < 90 else f"{seconds / 60:.0f} min"


def _one_pass(sequences: float, sites: int) -> float:
    size, pairs = 20 * sites, sites**2 / 2
    flops = min(size**3, 2.5 * sequences * size**2)
    return float(pairs * (sequences * _COUNT + 441 * _CELL) + flops * _FLOP)


def default_shuffles(depth: float, sites: int) -> int:
    """Twenty where they are quick, and down to five for a long protein."""
    return max(5, min(20, int(_NULL_BUDGET / _one_pass(depth, sites))))


def expected_cost(sequences: int, sites: int, settings: FamilySettings) -> Cost:
    shuffles = (
        default_shuffles(sequences, sites) if settings.shuffles is None else settings.shuffles
    )
    partners = min(sequences, 50_000) if settings.approximate_weights else sequences
    weights = sequences * partners / 2 * -(-min(sites, 192) // 64) * _COMPARISON
    one, size = _one_pass(sequences, sites), 20 * sites
    inverse = min(size, 3 * sequences) * size
    memory = 3e8 + 8 * (441 * sites**2 + inverse) + 8 * sequences * sites
    advice = "A narrower range of sites (--sites FIRST-LAST) is quicker."
    if sequences > APPROXIMATE_FROM and not settings.approximate_weights:
        advice += " So are approximate weights (--approximate-weights)."
    return Cost(weights + one, (shuffles + settings.bootstrap) * one, memory, advice)
