"""The PDZ example, which is downloaded only when a visitor asks."""

import streamlit as st

from pages.parts import work
from sector_core.io.download import pdz_available
from sector_core.io.download.pdz import fetch_all_pdz


def require_pdz() -> None:
    """End the page with an offer to download, unless the files are on disk."""
    if pdz_available():
        return
    st.info(
        "The PDZ example is not on this machine yet. It is about 2 MB, and is kept once fetched."
    )
    if st.button("Download the PDZ example", type="primary") or st.session_state.get("jobs_pdz"):
        work.result("pdz", work.Task("pdz", fetch_all_pdz))
        work.forget("pdz")
        st.rerun()
    st.stop()
