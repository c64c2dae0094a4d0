"""Compare methods: Recovery and TP rate as one setting varies."""

import streamlit as st

from pages.parts import compare_views, controls, frame, show
from sector_core.errors import SectorError

VIEWS = {
    "Sweep a setting": compare_views.sweep_view,
    "Theory against simulation": compare_views.theory_view,
    "Real PDZ data": compare_views.pdz_view,
}

frame.begin("Compare methods", simulated=st.query_params.get("compare") != "Real PDZ data")
help = "Simulated sweeps, the paper's formulas, or its settings on a real family."
view = controls.choice(
    "What to compare", {name: name for name in VIEWS}, "compare", help, label_visibility="collapsed"
)
try:
    VIEWS[view]()
except SectorError as error:
    show.problem(error)
