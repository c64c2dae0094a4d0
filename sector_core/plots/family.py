"""Figures of a real family: its alignment, its sites and its sectors."""

import html
from collections import Counter
from collections.abc import Sequence

import numpy as np

from sector_core.alphabet import GAP, LETTERS
from sector_core.family.analysis import Analysis
from sector_core.family.importance import PARTS, WEIGHTS
from sector_core.plots import style
from sector_core.plots.site_axis import picked_marker, site_axis, site_hover
from sector_core.plots.spectra import spectrum_figure
from sector_core.plots.style import Figure

_OVERVIEW_ROWS, _OVERVIEW_COLUMNS = 120, 600


def overview_figure(analysis: Analysis) -> Figure:
    """The alignment at a glance: sampled rows, nearest the reference first."""
    alignment, kept = analysis.alignment, analysis.sites.indices
    depth, width = alignment.states.shape
    reference = alignment.states[analysis.anchor.row]
    rows = alignment.states[:: -(-depth // _OVERVIEW_ROWS)]
    rows = rows[np.argsort(-(rows == reference)[:, kept].mean(1), stable=True)]
    kinds = np.where(np.isin(np.arange(width), kept), 2 + (rows == reference), 1) * (rows != GAP)
    shades = ["rgba(0,0,0,0)", style.FAINT, "#8fbce0", "#1f5f99"]
    step = -(-width // _OVERVIEW_COLUMNS)
    heat = {
        "type": "heatmap",
        "z": kinds[:, ::step].astype(np.int8),
        "x": np.arange(1, width + 1, step),
        "y": np.linspace(0, 100, len(rows)),
        "zmin": -0.5,
        "zmax": 3.5,
        "colorscale": [[(i + e) / 4, shade] for i, shade in enumerate(shades) for e in (0, 1)],
        "showscale": False,
        "hoverinfo": "skip",
    }
    names = ["Dropped column", "Other residue", "As the reference"]
    keys = [
        style.dots([None], [None], name, shade, 12, marker={"symbol": "square"})
        for name, shade in zip(names, shades[1:], strict=True)
    ]
    y = {"title": "Sequences (%), nearest first", "range": [100, 0], "showgrid": False}
    x = {"title": "Aligned column", "range": [0.5, width + 0.5]}
    return style.figure([heat, *keys], "The alignment (blank is a gap)", x, y, 340)


def scores_figure(analysis: Analysis, ranking: str, picked: int | None = None) -> Figure:
    labels, values, top = analysis.sites.labels, analysis.scores[ranking], analysis.top(ranking)
    traces = []
    for chosen, name, shade in (
        (top, f"Top {top.sum()}", style.colour(ranking)),
        (~top, "Other sites", style.FAINT),
    ):
        hover = site_hover(labels, chosen)
        traces.append(style.bars(np.flatnonzero(chosen), values[chosen], name, shade, **hover))
    if analysis.bootstrap:
        low, high = analysis.bootstrap.interval(ranking)
        x = np.repeat(np.arange(len(labels)), 3)
        y = np.column_stack([low, high, np.full(len(low), np.nan)]).ravel()
        traces.append(style.line(x, y, "95% interval", style.GREY, hoverinfo="skip"))
    title, marker = style.label(ranking), picked_marker(labels, picked)
    return style.figure(traces, title, site_axis(labels), "Score", barmode="overlay", **marker)


def parts_figure(analysis: Analysis, ranking: str = "score", picked: int | None = None) -> Figure:
    """What each part adds to the predicted importance."""
    labels, weights = analysis.sites.labels, WEIGHTS[ranking]
    traces = [
        style.bars(np.arange(len(labels)), analysis.parts[part] * weight / sum(weights.values()),
                   PARTS[part], style.SERIES[list(PARTS).index(part)], **site_hover(labels))
        for part, weight in weights.items()
    ]  # fmt: skip
    layout = picked_marker(labels, picked)
    title, axis = "What the score is made of", site_axis(labels)
    return style.figure(traces, title, axis, "Contribution", barmode="relative", **layout)


def family_spectrum_figure(analysis: Analysis, matrix: str) -> Figure:
    null = analysis.null[matrix] if analysis.null else None
    marked = null.significant_modes if null else 1
    return spectrum_figure(matrix, analysis.results[matrix], marked, null)


def mode_figure(analysis: Analysis, matrix: str, mode: int, picked: int | None = None) -> Figure:
    """Any eigenvector, counted from 1."""
    labels, vector = analysis.sites.labels, analysis.results[matrix].vectors[:, mode - 1]
    trace = style.bars(
        np.arange(len(labels)), vector, "", style.colour(matrix), **site_hover(labels)
    )
    title, marker = f"{style.label(matrix)}, mode {mode}", picked_marker(labels, picked)
    return style.figure([trace], title, site_axis(labels), "Loading", showlegend=False, **marker)


def covariation_figure(analysis: Analysis, matrix: str, picked: int | None = None) -> Figure:
    """Each site's score, split into what shuffled columns also give and what they do not."""
    labels, score = analysis.sites.labels, np.abs(analysis.scores[matrix])
    share = analysis.null[matrix].covariation if analysis.null else np.full(len(labels), np.nan)
    sites, hover = np.arange(len(labels)), site_hover(labels)
    traces = [
        style.bars(sites, score * (1 - share), "Composition", style.FAINT, **hover),
        style.bars(sites, score * share, "Covariation", style.colour(matrix), **hover),
    ]
    title, marker = f"{style.label(matrix)} beyond conservation", picked_marker(labels, picked)
    return style.figure(traces, title, site_axis(labels), "Score", barmode="stack", **marker)


def matrix_figure(analysis: Analysis, matrix: str) -> Figure:
    """The matrix with its sites ordered by sector, and each sector boxed."""
    sectors, order = analysis.sectors, analysis.sectors.order
    values = analysis.results[matrix].matrix[np.ix_(order, order)]
    heat = {
        "type": "heatmap",
        "z": values.astype(np.float32),
        "zmax": np.percentile(values[~np.eye(len(values), dtype=bool)], 99),
        "colorscale": "Blues",
        "colorbar": {"title": {"text": "Coupling"}, "thickness": 12},
        "hovertemplate": "%{z:.3g}<extra></extra>",
    }
    traces, start = [heat], -0.5
    for index in range(sectors.count):
        stop = start + len(sectors.sites(index + 1))
        x, y = [start, stop, stop, start, start], [start, start, stop, stop, start]
        traces.append(style.line(x, y, f"Sector {index + 1}", style.SERIES[index]))
        start = stop
    axis = site_axis([analysis.sites.labels[site] for site in order])
    axis |= {"title": "Site, by sector", "range": [-0.5, len(order) - 0.5]}
    down = axis | {"range": axis["range"][::-1]}
    return style.figure(traces, f"{style.label(matrix)} matrix", axis, down, 460)


def sequences_figure(
    analysis: Analysis, pair: tuple[int, int] = (1, 2), groups: Sequence[str] | None = None
) -> Figure:
    """Sequences on two components. `groups` names a class for every row of the alignment."""
    rows, points = analysis.projection
    classes = np.array([groups[row] if groups else "" for row in rows])
    common = [name for name, _ in Counter(classes[classes != ""]).most_common(7)]
    series = [("Other" if common else "Sequence", style.GREY, ~np.isin(classes, common))]
    series += [(name, style.SERIES[i], classes == name) for i, name in enumerate(common)]
    traces = [
        style.dots(points[chosen, pair[0] - 1], points[chosen, pair[1] - 1], html.escape(name[:28]),
                   shade, 5, opacity=0.7, hoverinfo="text",
                   hovertext=[html.escape(analysis.alignment.names[r][:60]) for r in rows[chosen]])
        for name, shade, chosen in series
    ]  # fmt: skip
    x, y = (f"Component {index}" for index in pair)
    return style.figure(traces, "Sequences on the components", x, y, 460)


def residues_figure(analysis: Analysis, site: int) -> Figure:
    """The residues found at one site, commonest first."""
    shares = analysis.profile[site]
    order = [state for state in np.argsort(-shares)[:12] if shares[state] > 0]
    names = [LETTERS[state].replace("-", "gap") for state in order]
    wild = np.array(order) == analysis.sites.wild_type[site]
    traces = [
        style.bars(names, np.where(chosen, shares[order], np.nan), name, shade)
        for chosen, name, shade in (
            (wild, "Reference", style.PICKED),
            (~wild, "Other", style.FAINT),
        )
    ]
    title = f"Residues at {html.escape(analysis.sites.labels[site])}"
    y = {"title": "Share of sequences", "range": [0, 1], "tickformat": ".0%"}
    return style.figure(traces, title, "Residue", y, barmode="overlay")
