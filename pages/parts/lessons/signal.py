"""Lessons on where the signal of a sector lies, and which methods see it."""

from dataclasses import replace

import streamlit as st

from pages.parts import controls, show, simulated
from pages.parts.lessons.lesson import Lesson
from sector_core.plots import simulation as plots
from sector_core.plots.spectra import spectrum_figure
from sector_core.simulation.cube import selected_cube
from sector_core.simulation.effects import numbered
from sector_core.simulation.settings import SimulationSettings

HEIGHT = 330


def _cube() -> str:
    cube = selected_cube(controls.strength("l1_kappa", value=0.01, width=420))
    show.side_by_side([plots.cube_figure(cube), plots.cube_variance_figure(cube)], "cube", 380)
    return (
        f"Without selection the variance is 0.25 in every direction. Now it is "
        f"**{cube.variances[-1]:.2f} along Δ** and {cube.variances[0]:.2f} where sites 1 and 2 "
        "change together. Selection removes the sequences in which only one of the two is "
        "mutated, so the survivors flatten onto a plane. The direction in which they vary "
        "*least* points along the effects, which is how a sector can be read from sequences."
    )


def _conservation() -> str:
    protein = simulated.on_pdz()
    gamma = controls.bias("l2_bias", 0.0, width=420)
    simulation, found = simulated.run(replace(protein.base, gamma=(gamma,)))
    pca, icod = simulated.outcome(found, "pca"), simulated.outcome(found, "icod")
    drawn = [plots.effects_figure(one, protein.labels) for one in (pca, icod)]
    show.side_by_side([*drawn, plots.methods_figure(found)], "conservation", HEIGHT)
    shares = simulation.frequencies.single.max(1)
    return (
        f"At T\\* = {gamma:g}, the most conserved site, {protein.labels[shares.argmax()]}, is the "
        f"same in {shares.max():.1%} of the sequences. Recovery is **{pca.recovery:.2f} for PCA "
        f"and {icod.recovery:.2f} for ICOD**. A site that hardly varies is itself a direction "
        "of small variance, so far from 0 PCA points at that one site and loses the rest. ICOD "
        "throws away each site's own variance and keeps only how pairs of sites go together."
    )


def _without_bias() -> str:
    gamma = controls.bias("l3_bias", 1.0, width=420)
    simulation, found = simulated.run(SimulationSettings(gamma=(gamma,)))
    sca, icod = simulated.outcome(found, "sca"), simulated.outcome(found, "icod")
    drawn = [plots.trait_figure(simulation), plots.effects_figure(sca, numbered(100))]
    show.side_by_side([*drawn, plots.methods_figure(found)], "sca", HEIGHT)
    return (
        f"At T\\* = {gamma:g}, the most conserved site is the same in "
        f"{simulation.frequencies.single.max():.0%} of the sequences (50% is no conservation). "
        f"Recovery is **{sca.recovery:.2f} for SCA and {icod.recovery:.2f} for ICOD**. SCA "
        "multiplies covariance by conservation. When selection favours the average trait, no "
        "state is preferred at any site, so SCA multiplies the signal by almost zero. The sites "
        "still compensate for each other, and ICOD still sees that."
    )


def _forms() -> str:
    with st.container(horizontal=True, gap="medium"):
        form, gamma = controls.form("l4_form"), controls.bias("l4_bias", 0.0, width=360)
    simulation, found = simulated.run(SimulationSettings(form=form, gamma=(gamma,)))
    icod = simulated.outcome(found, "icod")
    drawn = [plots.trait_figure(simulation), spectrum_figure("icod", icod.result, held=True)]
    show.side_by_side([*drawn, plots.methods_figure(found)], "forms", HEIGHT)
    if simulation.warning:
        show.caution(simulation.warning)
    return (
        f"With {form} selection at T\\* = {gamma:g}, {simulation.effective_size:,.0f} effective "
        f"sequences are left and **ICOD's Recovery is {icod.recovery:.2f}**. Any window that "
        "narrows the range of the trait leaves less variance along Δ, whatever its shape. It "
        "fails only if it removes almost nothing, like a very low threshold, or almost everything."
    )


CUBE = Lesson(
    "Why selection leaves a trace",
    "Take a protein of three sites, each normal (0) or mutated (1). Mutating site 1 lowers a "
    "trait, site 2 raises it as much, and site 3 does nothing: Δ = (−1, 1, 0). Selection favours "
    "a trait of zero.",
    "As selection grows stronger, what happens to the variation along Δ?",
    ("It grows", "It shrinks", "It stays the same"),
    1,
    "Drag κ up to 5, and turn the cube to see which sequences are left.",
    _cube,
)
CONSERVATION = Lesson(
    "Conservation breaks PCA",
    "PCA looks for the direction of least variance. ICOD looks at pairs of sites. Both are "
    "trying to find the effects (grey bars) of 76 sites on a motion of the PDZ protein.",
    "Selection now asks for an extreme trait. Which method suffers more?",
    ("PCA", "ICOD", "Both equally"),
    0,
    "Drag T\\* from 0 to 3.",
    _conservation,
)
WITHOUT_BIAS = Lesson(
    "SCA needs conservation",
    "SCA, the first method for sectors, gives more weight to conserved sites. Here selection "
    "favours a trait above the average, and SCA does well.",
    "If selection favours exactly the average trait, what happens to SCA?",
    ("It improves", "Nothing changes", "It fails"),
    2,
    "Drag T\\* from 1 to 0.",
    _without_bias,
)
FORMS = Lesson(
    "Forms of selection",
    "ICOD was worked out for a bell-shaped window. Nature may instead keep every protein that "
    "is good enough, or use a window with hard edges.",
    "Does ICOD still find the sector under a threshold?",
    ("Yes, about as well", "Only half as well", "No"),
    0,
    "Try each form, and watch the window and the top eigenvalue.",
    _forms,
)
