"""Eigenvalues, and how well each eigenvector recovers the truth."""

from typing import Any

import numpy as np

from sector_core.arrays import Floats
from sector_core.family.null import Null
from sector_core.methods.result import MethodResult
from sector_core.plots import style
from sector_core.plots.style import Figure
from sector_core.simulation.assessment import Assessment

# These spectra span decades as κ and T* move. To hold still, their axis is logarithmic on
# either side of zero: (size of the linear part, lowest, highest).
_WIDE = {"icod": (1.0, -300.0, 3000.0), "icod_plus": (0.3, -30.0, 1000.0), "sca": (1e-4, 0.0, 30.0)}
_RANK_TICKS = (1, 2, 3, 5, 10, 30, 100, 300, 1000)
_NARROW = {"pca": 0.55, "ghi": 2.2}


def spectrum_figure(
    method: str,
    result: MethodResult,
    marked: int = 1,
    null: Null | None = None,
    held: bool = False,
    spread: bool = False,
) -> Figure:
    """Eigenvalues by rank, with `marked` of them picked out at the informative end.

    `held` fixes the axis. `spread` makes the ranks logarithmic, so that the top modes lie apart.
    """
    values, shade = result.eigenvalues, style.colour(method)
    ranks = np.arange(1, len(values) + 1)
    axis: dict[str, Any] = {"title": "Eigenvalue"}
    shown = values
    if held and method in _WIDE:
        shown, axis = _signed_log(values, *_WIDE[method])
    elif held and method in _NARROW:
        top = _NARROW[method] / (1 if result.per_site or method == "ghi" else 4)
        axis["range"] = style.held_range(-0.04 * top, top, values)
    signal = ranks > len(ranks) - marked if result.smallest_first else ranks <= marked
    traces = []
    if null:
        traces.append(style.band(ranks, null.lower, null.upper, "Shuffled", style.GREY))
        traces[0]["line"] = {"width": 1, "color": style.GREY}
    for chosen, name, size, opacity in (
        (~signal, "Others", 4.5, 0.6),
        (
            signal,
            "Significant" if null else "Mode used" if marked == 1 else f"{marked} modes used",
            11,
            1,
        ),
    ):
        hover = "Mode %{x}: %{customdata:.3g}<extra></extra>"
        traces.append(
            style.dots(ranks[chosen], shown[chosen], name, shade, size, opacity=opacity,
                       customdata=values[chosen], hovertemplate=hover)
        )  # fmt: skip
    x = _rank_axis(len(ranks))
    if (spread or null or marked > 1) and not result.smallest_first:
        x |= {"type": "log", "range": [-0.12, np.log10(len(ranks)) + 0.05], "tickvals": _RANK_TICKS}
    return style.figure(traces, f"{style.label(method)} spectrum", x, axis)


def mode_recovery_figure(assessment: Assessment) -> Figure:
    """Recovery of the true effects by every eigenvector."""
    traces, several = [], len(assessment.traits) > 1
    ranks = np.arange(1, assessment.result.vectors.shape[1] + 1)
    used = -1 if assessment.result.smallest_first else 0
    for index, trait in enumerate(assessment.traits):
        shade = style.SERIES[index] if several else style.colour(assessment.method)
        name = f"Trait {index + 1}" if several else "Modes"
        hover = "Mode %{x}: %{y:.3f}<extra></extra>"
        traces.append(
            style.bars(
                ranks, trait.mode_recoveries, name, shade, hovertemplate=hover, showlegend=several
            )
        )
        if not several:
            best = trait.mode_recoveries[[used]]
            traces.append(style.dots(ranks[[used]], best, "Mode used", shade, 11, hoverinfo="y"))
    level = np.mean([trait.random_recovery for trait in assessment.traits])
    traces.append(style.chance([0, len(ranks) + 1], [level, level]))
    y = {"title": "Recovery", "range": [0, 1.08]}
    title = "Recovery by each mode"
    return style.figure(traces, title, _rank_axis(len(ranks)), y, bargap=0, barmode="group")


def _rank_axis(count: int) -> dict[str, Any]:
    return {"title": "Mode (by eigenvalue)", "range": [-0.04 * count, 1.04 * count + 1]}


def _signed_log(
    values: Floats, linear: float, low: float, high: float
) -> tuple[Floats, dict[str, Any]]:
    low, high = min(low, 2 * float(values.min())), max(high, 2 * float(values.max()))
    powers = 10.0 ** np.arange(np.ceil(np.log10(linear)), np.log10(high))
    powers = powers[:: 1 + len(powers) // 7]
    ticks = np.r_[-powers, 0, powers[int(low == 0) :]]
    axis = {
        "title": "Eigenvalue (log scale)",
        "range": [np.arcsinh(low / linear) - 0.4, np.arcsinh(high / linear)],
        "tickvals": np.arcsinh(ticks / linear),
        "ticktext": [f"{tick:g}" for tick in ticks],
    }
    return np.arcsinh(values / linear), axis
