"""Figures of Recovery averaged over many draws."""

from collections.abc import Iterator
from dataclasses import replace

from sector_core.io.pdz import elastic_settings
from sector_core.plots.simulation import trait_figure
from sector_core.plots.sweeps import sweep_figure
from sector_core.reproduce.lab import (
    Lab,
    Panel,
    against_bias,
    at_least,
    at_most,
    mean,
    mean_at,
    two_traits,
)
from sector_core.reproduce.single_draws import modes
from sector_core.simulation.assessment import assess
from sector_core.simulation.run import simulate
from sector_core.simulation.settings import SimulationSettings

DEPTHS = (500, 5_000, 50_000, 500_000)
_MODERATE = (-2, -1, 0, 1, 2)


def bias_panels(lab: Lab) -> Iterator[Panel]:
    network, synthetic = lab.sweep(elastic_settings()), lab.over_sizes(SimulationSettings())
    single = {
        f"{method.upper()}, {name}": mean(found, method)
        for method in ("icod", "sca")
        for name, found in (("elastic", network), ("synthetic", synthetic))
    }
    double = {
        "0% overlap": lab.sweep(two_traits()),
        "Average": lab.over_sizes(two_traits()),
        "100% overlap": lab.sweep(two_traits(sector_size=100)),
    }
    worst = mean_at(synthetic, "icod", *_MODERATE)
    yield Panel(
        "3",
        "Recovery against bias",
        [
            against_bias(single, "One trait"),
            against_bias({name: mean(found) for name, found in double.items()}, "Two traits"),
        ],
        [
            at_least("ICOD, synthetic Δ, |γ| ≤ 2", "high", worst, 0.9),
            at_least("ICOD, elastic Δ, |γ| ≤ 2", "high", mean_at(network, "icod", *_MODERATE), 0.9),
            at_most(
                "ICOD falls off at γ = 4", "falls", mean_at(synthetic, "icod", 4), worst - 0.02
            ),
            at_most("SCA breaks down at γ = 0", "fails", mean_at(synthetic, "sca", 0), 0.5),
            at_least(
                "Two traits, average, |γ| ≤ 1",
                "high",
                mean_at(double["Average"], "icod", -1, 0, 1),
                0.9,
            ),
        ],
    )

    strength = lab.sweep(SimulationSettings(gamma=(0.5,)), axis="strength")
    yield Panel(
        "S3",
        "Selection strength",
        [sweep_figure(strength)],
        [
            at_least(
                f"{m.upper()} for κΣΔ² from 10 to 1,000",
                "robust",
                mean_at(strength, m, 1, 10, 100),
                0.9,
            )
            for m in ("icod", "sca")
        ],
        "The default strength is κΣΔ² = 10.",
    )

    sizes = {n: lab.sweep(SimulationSettings(sector_size=n)) for n in (1, 10, 20, 40, 60, 80, 100)}
    overlaps = {n: lab.sweep(two_traits(overlap=n / 20), 20) for n in (0, 5, 10, 15, 20)}
    large = min(mean_at(found, "icod", 0, 1) for n, found in sizes.items() if n > 10)
    yield Panel(
        "S7",
        "Sector size and overlap",
        [
            against_bias({f"Size {n}": mean(found) for n, found in sizes.items()}, "One trait"),
            against_bias(
                {f"{n} shared": mean(found) for n, found in overlaps.items()}, "Two traits"
            ),
        ],
        [
            at_least("Sectors of more than 10 sites", "almost perfect", large, 0.98),
            at_most(
                "A sector of one site", "substantially lower", mean_at(sizes[1], "icod", 0), 0.96
            ),
            at_least("Full overlap", "above 0.9", mean_at(overlaps[20], "icod", 0), 0.9),
        ],
    )


def form_panels(lab: Lab) -> Iterator[Panel]:
    for number, form in (("4", "threshold"), ("S8", "quartic"), ("S9", "rectangular")):
        settings = SimulationSettings(form=form)
        simulation, found = simulate(settings), lab.sweep(settings)
        icod = assess(simulation)
        # SCA needs conservation, which a low threshold or a centred window does not give.
        weak = -2 if form == "threshold" else 0
        lead = mean_at(found, "icod", weak) - mean_at(found, "sca", weak)
        yield Panel(
            number,
            f"{form.capitalize()} selection",
            [trait_figure(simulation), *modes(icod), sweep_figure(found)],
            [
                at_least("ICOD recovers Δ at γ = 0", "as for Gaussian", icod.recovery, 0.98),
                at_least(f"ICOD's lead over SCA at γ = {weak}", "more robust", lead, 0.05),
            ],
            "A curve stops where selection leaves too few sequences for an inverse.",
        )


def method_panels(lab: Lab) -> Iterator[Panel]:
    cases = {"Elastic Δ": elastic_settings()}
    cases |= {f"Sector of {n}": SimulationSettings(sector_size=n) for n in (1, 10, 20, 50, 100)}
    found = {name: lab.sweep(settings) for name, settings in cases.items()}
    small, ten = found["Sector of 1"], found["Sector of 10"]
    yield Panel(
        "S19",
        "All methods, by sector size",
        [sweep_figure(sweep, title=name) for name, sweep in found.items()],
        [
            at_least(
                "GHI's lead over ICOD: one site, γ = 0",
                "a little",
                mean_at(small, "ghi", 0) - mean_at(small, "icod", 0),
                0,
            ),
            at_least("ICOD there", "about 0.95 or more", mean_at(small, "icod", 0), 0.945),
            at_least(
                "ICOD's lead over GHI: 10 sites, γ = 4",
                "significant",
                mean_at(ten, "icod", 4) - mean_at(ten, "ghi", 4),
                0.03,
            ),
        ],
    )

    by_depth = {
        (name, count): lab.sweep(replace(cases[name], sequences=count), 100 if count < 1e5 else 5)
        for name in ("Elastic Δ", "Sector of 1", "Sector of 10", "Sector of 50")
        for count in DEPTHS
    }
    few, many = by_depth["Sector of 10", DEPTHS[0]], by_depth["Sector of 10", DEPTHS[-1]]
    pca_lead = mean_at(few, "pca", 0) - max(mean_at(few, m, 0) for m in ("icod", "ghi", "sca"))
    ghi_lead = mean_at(many, "ghi", 2) - max(mean_at(many, m, 2) for m in ("icod", "pca", "sca"))
    yield Panel(
        "S20",
        "All methods, by number of sequences",
        [
            sweep_figure(s, title=f"{name}, {count:,} sequences")
            for (name, count), s in by_depth.items()
        ],
        [
            at_least("PCA's lead: 500 sequences, 10 sites, γ = 0", "best", pca_lead, 0),
            at_least("GHI's lead: 500,000 sequences, 10 sites, γ = 2", "best", ghi_lead, 0),
        ],
    )
