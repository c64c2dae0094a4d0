"""The 3D view: one 3Dmol viewer that outlives reruns, so that its camera stays."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import streamlit as st

from pages.parts import show
from pages.parts.picker import Picker
from sector_core.arrays import Ints
from sector_core.errors import DownloadError
from sector_core.io.download import viewer_script
from sector_core.plots.scene import Scene, backbone_figure, model_numbers, model_text

_HERE = Path(__file__).parent
# The library travels in an element of its own. That one never changes, so Streamlit sends it
# to each browser once, and it needs no route on the server.
_LOADER = """
export default function ({ data }) {
  if (window.$3Dmol) return;
  document.head.append(Object.assign(document.createElement("script"), { textContent: data }));
  window.dispatchEvent(new Event("sector-viewer-ready"));
}
"""


@st.cache_resource(ttl=600, show_spinner="Getting the 3D viewer")
def _library() -> str | DownloadError:
    try:
        return viewer_script().read_text(encoding="utf-8")
    except DownloadError as error:
        return error


@st.cache_resource(show_spinner=False)
def _components() -> tuple[Callable[..., object], Callable[..., object]]:
    script, look = ((_HERE / f"viewer.{kind}").read_text("utf-8") for kind in ("js", "css"))
    return (
        st.components.v2.component("sector_viewer_script", js=_LOADER),
        st.components.v2.component("sector_viewer", js=script, css=look, isolate_styles=False),
    )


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

    loader, viewer = _components()
    loader(data=library, key="viewer_script")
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
    viewer(data=description, key="viewer", on_clicked_change=clicked)
