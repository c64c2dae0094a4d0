"""Lessons on what real families add: several sectors, poor samples, and an experiment."""

from dataclasses import replace

import streamlit as st

from pages.parts import controls, explore_figures, show, simulated
from pages.parts.lessons.lesson import Lesson
from pages.parts.lessons.signal import HEIGHT
from pages.parts.viewer import structure_view
from sector_core.family.experiment import Experiment
from sector_core.io import pdz
from sector_core.plots import experiment, style
from sector_core.plots import simulation as plots
from sector_core.plots.colourings import painted_scene
from sector_core.plots.spectra import spectrum_figure
from sector_core.simulation.settings import SimulationSettings


def _two_sectors() -> str:
    with st.container(horizontal=True, gap="medium"):
        traits = controls.choice(
            "Traits", {1: "1", 2: "2"}, "l5_traits", "Under selection at once."
        )
        overlap = controls.overlap("l5_overlap", width=360, disabled=traits == 1)
    protein = simulated.on_dhfr()
    settings = replace(protein.base, gamma=(0,) * traits, strength=(1,) * traits, overlap=overlap)
    icod = simulated.outcome(simulated.run(settings)[1], "icod")
    left, right = show.wide_columns([5, 3], "lesson")
    with left:
        spectrum = spectrum_figure("icod", icod.result, traits, held=True, spread=True)
        show.side_by_side([spectrum, plots.ica_figure(icod)], "two", 380)
    with right:
        explore_figures.structure(protein, icod, None, 380)
    first, second, third = icod.result.eigenvalues[:3]
    return (
        f"The top eigenvalues are **{first:.1f}, {second:.1f} and {third:.1f}**: one stands out "
        "for each trait. With two, each mode can be a blend of both sectors, and ICA turns them "
        f"until each keeps to its own sites. Recovery is {icod.recovery_before_ica:.2f} before "
        f"ICA and **{icod.recovery:.2f}** after. The more sites the sectors share, the less ICA "
        "has to go on."
    )


def _methods_on(settings: SimulationSettings, key: str) -> tuple[float, dict[str, float]]:
    simulation, found = simulated.run(settings)
    scores = {name: simulated.outcome(found, name).recovery for name in found}
    spectrum = spectrum_figure("icod", simulated.outcome(found, "icod").result, held=True)
    show.side_by_side([spectrum, plots.methods_figure(found)], key, HEIGHT)
    return simulation.effective_size, scores


def _few_sequences() -> str:
    help = "Drawn before selection, for a protein of 100 sites."
    counts = (150, 300, 500, 1000, 2000, 5000, 20_000)
    count = controls.steps("Number of sequences", counts, 5000, "l6_sequences", help, width=420)
    size, scores = _methods_on(SimulationSettings(gamma=(1,), sequences=count), "few")
    return (
        f"Selection leaves {size:,.0f} effective sequences for 100 sites. Recovery is "
        f"**{scores['icod']:.2f} for ICOD and {scores['conservation']:.2f} for conservation**. "
        "ICOD has to measure 4,950 pairs of sites, and with few sequences chance alone makes "
        "directions of small variance that bury the real one. Conservation measures only 100 "
        "numbers. This is why a shallow alignment gets a warning about ICOD."
    )


def _relatives() -> str:
    with st.container(width=420):
        mutations = controls.branch_mutations("l7_mutations", 50)
    settings = SimulationSettings(
        gamma=(1,), sampler="tree", sequences=2048, branch_mutations=mutations
    )
    scores = _methods_on(settings, "relatives")[1]
    return (
        f"With {mutations} mutations on each branch, Recovery is **{scores['icod']:.2f} for ICOD, "
        f"{scores['sca']:.2f} for SCA and {scores['conservation']:.2f} for conservation**. "
        "Relatives share residues because they inherited them, which looks like conservation and "
        "makes directions of *large* variance. ICOD and PCA read the other end of the spectrum, "
        "so they last longer. With one or two mutations a branch, every method is fooled."
    )


def _experiment() -> str:
    table = pdz.stored_table("rankings")
    with st.container(horizontal=True, gap="medium"):
        with st.container(width=220):
            method = controls.method("l8_method", pdz.COMPARED[::-1])
        help = "How many sites count as important, in the scan and in the prediction."
        size = controls.slider("Top sites", (5, 35, 1), 20, "l8_top", help, width=360)
    scan, scores = Experiment(table.columns["scan_rank"], 0, "high", size), table.columns[method]
    compared = {name: table.columns[name] for name in pdz.COMPARED}
    left, right = st.columns(2)
    with left:
        drawn = experiment.scatter_figure(scan, method, scores, table.labels, None, "Rank of harm")
        show.figure(drawn, "scatter", 380)
    with right:
        if chain := simulated.pdz_chain("1BE9"):
            painted = style.outcomes(scan.important, scan.predicted(scores))
            scene = painted_scene(
                chain, simulated.residues_named(chain, table.labels), painted, None
            )
            structure_view(scene, f"{style.label(method)} on PDZ", 380)
        else:
            show.figure(experiment.true_positive_figure(scan, compared), "true_positives", 380)
    st.caption(show.plain(pdz.CREDIT))
    hits = {name: scan.agreement(values).hits for name, values in compared.items()}
    return (
        f"Of the {size} sites where mutations harm binding most, **ICOD finds {hits['icod']}, "
        f"conservation {hits['conservation']} and SCA {hits['sca']}**; guessing would find "
        f"{scan.chance * size:.0f}. All three beat chance, and a site or two is too small a "
        "difference to rank them by. In a real protein the important sites are also conserved, "
        "so agreeing with an experiment does not prove that a method has found coevolution."
    )


TWO_SECTORS = Lesson(
    "Two sectors",
    "A protein may need to be stable and to bind something, each through its own sites. With "
    "one trait under selection, one eigenvalue stands out from the rest.",
    "How many stand out when two traits are selected?",
    ("Still one", "Two", "One for each sector site"),
    1,
    "Choose two traits, then raise the overlap to 100%.",
    _two_sectors,
)
FEW_SEQUENCES = Lesson(
    "Too few sequences",
    "So far there have been thousands of sequences. Many real families have a few hundred.",
    "With only 150 sequences, which does better?",
    ("ICOD", "Plain conservation", "They tie"),
    1,
    "Drag the number of sequences down to 150.",
    _few_sequences,
)
RELATIVES = Lesson(
    "Close relatives",
    "Real sequences descend from common ancestors. These 2,048 are the tips of a family tree, "
    "with so many mutations on each branch that they have forgotten their kinship.",
    "As the sequences become closer relatives, which is fooled first?",
    ("SCA and conservation", "ICOD", "None of them"),
    0,
    "Lower the mutations to 5, then to 1.",
    _relatives,
)
EXPERIMENT = Lesson(
    "PDZ against experiment",
    "Now a real family, 36,690 PDZ domains, and a real test: every site of one of them was "
    "mutated in the laboratory and its binding measured.",
    "Conservation alone is shown. How much better does ICOD do?",
    ("It finds all 20", "About the same", "It is no better than guessing"),
    1,
    "Switch the method to ICOD, then to SCA.",
    _experiment,
    simulated=False,
)
