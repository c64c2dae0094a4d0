"""Figures that test the analytic approximations, and what they say about SCA."""

from collections.abc import Iterator

import numpy as np

from sector_core.methods.conservation import relative_entropy
from sector_core.methods.metrics import pearson, recovery
from sector_core.plots import simulation as plots
from sector_core.plots.sweeps import curves_figure
from sector_core.reproduce.lab import GAMMAS, Lab, Panel, against_bias, at_least, close_to
from sector_core.reproduce.single_draws import modes
from sector_core.simulation.assessment import assess
from sector_core.simulation.effects import numbered
from sector_core.simulation.run import simulate
from sector_core.simulation.settings import SimulationSettings
from sector_core.simulation.theory import predictions


def theory_panels(lab: Lab) -> Iterator[Panel]:
    figures, found = [], {}
    for gamma in (0, 0.25, 0.5, 1):
        settings = SimulationSettings(gamma=(gamma,), sequences=lab.effort.ansatz_sequences)
        found[gamma] = predictions(simulate(settings))
        for prediction in found[gamma][0 if gamma == 1 else 1 :]:
            figures.append(plots.prediction_figure(prediction, f"γ = {gamma}: "))
    claims = [
        at_least(f"{p.name} follows its formula at γ = 1 (r)", "compares well", p.correlation, 0.95)
        for p in found[1]
    ]
    yield Panel("S13", "The analytic approximations", figures, claims)

    simulation = simulate(SimulationSettings(sector_size=50, gamma=(1,)))
    phi, sca, icod = (assess(simulation, name) for name in ("conservation", "sca", "icod"))
    share = np.linspace(0.01, 0.99, 99)
    divergence = {"D": relative_entropy(np.column_stack([1 - share, share]), None, 0)}
    weight = {"φ": np.log(share / (1 - share)), "First order": 4 * (share - 0.5)}
    agreement = pearson(phi.traits[0].estimate, phi.traits[0].truth)
    yield Panel(
        "S14",
        "Why SCA works when there is bias",
        [
            curves_figure(share, divergence, "Relative entropy", "Share mutated", "D"),
            curves_figure(share, weight, "SCA's weight", "Share mutated", "φ"),
            plots.effects_figure(phi, numbered(100)),
            *modes(sca),
            *modes(icod),
        ],
        [
            at_least("φ is proportional to Δ (r)", "verified", agreement, 0.95),
            close_to("Recovery by SCA", 0.97, sca.recovery, 0.02),
            close_to("Recovery by ICOD", 0.999, icod.recovery, 0.002),
        ],
    )

    plain = np.zeros((len(lab.effort.sizes), len(GAMMAS)))
    for row, size in enumerate(lab.effort.sizes):
        for column, gamma in enumerate(GAMMAS):
            run = assess(simulate(SimulationSettings(100, size, gamma=(gamma,), seed=size)), "sca")
            plain[row, column] = recovery(run.result.leading(1), run.traits[0].truth)[0]
    rooted = np.nanmean(lab.over_sizes(SimulationSettings()).recovery["sca"], axis=0)
    gain = (rooted - plain.mean(0))[GAMMAS.index(1)]
    yield Panel(
        "S15",
        "SCA's eigenvector and its square root",
        [against_bias({"Square root": rooted, "Eigenvector": plain.mean(0)}, "SCA")],
        [at_least("The square root gains, at γ = 1", "significantly", gain, 0.03)],
    )
