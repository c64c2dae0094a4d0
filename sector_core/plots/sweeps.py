"""Curves against one setting."""

from collections.abc import Mapping, Sequence
from typing import Any

from sector_core.arrays import Floats
from sector_core.plots import style
from sector_core.plots.style import Figure
from sector_core.simulation.sweeps import AXES, Sweep, mean_and_spread

_SYMBOLS = ("circle", "diamond", "square", "triangle-up", "cross", "x", "star", "hexagon")


def sweep_figure(sweep: Sweep, rate: bool = False, title: str = "") -> Figure:
    """Mean Recovery, or TP `rate`, with a band of one standard deviation over the repeats."""
    tables, x = sweep.true_positive_rate if rate else sweep.recovery, sweep.settings.points
    bands, lines = [], []
    for index, method in enumerate(sweep.settings.methods):
        mean, spread = mean_and_spread(tables[method])
        shade, name = style.colour(method), style.label(method)
        low, high = (mean - spread).clip(0, 1), (mean + spread).clip(0, 1)
        bands.append(style.band(x, low, high, name, shade, showlegend=False, legendgroup=name))
        bands[-1]["fillcolor"] = style.translucent(shade, 0.12)
        lines.append(_curve(x, mean, name, shade, index) | {"legendgroup": name})
    lines.append(style.chance(x, mean_and_spread(tables["random"])[0]))
    axis, measure = AXES[sweep.settings.axis], "TP rate" if rate else "Recovery"
    title = title or ("Share of the sector's sites found" if rate else "Recovery of the effects")
    y = {"title": measure, "range": [0, 1.04]}
    return _framed(bands + lines, title, axis.label, x, axis.logarithmic, y)


def curves_figure(
    x: Sequence[float] | Floats,
    curves: Mapping[str, Sequence[float] | Floats],
    title: str,
    x_title: str,
    y_title: str,
    logarithmic: bool = False,
) -> Figure:
    """Curves named by method, by "random", or in words."""
    traces = []
    for index, (name, values) in enumerate(curves.items()):
        shade = style.colour(name) if style.label(name) != name else style.SERIES[index % 8]
        curve = _curve(x, values, style.label(name), shade, index)
        traces.append(style.chance(x, values) if name == "random" else curve)
    return _framed(
        traces, title, x_title, x, logarithmic, {"title": y_title, "rangemode": "tozero"}
    )


def _curve(
    x: Sequence[float] | Floats, y: object, name: str, shade: str, index: int
) -> style.Trace:
    marker = {"symbol": _SYMBOLS[index % len(_SYMBOLS)], "size": 7}
    mode = "lines+markers" if len(x) < 30 else "lines"
    return style.line(x, y, name, shade, mode=mode, marker=marker)


def _framed(
    traces: list[style.Trace],
    title: str,
    x_title: str,
    x: Sequence[float] | Floats,
    logarithmic: bool,
    y: dict[str, Any],
) -> Figure:
    axis: dict[str, object] = {"title": x_title}
    if logarithmic:
        axis |= {"type": "log", "tickvals": list(x), "ticktext": [f"{value:,g}" for value in x]}
    return style.figure(traces, title, axis, y, 420)
