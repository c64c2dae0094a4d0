"""The picked site, shared by a page's plots, table and structure."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from pages.parts import show
from sector_core.plots.style import Figure


@dataclass(frozen=True)
class Picker:
    key: str
    labels: Sequence[str]

    @property
    def site(self) -> int | None:
        label = st.session_state.get(self.key)
        return self.labels.index(label) if label in self.labels else None

    def pick(self, site: object) -> None:
        if isinstance(site, int) and 0 <= site < len(self.labels):
            st.session_state[self.key] = self.labels[site]

    def menu(self) -> None:
        st.selectbox(
            "Pick a site",
            self.labels,
            index=None,
            key=self.key,
            bind="query-params",
            placeholder="Or click one",
            help="It lights up in the plots and on the structure.",
            width=170,
        )

    def figure(self, drawn: Figure, key: str, height: int | None = None) -> None:
        """A figure in which a click picks a site."""

        def clicked() -> None:
            for point in st.session_state[f"figure_{key}"].selection.points[:1]:
                site = point.get("customdata")
                self.pick(site[0] if isinstance(site, list) else site)

        show.figure(drawn, key, height, clicked)
