"""Colours, names and layout shared by every figure. They read on light and dark backgrounds."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
import plotly.graph_objects as go

from sector_core.arrays import Bools, Floats
from sector_core.family.settings import RANKINGS
from sector_core.methods.registry import METHODS

Figure: TypeAlias = Any  # plotly.graph_objects.Figure, which ships no types
Trace: TypeAlias = dict[str, Any]

GREY = "#8b919a"
FAINT = "rgba(139,145,154,0.5)"
RIBBON = "#cfd3da"
PICKED = "#e6219b"
# After Okabe and Ito's palette for colour-blind readers.
_METHOD_COLOURS = {
    "icod": "#0072b2",
    "icod_plus": "#56b4e9",
    "icod_apc": "#8274d8",
    "pca": "#e69f00",
    "ghi": "#cc79a7",
    "sca": "#009e73",
    "conservation": "#9c7c5b",
    "mi": "#a5ab2d",
    "score": "#d55e00",
    "score_structure": "#b03a5b",
}
SERIES = ("#e4572e", "#3f88c5", "#e8b800", "#1aa183", "#b279d6", "#8c6d46", "#6fd0e0", "#ef9aa8")
NO_AXES = {"l": 0, "r": 0, "t": 32, "b": 0}  # margins of a 3D figure
_LABELS = RANKINGS | {name: method.label for name, method in METHODS.items()}


def colour(method: str) -> str:
    return _METHOD_COLOURS.get(method, GREY)


def label(method: str) -> str:
    return _LABELS.get(method, method)


def translucent(hex_colour: str, alpha: float = 0.2) -> str:
    red, green, blue = bytes.fromhex(hex_colour[1:])
    return f"rgba({red},{green},{blue},{alpha})"


def outcomes(truth: Bools, predicted: Bools) -> list[tuple[str, str, Bools]]:
    """Name, colour and sites of the hits, misses and false alarms."""
    return [
        ("Hit", SERIES[0], truth & predicted),
        ("Miss", SERIES[1], truth & ~predicted),
        ("False alarm", SERIES[2], ~truth & predicted),
    ]


def figure(
    traces: Iterable[Trace],
    title: str,
    x: str | dict[str, Any],
    y: str | dict[str, Any],
    height: int = 300,
    **layout: Any,
) -> Figure:
    """A figure in the house style. An axis is its title, or its settings with a `title`."""

    def axis(given: str | dict[str, Any]) -> dict[str, Any]:
        settings = {"title": given} if isinstance(given, str) else given
        heading = {"text": settings["title"], "standoff": 10, "font": {"size": 13}}
        return {"automargin": True, "zeroline": False, **settings, "title": heading}

    heading = {"text": title, "font": {"size": 15}, "x": 0, "y": 1, "pad": {"t": 6, "l": 2}}
    legend = {"orientation": "h", "x": 0, "yref": "container", "yanchor": "top"}
    house = {
        "title": heading | {"yanchor": "top"},
        "xaxis": axis(x),
        "yaxis": axis(y),
        "margin": {"l": 62, "r": 8, "t": 32, "b": 46},
        "legend": legend
        | {"font": {"size": 12}, "bgcolor": "rgba(0,0,0,0)", "traceorder": "normal"},
        "showlegend": True,
    }
    return resized(go.Figure(list(traces), house | layout), height)


def resized(drawn: Figure, height: int) -> Figure:
    """Set the height. The legend hangs just under the title, and pushes the plot down."""
    drawn.layout.height, drawn.layout.legend.y = height, 1 - 24 / height
    return drawn


def line(x: Any, y: Any, name: str, shade: str, dash: str = "solid", **more: Any) -> Trace:
    style = {"color": shade, "dash": dash, "width": 2}
    return {"type": "scatter", "mode": "lines", "x": x, "y": y, "name": name, "line": style, **more}


def dots(x: Any, y: Any, name: str, shade: str, size: float = 6, **more: Any) -> Trace:
    marker = {"color": shade, "size": size, **more.pop("marker", {})}
    trace = {"type": "scatter", "mode": "markers", "x": x, "y": y, "name": name}
    return {**trace, "marker": marker, **more}


def bars(x: Any, y: Any, name: str, shade: Any, **more: Any) -> Trace:
    marker = {"color": shade, "line": {"width": 0}}
    return {"type": "bar", "x": x, "y": y, "name": name, "marker": marker, **more}


def band(x: Any, lower: Floats, upper: Floats, name: str, shade: str, **more: Any) -> Trace:
    known = np.isfinite(lower)
    x = np.asarray(x)[known]
    outline = line(np.r_[x, x[::-1]], np.r_[upper[known], lower[known][::-1]], name, shade)
    fill = {"fill": "toself", "fillcolor": translucent(shade), "hoverinfo": "skip"}
    return {**outline, **fill, "line": {"width": 0}, **more}


def chance(x: Any, y: Any) -> Trace:
    return line(x, y, "Random", GREY, "dash")


def held_range(low: float, high: float, *data: Floats) -> list[float]:
    """A fixed range, so that an axis holds still, doubled for as long as data lie outside it."""
    top, bottom = max(float(d.max()) for d in data), min(float(d.min()) for d in data)
    while top > high or (low < 0 and bottom < low):
        low, high = 2 * low, 2 * high
    return [low, high]
