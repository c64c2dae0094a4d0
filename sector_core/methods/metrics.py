"""How well an estimate agrees with the truth."""

import math

import numpy as np

from sector_core.arrays import Bools, Floats, Ints


def recovery(estimates: Floats, effects: Floats) -> Floats:
    """Σ|ν·Δ| / (‖ν‖‖Δ‖), term by term, for each column ν of `estimates`.

    >>> float(recovery(np.array([[1.0], [1.0]]), np.array([-2.0, 2.0])).round(6)[0])
    1.0
    """
    norms = np.linalg.norm(estimates, axis=0) * np.linalg.norm(effects)
    values: Floats = np.abs(effects) @ np.abs(estimates) / np.where(norms > 0, norms, 1)
    return values


def random_recovery(effects: Floats) -> float:
    """Mean Recovery of a uniformly random direction: Γ(n/2)/(√π·Γ((n+1)/2)) · ‖Δ‖₁/‖Δ‖₂."""
    size = len(effects)
    factor = math.exp(math.lgamma(size / 2) - math.lgamma((size + 1) / 2)) / math.sqrt(math.pi)
    return float(factor * np.abs(effects).sum() / np.linalg.norm(effects))


def top_sites(scores: Floats, count: int) -> Bools:
    """Mask of the `count` highest scores. Ties go to the earlier site, and NaN comes last."""
    mask = np.zeros(len(scores), dtype=bool)
    mask[np.argsort(-scores, stable=True)[:count]] = True
    return mask


def true_positive_rate(scores: Floats, truth: Floats, count: int) -> float:
    """Share of the top `count` predicted sites that are among the true top `count`."""
    return float(top_sites(truth, count)[top_sites(scores, count)].mean())


def precision_curve(scores: Floats, important: Bools) -> Floats:
    """Share of important sites among the top n predicted, for n = 1 to L."""
    found = np.cumsum(important[np.argsort(-scores, stable=True)])
    curve: Floats = found / np.arange(1, len(scores) + 1)
    return curve


def ranks(values: Floats) -> Floats:
    """Ranks from 1, with ties averaged."""
    ordered = np.sort(values)
    below = np.searchsorted(ordered, values, "left")
    mean: Floats = (below + np.searchsorted(ordered, values, "right") + 1) / 2
    return mean


def pearson(first: Floats, second: Floats) -> float:
    """Correlation, or zero if either side is constant."""
    first, second = first - first.mean(), second - second.mean()
    return float(first @ second / (np.linalg.norm(first) * np.linalg.norm(second) or 1))


def spearman(first: Floats, second: Floats) -> float:
    return pearson(ranks(first), ranks(second))


def auc(scores: Floats, important: Bools) -> float:
    """Chance that an important site outscores another site."""
    positives, negatives = int(important.sum()), int((~important).sum())
    wins = ranks(scores)[important].sum() - positives * (positives + 1) / 2
    return float(wins / (positives * negatives))


def match_to_traits(estimates: Floats, effects: list[Floats]) -> Ints:
    """For each trait, its column of `estimates` under the assignment of greatest Recovery."""
    if len(effects) == 1:
        return np.zeros(1, dtype=np.intp)
    from scipy.optimize import linear_sum_assignment

    table = np.array([recovery(estimates, trait) for trait in effects])
    return linear_sum_assignment(table, maximize=True)[1]
