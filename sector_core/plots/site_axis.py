"""An axis of sites, under the user's own numbers, on which a site can be picked."""

import html
from collections.abc import Sequence
from typing import Any

import numpy as np

from sector_core.plots import style


def site_axis(labels: Sequence[str]) -> dict[str, Any]:
    """Sites lie at 0, 1, 2… whatever their numbers, which may skip or carry insertion codes."""
    ticks = list(range(0, len(labels), max(1, round(len(labels) / 8))))
    return {
        "title": "Site",
        "range": [-1, len(labels)],
        "tickvals": ticks,
        "ticktext": [html.escape(labels[tick]) for tick in ticks],
        "showgrid": False,
    }


def site_hover(labels: Sequence[str], sites: Any = slice(None)) -> dict[str, Any]:
    """Names the site under the pointer, and tells the page which one was clicked."""
    chosen = np.arange(len(labels))[sites]
    return {
        "customdata": chosen.tolist(),
        "hovertext": [html.escape(labels[site]) for site in chosen],
        "hovertemplate": "%{hovertext}: %{y:.3g}",
        "unselected": {"marker": {"opacity": 1}},
    }


def picked_marker(labels: Sequence[str], picked: int | None) -> dict[str, Any]:
    """Layout that lights up the picked site."""
    if picked is None:
        return {}
    stripe = {"type": "line", "x0": picked, "x1": picked, "y0": 0, "y1": 1, "yref": "paper"}
    name = {"x": picked, "y": 1, "yref": "paper", "xanchor": "left", "showarrow": False}
    return {
        "shapes": [{**stripe, "line": {"color": style.PICKED, "width": 2}, "layer": "below"}],
        "annotations": [
            {**name, "text": html.escape(labels[picked]), "font": {"color": style.PICKED}}
        ],
    }
