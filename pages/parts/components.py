"""The small custom components in `web/`."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

WEB = Path(__file__).parent / "web"


@st.cache_resource(show_spinner=False)
def component(name: str) -> Callable[..., object]:
    """Registers `web/NAME.js`, with its style sheet if it has one."""
    script, look = WEB / f"{name}.js", WEB / f"{name}.css"
    return st.components.v2.component(
        f"sector_{name}",
        js=script.read_text("utf-8"),
        css=look.read_text("utf-8") if look.exists() else None,
        isolate_styles=False,
    )
