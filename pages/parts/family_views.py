"""The results of Your alignment."""

from collections.abc import Callable

import streamlit as st

from pages.parts import controls, show
from pages.parts.picker import Picker
from pages.parts.viewer import structure_view
from sector_core.family.analysis import Analysis
from sector_core.family.settings import RANKINGS
from sector_core.io.export.bundle import result_files
from sector_core.io.export.folder import zipped
from sector_core.io.export.text import columns_csv
from sector_core.plots import family
from sector_core.plots.colourings import family_scene

_HEIGHT = 480


def verdict(analysis: Analysis) -> None:
    found = analysis.verdict
    if found.level == "deep":
        st.success(show.plain(found.text), icon=":material/verified:")
    elif found.level == "moderate":
        st.info(show.plain(found.text), icon=":material/info:")
    else:
        show.caution(found.text)
    for warning in analysis.warnings:
        show.caution(warning)


def overview(analysis: Analysis, picker: Picker) -> str:
    """The ranking in a plot and on the structure. Returns which ranking was chosen."""
    sentence = st.container()
    paints = {"top": "Top sites", "sectors": "Sectors"}
    if analysis.experiment:
        paints["scan"] = "Against the scan"
    with st.container(horizontal=True, vertical_alignment="bottom"):
        help = (
            "Predicted importance says which sites mutations will harm. It is not a sector: it "
            "rests mostly on conservation."
        )
        rankings = {name: RANKINGS[name] for name in analysis.scores}
        ranking = controls.menu("Rank sites by", rankings, "ranking", help, width=235)
        picker.menu()
        if analysis.structure:
            help = "The top sites of the ranking, or the groups of sites that evolve together."
            paint = controls.menu("Colour the structure by", paints, "paint", help, width=205)
    sentence.markdown(f"**{show.plain(analysis.headline(ranking))}** {show.plain(analysis.digest)}")
    if caveat := analysis.caveat(ranking):
        with sentence:
            show.caution(caveat)
    site = picker.site
    left, right = (
        show.wide_columns([5, 4], "family") if analysis.structure else (st.container(), None)
    )
    with left:
        picker.figure(family.scores_figure(analysis, ranking, site), "scores", _HEIGHT - 216)
        shown = int(analysis.scores[ranking].argmax()) if site is None else site
        show.figure(family.residues_figure(analysis, shown), "residues", 200)
    if right is not None:
        with right:
            scene = family_scene(analysis, ranking, paint, site)
            title = {"top": RANKINGS[ranking], "sectors": "Coevolving sectors"}.get(paint)
            if paint == "sectors" and not scene.groups:
                title = "No sector to show" if analysis.null else "Sectors are not known yet"
            title = title or f"{RANKINGS[ranking]} against the scan"
            structure_view(scene, title, _HEIGHT, picker, analysis.sites.chain_index)
    return ranking


def downloads(analysis: Analysis, ranking: str, finished: bool) -> None:
    files: dict[str, tuple[str, Callable[[], str | bytes], str]] = {
        "results.zip": (
            "All results",
            lambda: zipped(result_files(analysis, ranking)),
            "Tables, matrices, an offline report, and scripts for PyMOL, ChimeraX and Jalview.",
        ),
        "sites.csv": ("Table of sites", lambda: columns_csv(analysis.columns()), "One row a site."),
    }
    with st.container(horizontal=True):
        for name, (label, content, help) in files.items():
            show.download(label, content, name, help=help, disabled=not finished)
