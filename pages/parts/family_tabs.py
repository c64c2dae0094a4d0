"""The details of Your alignment, one tab each. Only the open tab is drawn."""

from collections.abc import Callable

import streamlit as st

from pages.parts import controls, show
from pages.parts.picker import Picker
from sector_core.errors import InputError
from sector_core.family.analysis import Analysis
from sector_core.family.null import DECIDING
from sector_core.family.settings import MATRICES
from sector_core.io.metadata import sequence_groups
from sector_core.io.tables import Table
from sector_core.plots import experiment, family, tables


def draw(
    analysis: Analysis,
    ranking: str,
    picker: Picker,
    metadata: Table | None,
    published: list[set[str]],
) -> None:
    views: dict[str, Callable[[], None]] = {
        "Spectra": lambda: _spectra(analysis, picker),
        "Scores": lambda: _scores(analysis, ranking, picker),
        "Table": lambda: _table(analysis, ranking, picker),
        "Sectors": lambda: _sectors(analysis, metadata, published),
        "Scan": lambda: _scan(analysis, ranking, picker),
        "What was read": lambda: _what_was_read(analysis),
    }
    tabs = st.tabs(list(views), key="tab", on_change="rerun", bind="query-params")
    for tab, view in zip(tabs, views.values(), strict=True):
        if tab.open:
            with tab:
                view()


def _spectra(analysis: Analysis, picker: Picker) -> None:
    st.markdown(show.plain(analysis.sector_text))
    others = [name for name in MATRICES if name not in DECIDING]
    for row, names in enumerate((DECIDING, others)):
        drawn = [family.family_spectrum_figure(analysis, name) for name in names]
        show.side_by_side(drawn, f"spectra{row + 1}")
    st.caption(
        "The grey band holds 95% of the eigenvalues after each column is shuffled, which keeps "
        "conservation and destroys covariation. It can be as thin as a line. After the "
        "first, a mode is significant if it passes the second shuffled mode."
    )
    with st.container(horizontal=True):
        matrix = controls.menu(
            "Matrix", MATRICES, "matrix", "Whose eigenvector to show.", width=250
        )
        help = "1 is the eigenvector of the largest eigenvalue."
        mode = controls.whole_number("Mode", (1, 1200), 1, "mode", help, width=160)
    mode = min(mode, len(analysis.sites))
    picker.figure(family.mode_figure(analysis, matrix, mode, picker.site), "mode")


def _scores(analysis: Analysis, ranking: str, picker: Picker) -> None:
    site = picker.site
    blend = "score_structure" if ranking == "score_structure" else "score"
    picker.figure(family.parts_figure(analysis, blend, site), "parts", 340)
    for name in (*MATRICES, "conservation"):
        split = analysis.null is not None and name in DECIDING
        make = family.covariation_figure if split else family.scores_figure
        picker.figure(make(analysis, name, site), f"scores_{name}", 240)
    st.caption("Composition is the part of a score that shuffled columns give too.")


def _table(analysis: Analysis, ranking: str, picker: Picker) -> None:
    table = analysis.table().sort_values(ranking, ascending=False, kind="stable")

    def selected() -> None:
        for row in st.session_state["site_table"].selection.rows:
            picker.pick(int(table.index[row]))

    lit = "background-color: rgba(230, 33, 155, 0.25)"
    styled = table.style.format(precision=3, na_rep="").apply(
        lambda row: [lit if row.name == picker.site else ""] * len(row), axis=1
    )
    st.dataframe(
        styled, hide_index=True, key="site_table", on_select=selected, selection_mode="single-row"
    )
    st.caption("Tick a row to light up its site. Higher always means more of what is scored.")


def _sectors(analysis: Analysis, metadata: Table | None, published: list[set[str]]) -> None:
    st.markdown(show.plain(analysis.sector_text))
    count = analysis.sectors.count
    if count:
        show.table(tables.sector_rows(analysis))
        if published:
            st.markdown("**Against the published sectors**")
            show.table(tables.overlap_rows(analysis, published))
    left, right = st.columns(2)
    with left:
        show.figure(family.matrix_figure(analysis, analysis.settings.sector_matrix), "matrix", 540)
    if count < 2:
        return
    with right:
        place, groups = st.container(), None
        with st.container(horizontal=True):
            pairs = {(a, b): f"{a} and {b}" for b in range(2, count + 1) for a in range(1, b)}
            pair = controls.menu("Components", pairs, "components", "The two axes.")
            if metadata:
                try:
                    columns = sequence_groups(metadata, analysis.alignment.names)
                    help = "A column of the metadata table."
                    groups = columns[
                        controls.menu("Colour by", {c: c for c in columns}, "group", help)
                    ]
                except InputError as error:
                    show.problem(error)
        with place:
            show.figure(family.sequences_figure(analysis, pair, groups), "sequences")
        if metadata and groups:
            labelled = (
                f"This column labels {sum(map(bool, groups)):,} of {len(groups):,} sequences."
            )
            st.caption(show.plain(" ".join([labelled, *metadata.notes])))


def _scan(analysis: Analysis, ranking: str, picker: Picker) -> None:
    scan, scores = analysis.experiment, analysis.scores
    if scan is None:
        st.info(
            "Add a mutational scan in the sidebar to test the rankings, or open the PDZ example."
        )
        return
    confirm = "Check the offset and the sign; the sidebar can change both."
    st.markdown(show.plain(" ".join([*scan.notes, confirm])))
    left, right = st.columns(2)
    with left:
        show.figure(experiment.true_positive_figure(scan, scores), "true_positives")
    with right:
        drawn = experiment.scatter_figure(
            scan, ranking, scores[ranking], picker.labels, picker.site
        )
        picker.figure(drawn, "scatter")
    show.table(tables.agreement_rows(scan, scores))


def _what_was_read(analysis: Analysis) -> None:
    show.figure(family.overview_figure(analysis), "overview")
    for column, (subject, lines) in zip(st.columns(3), analysis.notes.items(), strict=False):
        with column:
            st.markdown(f"**{subject}**")
            show.notes(lines)
