"""Puts figures and text on a page."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

from sector_core.plots.style import Figure, resized

_JOINER = "\u2060"


def plain(text: object) -> str:
    """Markdown that shows `text` as it is, since it may hold names from a file."""
    # Messages name command-line flags, which mean nothing on a page.
    text = re.sub(r" \(--[a-z][^)]*\)", "", str(text))
    # Links and icon codes are found after escapes are undone, so they are broken invisibly.
    text = re.sub(r"(:(?=\S)|@|www(?=\.))", rf"\1{_JOINER}", text, flags=re.IGNORECASE)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def problem(error: object) -> None:
    st.error(plain(error), icon=":material/error:")


def caution(text: object) -> None:
    st.warning(plain(text), icon=":material/warning:")


def notes(lines: Sequence[str]) -> None:
    st.markdown("\n".join(f"- {plain(line)}" for line in lines))


def table(rows: Sequence[Mapping[str, str]]) -> None:
    escaped = [{name: plain(cell) for name, cell in row.items()} for row in rows]
    st.table(escaped, border="horizontal", hide_index=True)


def figure(
    drawn: Figure, key: str, height: int | None = None, on_select: Callable[[], None] | None = None
) -> None:
    title = drawn.layout.title.text or key
    kind = st.session_state.get("figure_format", "PNG").lower()
    saving = {"format": kind, "filename": key, "scale": 3 if kind == "png" else 1}
    config = {
        "displaylogo": False,
        "modeBarButtons": [["toImage", "resetViews"]],
        "toImageButtonOptions": saving,
    }

    picking: dict[str, Any] = {"on_select": on_select, "selection_mode": "points"}
    st.plotly_chart(
        resized(drawn, height) if height else drawn,
        key=f"figure_{key}",
        config=config,
        alt=title,
        **(picking if on_select else {}),
    )


def side_by_side(drawn: Sequence[Figure], key: str, height: int | None = None) -> None:
    for index, (column, one) in enumerate(zip(st.columns(len(drawn)), drawn, strict=True)):
        with column:
            figure(one, f"{key}_{index + 1}", height)


def wide_columns(widths: Sequence[float], key: str) -> Sequence[Any]:
    """Columns that go one under the other on a narrow screen."""
    return st.container(key=f"wide_{key}").columns(widths, gap="medium")


def download(label: str, content: Callable[[], str | bytes], name: str, **more: Any) -> None:
    """The file is made when the button is pressed."""
    st.download_button(label, content, name, on_click="ignore", icon=":material/download:", **more)
