"""Your alignment: a real family, from files to sites and sectors."""

import streamlit as st

from pages.parts import (
    family_controls,
    family_inputs,
    family_run,
    family_tabs,
    family_views,
    frame,
    show,
)
from pages.parts.picker import Picker
from pages.parts.uploads import PRIVACY
from sector_core.errors import SectorError
from sector_core.io.examples import EXAMPLES, published_sectors

frame.begin("Your alignment")
with st.sidebar:
    inputs = family_inputs.sidebar()
    chosen = family_controls.sidebar()
example = EXAMPLES.get(inputs.chosen)

with st.container():
    try:
        files = inputs.files()
        settings = family_controls.settings(chosen, dict(example.settings) if example else {})
        analysis, pending = family_run.analysis_so_far(files, settings)
    except SectorError as error:
        show.problem(error)
        st.stop()
    family_views.verdict(analysis)
    progress_place = st.container()

picker = Picker("residue", analysis.sites.labels)
ranking = family_views.overview(analysis, picker)
family_views.downloads(analysis, ranking, finished=pending is None)
published = published_sectors(inputs.chosen) if example else []
family_tabs.draw(analysis, ranking, picker, files.metadata, published)
st.caption(show.plain(f"{example.credit} {PRIVACY}" if example else PRIVACY))
if pending:
    pending.wait(progress_place)
