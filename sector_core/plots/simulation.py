"""Figures of one simulated ensemble."""

from collections.abc import Mapping, Sequence

import numpy as np

from sector_core.arrays import Floats
from sector_core.plots import style
from sector_core.plots.site_axis import picked_marker, site_axis, site_hover
from sector_core.plots.style import Figure
from sector_core.simulation.assessment import Assessment
from sector_core.simulation.cube import Cube
from sector_core.simulation.effects import SIMULATED_LETTERS, by_state, in_gauge
from sector_core.simulation.run import Simulation, trait_histogram
from sector_core.simulation.theory import Prediction


def trait_figure(simulation: Simulation, index: int = 0) -> Figure:
    """The trait before and after selection, under the selection window."""
    found = trait_histogram(simulation, index)
    traces = [
        style.bars(found.centres, density / (density.max() or 1), name, shade, opacity=0.75)
        for density, name, shade in (
            (found.unselected, "Before", style.FAINT),
            (found.selected, "After", style.SERIES[0]),
        )
    ]
    traces.append(style.line(found.grid, found.window, "Window", style.SERIES[1]))
    which = "the trait" if len(simulation.traits) == 1 else f"trait {index + 1}"
    x = {"title": "Trait T (standard deviations)", "range": [-5, 5], "dtick": 2}
    y = {"title": "Relative frequency", "range": [0, 1.08]}
    return style.figure(traces, f"Selection on {which}", x, y, barmode="overlay", bargap=0)


def methods_figure(found: Mapping[str, object]) -> Figure:
    """Recovery of the methods side by side. One that gave no answer is labelled so."""
    done = {name: item for name, item in found.items() if isinstance(item, Assessment)}
    names = [style.label(name) for name in found]
    values = [done[name].recovery if name in done else 0 for name in found]
    text = [f"{done[name].recovery:.2f}" if name in done else "no answer" for name in found]
    shades = [style.colour(name) for name in found]
    traces = [
        style.bars(values, names, "", shades, orientation="h", text=text, showlegend=False,
                   textposition="outside", hovertemplate="%{y}: %{x:.3f}<extra></extra>")
    ]  # fmt: skip
    if done:
        levels = [
            np.mean([t.random_recovery for t in done[name].traits]) if name in done else None
            for name in found
        ]
        tick = {"symbol": "line-ns", "line": {"width": 2, "color": "#767d88"}}
        traces.append(style.dots(levels, names, "Random", style.GREY, 16, marker=tick))
    x = {"title": "Recovery (1 is perfect)", "range": [0, 1.24], "tickvals": [0, 0.5, 1]}
    return style.figure(traces, "The methods compared", x, {"title": "", "autorange": "reversed"})


def effects_figure(
    assessment: Assessment, labels: Sequence[str], index: int = 0, picked: int | None = None
) -> Figure:
    """True and predicted effect at each site; with many states, the site's significance."""
    trait, sites = assessment.traits[index], np.arange(len(labels))
    binary = len(trait.truth) == len(labels) and (trait.truth < 0).any()
    truth = trait.truth if binary else trait.true_significance
    estimate = trait.estimate if binary else trait.significance
    reach = 1.4 * float(np.abs(truth).max())
    hover, shade = site_hover(labels), style.colour(assessment.method)
    traces = [
        style.bars(sites, truth, "True", style.FAINT, **hover),
        style.dots(sites, estimate, "Predicted", shade, **hover),
    ]
    y = {
        "title": "Effect Δ" if binary else "Site significance",
        "range": style.held_range(-reach if binary else 0, reach, estimate),
    }
    which = "the trait" if len(assessment.traits) == 1 else f"trait {index + 1}"
    title = f"{style.label(assessment.method)}: each site's effect on {which}"
    return style.figure(traces, title, site_axis(labels), y, **picked_marker(labels, picked))


def ica_figure(assessment: Assessment) -> Figure:
    names = [f"Trait {index + 1}" for index in range(len(assessment.traits))]
    before = [trait.recovery_before_ica for trait in assessment.traits]
    after = [trait.recovery for trait in assessment.traits]
    traces = [
        style.bars(names, values, name, shade, texttemplate="%{y:.2f}", textposition="outside")
        for values, name, shade in (
            (before, "Before ICA", style.FAINT),
            (after, "After ICA", style.colour(assessment.method)),
        )
    ]
    y = {"title": "Recovery", "range": [0, 1.15]}
    return style.figure(traces, "Unmixing the sectors", "Selected trait", y)


def effect_map_figures(
    assessment: Assessment, labels: Sequence[str], index: int = 0, gauge: str = "reference"
) -> list[Figure]:
    """True and predicted Δ by site and state, on one colour scale."""
    trait = assessment.traits[index]
    truth, estimate = (
        in_gauge(by_state(v, len(labels)), gauge) for v in (trait.truth, trait.estimate)
    )
    reach, method = float(np.abs(truth).max()), style.label(assessment.method)
    which = f" on trait {index + 1}" if len(assessment.traits) > 1 else ""
    return [
        _effect_map(truth, labels, f"True effect of each residue{which}", reach),
        _effect_map(estimate, labels, f"Predicted by {method}", reach),
    ]


def _effect_map(effects: Floats, labels: Sequence[str], title: str, reach: float) -> Figure:
    heat = {
        "type": "heatmap",
        "z": effects.T,
        "y": list(SIMULATED_LETTERS[: effects.shape[1]]),
        "zmin": -reach,
        "zmax": reach,
        "colorscale": "RdBu_r",
        "colorbar": {"title": {"text": "Δ"}, "thickness": 12},
    }
    y = {"title": "Residue", "dtick": 1, "tickfont": {"size": 10}}
    return style.figure([heat], title, site_axis(labels), y, 400, showlegend=False)


def prediction_figure(prediction: Prediction, prefix: str = "") -> Figure:
    # The largest predictions are the few pairs inside the sector; the rest are thinned.
    order = np.argsort(-np.abs(prediction.predicted))
    shown = np.r_[order[:400], order[400::10]]
    ends = [prediction.predicted.min(), prediction.predicted.max()]
    x, y = prediction.predicted[shown], prediction.observed[shown]
    traces = [
        style.dots(x, y, "Simulated", style.colour("icod"), 4),
        style.line(ends, ends, "Equal", style.GREY, "dash"),
    ]
    title = f"{prefix}{prediction.name} (r = {prediction.correlation:.3f})"
    return style.figure(traces, title, f"Predicted: {prediction.formula}", "Simulated")


def cube_figure(cube: Cube) -> Figure:
    """The eight sequences of three sites, sized by how common they are, and the direction Δ."""

    def trace(points: Floats, name: str, **more: object) -> style.Trace:
        x, y, z = points.T
        return {"type": "scatter3d", "x": x, "y": y, "z": z, "name": name, **more}

    corners = cube.corners.astype(float)
    edges = [
        point
        for a in corners
        for b in corners
        if (b - a).sum() == np.abs(b - a).sum() == 1
        for point in (a, b, np.full(3, np.nan))
    ]
    arrow = 0.5 + np.outer([-0.62, 0.62], cube.effects)
    traces = [
        trace(np.array(edges), "", mode="lines", line={"color": style.GREY}, showlegend=False,
              hoverinfo="skip"),
        trace(corners, "Sequence (area = share)", mode="markers+text", hoverinfo="text",
              text=["".join(map(str, corner)) for corner in cube.corners], textfont={"size": 15},
              hovertext=[f"{share:.1%}" for share in cube.probabilities],
              marker={"size": 2 + 70 * np.sqrt(cube.probabilities), "color": style.SERIES[0]}),
        trace(arrow, "Direction of Δ", mode="lines", line={"color": style.SERIES[1], "width": 8}),
    ]  # fmt: skip
    axes = {
        f"{axis}axis": {
            "title": {"text": f"Site {n}"},
            "tickvals": [],
            "showline": False,
            "zeroline": False,
            "range": [-0.2, 1.2],
        }
        for n, axis in enumerate("xyz", 1)
    }
    camera = {"eye": {"x": 1.6, "y": 0.9, "z": 0.6}, "center": {"x": 0, "y": 0, "z": -0.18}}
    scene = {**axes, "aspectmode": "cube", "camera": camera}
    return style.figure(
        traces,
        "All eight sequences",
        "",
        "",
        420,
        scene=scene,
        uirevision="cube",
        margin=style.NO_AXES,
    )


def cube_variance_figure(cube: Cube) -> Figure:
    names = ["Sites 1 and 2 together", "Site 3", "Along Δ"]
    shades = [style.FAINT, style.FAINT, style.SERIES[1]]
    trace = style.bars(
        names, cube.variances, "", shades, texttemplate="%{y:.2f}", textposition="outside"
    )
    y = {"title": "Variance (eigenvalue)", "range": [0, 0.58]}
    title = "Variation in each direction"
    return style.figure([trace], title, "Direction (eigenvector)", y, 420, showlegend=False)
