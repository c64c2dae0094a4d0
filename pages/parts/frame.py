"""What surrounds every page: navigation, heading and the share menu."""

from pathlib import Path
from typing import Any

import streamlit as st

from pages.parts.components import WEB, component

_FOLDER = Path(__file__).parents[1]
# The file's name is the page's address, and so part of every shared link.
_PAGES = (
    ("explore", "Explore", "tune"),
    ("compare", "Compare methods", "monitoring"),
    ("elastic", "Elastic network", "hub"),
    ("alignment", "Your alignment", "upload_file"),
    ("lessons", "Lessons", "school"),
)


def navigation() -> Any:
    st.set_page_config(layout="wide", page_icon=str(WEB / "icon.svg"))
    st.session_state["framed"] = True
    pages = [
        st.Page(_FOLDER / f"{name}.py", title=title, icon=f":material/{icon}:", default=index == 0)
        for index, (name, title, icon) in enumerate(_PAGES)
    ]
    return st.navigation(pages, position="top")


def ensure_navigation() -> None:
    """A cold server runs a deep-linked file in `pages/` without app.py. Declaring the
    navigation switches that off, and the rerun then goes through app.py.
    """
    if not st.session_state.get("framed"):
        navigation()
        st.rerun()


def begin(title: str, simulated: bool = False) -> None:
    """Start a page."""
    ensure_navigation()
    st.set_page_config(page_title=f"{title} · Sector Explorer")
    st.html(WEB / "style.css")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.title(title, anchor=False, width="content")
        if simulated:
            st.badge("Simulated", color="violet", help="These sequences are made by a model.")
        st.space("stretch")
        with st.popover("Share and save", icon=":material/share:"):
            _share_menu()
    with st.container(key="phone_hint"):
        st.caption("Tap » at the top left for the controls and the other pages.")


def _share_menu() -> None:
    st.caption("This link restores the settings, but not uploaded files.")
    component("link")()
    st.radio(
        "Save figures as",
        ["PNG", "SVG"],
        horizontal=True,
        key="figure_format",
        persist_state="session",
        help="Point at a figure and press its camera button to save it.",
    )
