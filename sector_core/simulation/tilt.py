"""Independent sites, tilted so that their traits are centred where selection acts."""

from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Bools, Floats


@dataclass(frozen=True, eq=False)
class Tilt:
    fields: Floats  # θ, one for each trait
    probabilities: Floats  # p_l(a) ∝ exp(θ·Δ_l(a)), (L, q)
    # ln Σ exp(−Σ κ(T − T*)²/2) over sequences is at most this.
    log_bound: float


def solve_tilt(
    effects: Floats, targets: Floats, strengths: Floats, allowed: Bools | None = None
) -> Tilt:
    """Solve ⟨T⟩_θ + θ/κ = T* for `effects`, (traits, L, q), using only `allowed` states.

    The solution minimises the convex function ln Z(θ) − θ·T* + θ²/2κ, by Newton's method.
    """

    def at(fields: Floats) -> Tilt:
        logits = np.tensordot(fields, effects, 1)
        if allowed is not None:
            logits = np.where(allowed, logits, -np.inf)
        peak = logits.max(1, keepdims=True)
        weights = np.exp(logits - peak)
        totals = weights.sum(1, keepdims=True)
        bound = (peak + np.log(totals)).sum() + fields @ (fields / strengths / 2 - targets)
        return Tilt(fields, weights / totals, float(bound))

    tilt = at(np.zeros(len(effects)))
    for _ in range(100):
        means = (effects * tilt.probabilities).sum(2)
        centred = effects - means[:, :, None]
        gradient = means.sum(1) + tilt.fields / strengths - targets
        curvature = np.einsum("slq,tlq->st", centred * tilt.probabilities, centred)
        step = np.linalg.solve(curvature + np.diag(1 / strengths), gradient)
        if gradient @ step < 1e-8:
            break
        while (trial := at(tilt.fields - step)).log_bound > tilt.log_bound:
            step /= 2
        tilt = trial
    return tilt
