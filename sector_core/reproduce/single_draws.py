"""Figures that each show one ensemble."""

from collections.abc import Iterator

import numpy as np

from sector_core.io import pdz
from sector_core.io.download import pdz_available
from sector_core.io.export import page
from sector_core.io.pdz import elastic_settings
from sector_core.methods.metrics import true_positive_rate
from sector_core.plots import elastic as elastic_plots
from sector_core.plots import simulation as plots
from sector_core.plots import style
from sector_core.plots.colourings import elastic_scene
from sector_core.plots.site_axis import site_axis
from sector_core.plots.spectra import mode_recovery_figure, spectrum_figure
from sector_core.plots.style import Figure
from sector_core.plots.sweeps import curves_figure
from sector_core.reproduce.lab import (
    Claim,
    Lab,
    Panel,
    at_least,
    at_most,
    close_to,
    two_traits,
)
from sector_core.simulation.assessment import Assessment, assess
from sector_core.simulation.cube import selected_cube
from sector_core.simulation.effects import numbered
from sector_core.simulation.run import Simulation, simulate
from sector_core.simulation.settings import SimulationSettings


def modes(found: Assessment) -> list[Figure]:
    spectrum = spectrum_figure(found.method, found.result, len(found.traits))
    return [spectrum, mode_recovery_figure(found)]


def _mutant_fraction(simulation: Simulation, labels: tuple[str, ...]) -> Figure:
    trace = style.dots(np.arange(len(labels)), simulation.frequencies.single[:, 1], "", "#1aa183")
    y = {"title": "Share mutated", "range": [0, 1.03]}
    return style.figure([trace], "Mutants after selection", site_axis(labels), y, showlegend=False)


def elastic_panels(lab: Lab) -> Iterator[Panel]:
    table = pdz.stored_table("effects")
    labels, sizes = table.labels, np.abs(table.columns["effect"])
    plain, biased = simulate(elastic_settings()), simulate(elastic_settings(gamma=(-3,)))
    pca, icod, ghi = (assess(plain, name) for name in ("pca", "icod", "ghi"))
    first = pca.traits[0]
    cube = selected_cube(1000)
    yield Panel(
        "1",
        "Selection on an elastic energy leaves a direction of small variance",
        [
            plots.trait_figure(plain),
            *modes(pca),
            plots.effects_figure(pca, labels),
            _mutant_fraction(plain, labels),
            plots.cube_figure(cube),
        ],
        [
            at_least("The last principal component recovers Δ", "almost 1", pca.recovery, 0.95),
            *(
                at_least(
                    f"The {name} component beats chance (ratio)",
                    "substantially",
                    first.mode_recoveries[rank] / first.random_recovery,
                    1.5,
                )
                for name, rank in (("first", 0), ("second", 1), ("second-to-last", -2))
            ),
            at_most("Three sites: variance along Δ", "0", cube.variances[-1], 1e-6),
        ],
        "The paper does not state its bias; γ = 0 is used. Δ is the stored table that the "
        "project computed from 1BFE and 1BE9."
        + (
            "" if pdz_available() else " The network itself (a, b) was not run: PDZ data is absent."
        ),
        page.structure_view(elastic_scene(pdz.binding(), True)) if pdz_available() else "",
    )
    pca2, icod2, ghi2 = (assess(biased, name) for name in ("pca", "icod", "ghi"))
    yield Panel(
        "2",
        "Under strong bias PCA fails and ICOD holds",
        [
            plots.trait_figure(biased),
            *modes(pca2),
            plots.effects_figure(pca2, labels),
            _mutant_fraction(biased, labels),
            *modes(icod2),
            plots.effects_figure(icod2, labels),
        ],
        [
            at_most("PCA is disrupted", "poor", pca2.recovery, 0.85),
            at_least("ICOD still recovers Δ", "robust", icod2.recovery, 0.85),
        ],
        "The paper does not state its bias; γ = −3 is used.",
    )
    histogram = {"type": "histogram", "x": sizes, "marker": {"color": style.SERIES[0]}}
    share = np.sort(sizes**2)[-8:].sum() / (sizes @ sizes)
    yield Panel(
        "S1",
        "Sizes of the elastic effects",
        [
            elastic_plots.by_rank_figure(sizes, labels),
            style.figure([histogram], "Histogram", "|Δ|", "Sites", showlegend=False),
        ],
        [at_least("A tenth of the sites hold most of ΣΔ²", "heterogeneous", share, 0.8)],
    )
    yield Panel(
        "S2",
        "ICOD without bias",
        [*modes(icod), plots.effects_figure(icod, labels)],
        [at_least("ICOD does as well as PCA", "equally well", icod.recovery, pca.recovery - 0.02)],
    )
    yield Panel(
        "S18",
        "GHI on the elastic network",
        [*modes(ghi), *modes(ghi2)],
        [
            at_least("GHI recovers Δ without bias", "very well", ghi.recovery, 0.9),
            at_least("And under strong bias", "very well", ghi2.recovery, 0.9),
        ],
        "The ensembles of Figures 1 and 2, in that order.",
    )


def two_sector_panels(lab: Lab) -> Iterator[Panel]:
    simulation, labels = simulate(two_traits(gamma=(1, 0))), numbered(100)
    icod, sca = assess(simulation), assess(simulation, "sca")
    effects = [plots.effects_figure(icod, labels, index) for index in (0, 1)]
    yield Panel("S4", "Two synthetic effect vectors", effects, note="The bars are the true Δ.")
    windows = [plots.trait_figure(simulation, index) for index in (0, 1)]
    values = icod.result.eigenvalues
    yield Panel(
        "S5",
        "Two traits, one biased and one not",
        [*windows, _mutant_fraction(simulation, labels), *modes(icod), plots.ica_figure(icod)],
        [
            at_least(
                "Two outlying eigenvalues (second over third)", "two", values[1] / values[2], 3
            ),
            at_least("ICOD with ICA recovers both", "excellent", icod.recovery, 0.95),
        ],
    )
    before = icod.recovery_before_ica
    yield Panel(
        "S6",
        "The same without ICA",
        [mode_recovery_figure(icod)],
        [at_most("Recovery without ICA", "noticeably worse", before, icod.recovery - 0.02)],
        "How much the eigenvectors mix depends on the draw: when the two eigenvalues differ, "
        "they hardly do.",
    )
    yield Panel(
        "S16",
        "SCA on the two traits",
        [*modes(sca), plots.ica_figure(sca)],
        [
            at_least(
                "SCA recovers the biased trait", "high", sca.traits[0].recovery_before_ica, 0.9
            ),
            at_most(
                "But not the unbiased one, even after ICA", "poor", sca.traits[1].recovery, 0.6
            ),
        ],
    )


def many_state_panels(lab: Lab) -> Iterator[Panel]:
    simulation, labels = simulate(SimulationSettings(50, 20, 21)), numbered(50)
    note = "L = 50 with 20 sector sites and κ = 2.5/Var(T); the paper does not give these."
    found, compressed = assess(simulation), assess(simulation, per_site=True)
    yield Panel(
        "S10",
        "21 states",
        [plots.effect_map_figures(found, labels)[0], *modes(found)],
        [at_least("ICOD recovers Δ by site and state", "very well", found.recovery, 0.95)],
        note,
    )
    exact = assess(simulate(SimulationSettings(50, 20, 21, sampler="exact")), per_site=True)
    yield Panel(
        "S11",
        "Site significance in the zero-sum gauge",
        [*modes(compressed), plots.effects_figure(compressed, labels)],
        [
            at_least("The compressed matrix recovers it", "high", compressed.recovery, 0.9),
            at_least("The same in the exact ensemble", "high", exact.recovery, 0.9),
            at_least(
                "It finds the sector's sites (TP rate)", "yes", compressed.true_positive_rate, 0.9
            ),
        ],
        "At 50,000 sequences, sampling noise adds a floor to every block's norm.",
    )
    found, compressed = (
        assess(simulation, "icod", 0.3),
        assess(simulation, "icod", 0.3, per_site=True),
    )
    yield Panel(
        "S12",
        "21 states with a pseudocount of 0.3",
        [
            *modes(found),
            plots.effect_map_figures(found, labels)[1],
            *modes(compressed),
            plots.effects_figure(compressed, labels),
        ],
        [
            close_to("Recovery", 0.96, found.recovery, 0.02),
            at_least(
                "Sector sites found (TP rate)", "reliably", compressed.true_positive_rate, 0.9
            ),
        ],
    )


def true_positive_panels(lab: Lab) -> Iterator[Panel]:
    counts = np.arange(1.0, 101)
    found = {
        name: [
            assess(simulate(SimulationSettings(gamma=(g,), sequences=5000)), name) for g in range(4)
        ]
        for name in ("icod", "sca")
    }
    truth = found["icod"][0].traits[0].true_significance
    figures = [
        plots.effects_figure(found["icod"][0], numbered(100)),
        elastic_plots.by_rank_figure(truth, numbered(100)),
    ]
    for name, runs in found.items():
        curves = {
            f"γ = {gamma}": [
                true_positive_rate(run.traits[0].significance, truth, int(n)) for n in counts
            ]
            for gamma, run in enumerate(runs)
        }
        figures.append(curves_figure(counts, curves, style.label(name), "Top sites", "TP rate"))
    rates = {name: [run.true_positive_rate for run in runs] for name, runs in found.items()}
    claims: list[Claim] = [
        at_least("ICOD's lowest TP rate over γ = 0 to 3", "very good", min(rates["icod"]), 0.8),
        at_most("SCA's TP rate at γ = 0", "poor", rates["sca"][0], 0.6),
        at_most("SCA's TP rate at γ = 3", "poor", rates["sca"][3], 0.6),
    ]
    yield Panel("S17", "Finding the top sites from 5,000 sequences", figures, claims)
