"""Elastic network: mutational effects from a protein's change of shape."""

import numpy as np
import streamlit as st

from pages.parts import elastic_controls, frame, show
from pages.parts.picker import Picker
from pages.parts.viewer import structure_view
from sector_core.errors import SectorError
from sector_core.io.export.text import columns_csv
from sector_core.methods.metrics import pearson
from sector_core.plots import elastic as plots
from sector_core.plots.colourings import elastic_scene

frame.begin("Elastic network", simulated=True)
with st.sidebar:
    choices = elastic_controls.sidebar()
st.markdown(
    "Model a protein as beads and springs, and let a mutation weaken the springs at one site. "
    "The energy of a change of shape is then a trait, and each site has an effect Δ on it."
)
with st.container():
    try:
        move, words = elastic_controls.deformation(choices)
    except SectorError as error:
        show.problem(error)
        st.stop()
    network, effects = move.network, move.effects(choices.epsilon)
    labels, (additive, full) = network.chain.labels, move.additivity(choices.epsilon)
    first, second, third = (show.plain(labels[site]) for site in np.argsort(effects)[:3])
    st.markdown(
        f"Moving {move.rmsd:.2f} Å {words} costs {move.energy:.4g} units of energy, and "
        f"**{first}, {second} and {third} have the largest effects**. Adding up single effects "
        "predicts the energy of a many-site mutant with a correlation of "
        f"{pearson(additive, full):.3f}."
    )

picker = Picker("node", labels)
left, right = show.wide_columns([5, 4], "elastic")
with left:
    picker.figure(plots.by_site_figure(effects, labels, picker.site), "by_site", 280)
    pair = [plots.by_rank_figure(effects, labels), plots.additivity_figure(additive, full)]
    show.side_by_side(pair, "elastic", 280)
with right:
    scene = elastic_scene(move, choices.springs, picker.site)
    structure_view(scene, "Springs and motion (exaggerated)", 576, picker, np.arange(len(labels)))

with st.container(horizontal=True, vertical_alignment="bottom"):
    picker.menu()
    table = {"site": labels, "effect": effects.tolist()}
    show.download("Effects as CSV", lambda: columns_csv(table), "elastic_effects.csv")
st.caption(
    f"{len(labels)} residues, {len(network.nodes)} beads (Cα and Cβ) and "
    f"{len(network.springs):,} springs; ΣΔ = {effects.sum():.5g}. Glycine has no Cβ, so its effect "
    "is zero. Energy is in units of one spring constant × Å²."
)
