"""Explore: sliders in, spectra, Recovery and a 3D sector out."""

import streamlit as st

from pages.parts import explore_controls, explore_figures, frame, show, simulated
from pages.parts.picker import Picker
from sector_core.errors import SectorError

frame.begin("Explore a protein sector", simulated=True)
with st.sidebar:
    choices = explore_controls.read()
st.markdown(
    "A **sector** is a group of sites that evolve together because they all affect one trait, "
    "such as stability. Here we plant one, keep the sequences whose trait is near T\\*, and try "
    "to find it again from the sequences alone. "
    "**Drag T\\* to 0, then to 3, and watch which methods fail.**"
)

picker = Picker("site", choices.protein.labels)
figures, simulation, found = explore_figures.Figures([], []), None, None
with st.container():
    try:
        simulation, outcomes = simulated.run(choices.settings, choices.pseudocount, choices.gauge)
        figures = explore_figures.build(simulation, outcomes, choices.method, picker)
        found = simulated.outcome(outcomes, choices.method)
        st.markdown(explore_figures.sentence(simulation, found))
    except SectorError as error:
        show.problem(error)
    for warning in filter(None, (choices.note, found and simulation and simulation.warning)):
        show.caution(warning)

explore_figures.draw(figures, choices.protein, found, picker)
if simulation and found:
    explore_figures.extras(simulation, found, picker, choices.gauge)

with st.expander("How to read these figures"):
    st.markdown(
        """
- **Selection on the trait.** Random sequences (grey) have a wide range of the trait. Only those
  under the window survive (red).
- **Effective sequences.** Survivors count for more or less, by the window's height. This is how
  many equal ones they are worth.
- **The methods.** Six ways to look for the sector; the **?** beside Method says how each works.
- **Spectrum.** A *mode* is a pattern of sites that vary together, and its *eigenvalue* says how
  strongly. Selection makes one mode stand apart from the rest.
- **Recovery.** How closely a mode matches the true effects, from 0 to 1. The dashed line is what
  a random guess gets.
- **Structure.** A *hit* is a sector site that was found, a *miss* one that was not, and a *false
  alarm* a site named wrongly. The sector is the sites with the largest true effects, so a planted
  site that drew a small effect does not count. The structure is real; the sector is not.
"""
    )
