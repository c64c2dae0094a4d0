"""The figures of Explore, and the sentence above them."""

import math
from dataclasses import dataclass

import streamlit as st

from pages.parts import show, simulated
from pages.parts.picker import Picker
from pages.parts.viewer import structure_view
from sector_core.io.export.folder import zipped
from sector_core.io.export.text import ensemble_files
from sector_core.plots import simulation as plots
from sector_core.plots import style
from sector_core.plots.colourings import painted_scene, simulated_sites
from sector_core.plots.spectra import mode_recovery_figure, spectrum_figure
from sector_core.plots.style import Figure
from sector_core.simulation.assessment import Assessment
from sector_core.simulation.run import Simulation

_ROW = 270


def sentence(simulation: Simulation, found: Assessment) -> str:
    size, traits = simulation.settings.sector_size, found.traits
    hits = sum(int((t.true_sites & t.predicted_sites).sum()) for t in traits)
    count = simulation.effective_size
    sample = f"{count:,.0f} effective" if math.isfinite(count) else "infinitely many"
    return (
        f"From {sample} sequences, **the {style.label(found.method)} method finds {hits} of the "
        f"{size * len(traits)} sector sites**, and recovers their effects with a score of "
        f"**{found.recovery:.2f}** (1 is perfect; a random guess gets "
        f"{traits[0].random_recovery:.2f})."
    )


@dataclass(frozen=True)
class Figures:
    overview: list[Figure | None]  # trait, spectrum, Recovery by mode, methods
    by_site: list[Figure]  # one for each trait


def build(
    simulation: Simulation, outcomes: simulated.Outcomes, method: str, picker: Picker
) -> Figures:
    found = outcomes[method]
    middle: list[Figure | None] = [None, None]
    by_site = []
    if isinstance(found, Assessment):
        count = len(found.traits)
        by_site = [plots.effects_figure(found, picker.labels, i, picker.site) for i in range(count)]
        if len(found.result.eigenvalues):
            spectrum = spectrum_figure(method, found.result, count, held=True)
            middle = [spectrum, mode_recovery_figure(found)]
    return Figures(
        [plots.trait_figure(simulation), *middle, plots.methods_figure(outcomes)], by_site
    )


def structure(
    protein: simulated.Protein, found: Assessment | None, picker: Picker | None, height: int
) -> None:
    if protein.chain is None:
        st.info("The PDZ structure is not on this machine. The Elastic network page can fetch it.")
        return
    painted = simulated_sites(found) if found else []
    scene = painted_scene(protein.chain, protein.residues, painted, picker.site if picker else None)
    structure_view(scene, f"Simulated sector on {protein.name}", height, picker, protein.residues)


def draw(
    figures: Figures, protein: simulated.Protein, found: Assessment | None, picker: Picker
) -> None:
    """The first screen. It keeps its layout whatever is missing, and so the viewer its camera."""
    left, right = show.wide_columns([5, 3], "explore")
    cells = [*left.columns(2), *left.columns(2)]
    trait, spectrum, modes, methods = figures.overview or [None] * 4
    named = {"trait": trait, "spectrum": spectrum, "methods": methods, "modes": modes}
    for cell, (key, drawn) in zip(cells, named.items(), strict=True):
        with cell:
            if drawn is not None:
                show.figure(drawn, key, _ROW)
            elif found and key == "spectrum":
                st.info("Conservation looks at one site at a time, so it has no spectrum.")
    with right:
        structure(protein, found, picker, 2 * _ROW + 16)
    with st.container():
        for index, drawn in enumerate(figures.by_site):
            picker.figure(drawn, f"effects_{index + 1}")


def extras(simulation: Simulation, found: Assessment, picker: Picker, gauge: str) -> None:
    """What only several traits or many states have, and the download."""
    count = len(simulation.traits)
    with st.container():
        if count > 1:
            windows = [plots.trait_figure(simulation, index) for index in range(1, count)]
            show.side_by_side([*windows, plots.ica_figure(found)], "traits")
        if not found.result.per_site:
            for index in range(count):
                maps = plots.effect_map_figures(found, picker.labels, index, gauge)
                show.side_by_side(maps, f"map{index + 1}")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        picker.menu()
        show.download(
            "Sequences and true effects",
            lambda: zipped(ensemble_files(simulation)),
            "simulated_ensemble.zip",
            help="FASTA, resampled by weight. Your alignment reads the zip as it is.",
        )
