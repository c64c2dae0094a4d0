"""Conservation: what one-site frequencies say without any covariance."""

import numpy as np

from sector_core.arrays import Floats
from sector_core.methods.result import MethodOptions, MethodResult
from sector_core.statistics.frequencies import Frequencies

# Stands in for a frequency of zero, so that a fixed site is very conserved, not infinitely.
_FLOOR = 1e-9


def conservation(frequencies: Frequencies, options: MethodOptions) -> MethodResult:
    """Log-odds of each state against the reference, or per site the relative entropy.

    For two states the log-odds are φ = logit(f).
    """
    if options.per_site:
        values = relative_entropy(frequencies.single, frequencies.background, options.pseudocount)
    else:
        logs = np.log(np.maximum(frequencies.smoothed(options.pseudocount), _FLOOR))
        values = (logs - logs[~frequencies.mutant][:, None])[frequencies.mutant]
    scale = float(np.linalg.norm(values))
    return MethodResult(
        np.empty(0), values[:, None] / (scale or 1), frequencies.length, scale=scale
    )


def relative_entropy(single: Floats, background: Floats | None, pseudocount: float) -> Floats:
    """Σ g·ln(g/b) with g = (1−Λ)f + Λb, in nats, (L,).

    As in pySCA, the gap's background is its mean frequency over the sites.
    """
    if background is None:
        background = np.full(single.shape[1], 1 / single.shape[1])
    blended = (1 - pseudocount) * single + pseudocount * background
    gaps = blended[:, background == 0].sum(1).mean()
    expected = np.where(background == 0, gaps, (1 - gaps) * background)
    ratio = np.divide(blended, expected, out=np.ones_like(blended), where=blended > 0)
    entropy: Floats = (blended * np.log(ratio)).sum(1)
    return entropy
