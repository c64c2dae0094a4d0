"""The 3D view: one 3Dmol viewer that outlives reruns, so that its camera stays."""

import numpy as np
import streamlit as st

from pages.parts import show
from pages.parts.components import component
from pages.parts.picker import Picker
from sector_core.arrays import Ints
from sector_core.errors import DownloadError
from sector_core.io.download import viewer_script
from sector_core.plots.scene import Scene, backbone_figure, model_numbers, model_text


@st.cache_resource(ttl=600, show_spinner="Getting the 3D viewer")
def _library() -> bytes | DownloadError:
    try:
        return viewer_script().read_bytes()  # text would be encoded as JSON on every run
    except DownloadError as error:
        return error


def structure_view(
    scene: Scene,
    title: str,
    height: int = 480,
    picker: Picker | None = None,
    residues: Ints | None = None,
) -> None:
    """`residues` gives the chain index of each of the picker's sites."""
    library = _library()
    if isinstance(library, DownloadError):
        drawn = backbone_figure(scene, height - 50)
        show.figure(drawn.update_layout(title_text=title), "backbone")
        st.caption(
            show.plain(f"Only the backbone is drawn, as the 3D script is missing. {library}")
        )
        return

    def clicked() -> None:
        if picker is not None and residues is not None:
            for site in np.flatnonzero(residues == st.session_state["viewer"].get("clicked")):
                picker.pick(int(site))

    component("library")(data=library, key="viewer_script")
    description = {
        "title": title,
        "height": height,
        "model": model_text(scene.chain),
        "numbers": model_numbers(scene.chain),
        "styles": scene.styles(),
        "orientation": scene.orientation(),
        "hover": scene.hover,
        "legend": scene.legend,
        "shapes": scene.shapes(),
        "motion": scene.motion.round(2).tolist(),
    }
    component("viewer")(data=description, key="viewer", on_clicked_change=clicked)
