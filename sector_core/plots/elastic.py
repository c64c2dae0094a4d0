"""Figures of the elastic network's effects."""

from collections.abc import Sequence

import numpy as np

from sector_core.arrays import Floats
from sector_core.plots import style
from sector_core.plots.site_axis import picked_marker, site_axis, site_hover
from sector_core.plots.style import Figure


def by_site_figure(effects: Floats, labels: Sequence[str], picked: int | None = None) -> Figure:
    trace = style.bars(np.arange(len(labels)), effects, "Δ", style.SERIES[0], **site_hover(labels))
    title, marker = "Effect of a mutation, by site", picked_marker(labels, picked)
    return style.figure([trace], title, site_axis(labels), "Δ (energy)", showlegend=False, **marker)


def by_rank_figure(effects: Floats, labels: Sequence[str]) -> Figure:
    order = np.argsort(-np.abs(effects))
    ranks, hover = np.arange(1, len(order) + 1), site_hover(labels, order)
    trace = style.dots(ranks, np.abs(effects[order]), "|Δ|", style.SERIES[0], **hover)
    return style.figure([trace], "The same, by rank", "Rank", "|Δ| (energy)", showlegend=False)


def additivity_figure(additive: Floats, full: Floats) -> Figure:
    ends = [additive.min(), additive.max()]
    traces = [
        style.dots(additive, full, "Sequence", style.SERIES[1], 4),
        style.line(ends, ends, "Equal", style.GREY, "dash"),
    ]
    return style.figure(traces, "Do the effects add up?", "Sum of Δ", "Full change in energy")
