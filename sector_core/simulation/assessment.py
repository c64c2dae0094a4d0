"""A method run on a simulated ensemble, and scored against the true effects."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from sector_core.arrays import Bools, Floats
from sector_core.errors import AnalysisError, InputError
from sector_core.methods.ica import independent_components
from sector_core.methods.metrics import (
    match_to_traits,
    random_recovery,
    recovery,
    top_sites,
    true_positive_rate,
)
from sector_core.methods.registry import METHODS
from sector_core.methods.result import MethodOptions, MethodResult
from sector_core.simulation.effects import by_state, site_significance
from sector_core.simulation.run import Simulation

Gauge = Literal["reference", "zero-sum"]


@dataclass(frozen=True, eq=False)
class TraitAssessment:
    """How one trait was recovered. `truth` and `estimate` have the entries of the result."""

    truth: Floats
    estimate: Floats  # with the length of `truth`, and the sign that agrees with it
    recovery: float
    recovery_before_ica: float
    random_recovery: float
    mode_recoveries: Floats  # of every eigenvector, in the order of the spectrum
    true_significance: Floats  # one value a site
    significance: Floats
    true_sites: Bools  # the sites with the largest true effects, as many as the sector size
    predicted_sites: Bools
    true_positive_rate: float


@dataclass(frozen=True, eq=False)
class Assessment:
    method: str
    result: MethodResult
    traits: tuple[TraitAssessment, ...]

    @property
    def recovery(self) -> float:
        """The mean over traits."""
        return float(np.mean([trait.recovery for trait in self.traits]))

    @property
    def recovery_before_ica(self) -> float:
        return float(np.mean([trait.recovery_before_ica for trait in self.traits]))

    @property
    def true_positive_rate(self) -> float:
        return float(np.mean([trait.true_positive_rate for trait in self.traits]))


def assess(
    simulation: Simulation,
    method: str = "icod",
    pseudocount: float = 0.0,
    gauge: Gauge = "zero-sum",
    per_site: bool = False,
) -> Assessment:
    """Run `method`, unmix several traits by ICA, and compare with the truth.

    With more than two states, `gauge` says from what a site's significance is measured, and
    `per_site` compresses the matrix to one entry a site before it is diagonalised.
    """
    if method not in METHODS:
        raise InputError(f"The method must be one of: {', '.join(METHODS)}.")
    if not 0 <= pseudocount < 1:
        raise InputError("The pseudocount must be at least 0 and below 1.")
    count, size = len(simulation.traits), simulation.settings.sector_size
    options = MethodOptions(pseudocount, per_site, gauge, count, simulation.effective_size)
    result = METHODS[method].run(simulation.frequencies, options)
    # Only the exact ensemble without bias comes to this; its vectors would be rounding noise.
    if (np.abs(result.eigenvalues).max() if len(result.eigenvalues) else result.scale) < 1e-11:
        raise AnalysisError(
            f"{METHODS[method].label} has nothing to work with: no site is conserved at all. "
            "Move T* away from 0, or choose another method."
        )
    significances = [site_significance(trait.effects, gauge) for trait in simulation.traits]
    truths = [trait.effects[:, 1:].ravel() for trait in simulation.traits]
    if result.per_site and (per_site or simulation.settings.states > 2):
        truths = significances
    raw = result.leading(count)
    if raw.shape[1] < count:  # one estimate has to serve every trait
        mixed = unmixed = np.repeat(raw, count, axis=1)
    else:
        mixed, unmixed = result.as_estimates(raw), result.as_estimates(independent_components(raw))
    mixed = mixed[:, match_to_traits(mixed, truths)]
    unmixed = unmixed[:, match_to_traits(unmixed, truths)]
    modes = result.as_estimates(result.vectors)
    traits = []
    for index, (truth, true_significance) in enumerate(zip(truths, significances, strict=True)):
        estimate = unmixed[:, index] * np.linalg.norm(truth)
        # SCA sees only sizes, so it borrows the true signs to be drawn beside the truth.
        signs = np.sign(truth) * np.sign(estimate) if result.squared else estimate @ truth
        estimate = estimate * np.where(signs < 0, -1, 1)
        significance = np.abs(estimate)
        if not result.per_site:
            significance = site_significance(by_state(estimate, result.length), gauge)
        traits.append(
            TraitAssessment(
                truth,
                estimate,
                float(recovery(unmixed, truth)[index]),
                float(recovery(mixed, truth)[index]),
                random_recovery(truth),
                recovery(modes, truth),
                true_significance,
                significance,
                top_sites(true_significance, size),
                top_sites(significance, size),
                true_positive_rate(significance, true_significance, size),
            )
        )
    return Assessment(method, result, tuple(traits))


def assess_all(
    simulation: Simulation,
    pseudocount: float = 0.0,
    gauge: Gauge = "zero-sum",
    methods: tuple[str, ...] = tuple(METHODS),
) -> dict[str, Assessment | AnalysisError]:
    """Each method's assessment, or the reason why it has none."""
    outcomes: dict[str, Assessment | AnalysisError] = {}
    for method in methods:
        try:
            outcomes[method] = assess(simulation, method, pseudocount, gauge)
        except AnalysisError as error:
            outcomes[method] = error.with_traceback(None)
    return outcomes
