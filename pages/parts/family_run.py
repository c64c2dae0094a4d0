"""Runs the analysis for Your alignment: scores first, then shuffles, then the bootstrap."""

from dataclasses import replace

import streamlit as st

from pages.parts import show, work
from sector_core.errors import InputError, LimitError
from sector_core.family.analysis import Analysis
from sector_core.family.cost import Cost, expected_cost
from sector_core.family.experiment import place_scan
from sector_core.family.pipeline import analyze_family, prepare
from sector_core.family.settings import FamilySettings
from sector_core.io.examples import FamilyFiles

_ASK_FIRST_SECONDS = 10


def _usable(files: FamilyFiles, settings: FamilySettings) -> tuple[FamilyFiles, FamilySettings]:
    """Go on without a structure or a scan that does not fit, and say so."""
    try:
        anchor, filtered = prepare(files.alignment, files.structure, settings, work.FAMILIES)
    except InputError as error:
        if files.structure is None or isinstance(error, LimitError):
            raise
        files, settings = replace(files, structure=None), replace(settings, chain=None)
        try:
            anchor, filtered = prepare(files.alignment, None, settings, work.FAMILIES)
        except InputError:
            raise error from None
        show.problem(f"{error} The results below do not use the structure.")
    if files.scan:
        try:
            place_scan(files.scan, anchor, filtered.sites, settings)
        except InputError as error:
            files = replace(files, scan=None)
            show.problem(f"{error} The results below do not use the scan.")
    return files, settings


def _confirm(cost: Cost, agreement: object) -> None:
    if cost.seconds < _ASK_FIRST_SECONDS or st.session_state.get("agreed") == agreement:
        return
    advice = f"{cost.advice} See Reference and filters in the sidebar."
    st.info(show.plain(f"This is a large alignment. Expect {cost}. {advice}"))
    st.button("Start", type="primary", on_click=lambda: st.session_state.update(agreed=agreement))
    st.stop()


def analysis_so_far(
    files: FamilyFiles, chosen: FamilySettings
) -> tuple[Analysis, work.Pending | None]:
    # The sector size changes no result, so it stays out of the keys and restarts nothing.
    files, settings = _usable(files, replace(chosen, sector_size=1))
    filtered = prepare(files.alignment, files.structure, settings, work.FAMILIES)[1]
    depth, sites = filtered.states.shape
    cost = expected_cost(depth, sites, settings)
    work.check_memory(cost.memory)
    _confirm(cost, (files.alignment.fingerprint, filtered.signature))

    def task(stage: FamilySettings) -> work.Task[Analysis]:
        given = (files.alignment, files.structure, files.scan, stage)
        expected = expected_cost(depth, sites, stage)
        return work.Task(
            given,
            lambda progress: analyze_family(*given, progress, work.FAMILIES),
            expected.seconds + expected.extra_seconds,
        )

    stages = [replace(settings, shuffles=0, bootstrap=0), replace(settings, bootstrap=0), settings]
    done, pending = work.in_stages("family", [task(stage) for stage in stages])
    if pending and not done:
        pending.wait()
    return done[-1].resized(chosen.sector_size), pending
