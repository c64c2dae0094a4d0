"""Rankings against a mutational scan."""

from collections.abc import Mapping, Sequence

import numpy as np

from sector_core.arrays import Floats
from sector_core.family.experiment import Experiment
from sector_core.plots import style
from sector_core.plots.site_axis import site_hover
from sector_core.plots.style import Figure
from sector_core.plots.sweeps import curves_figure


def true_positive_figure(experiment: Experiment, scores: Mapping[str, Floats]) -> Figure:
    counts = np.arange(1.0, experiment.measured.sum() + 1)
    curves = {name: experiment.precision_curve(values) for name, values in scores.items()}
    curves["random"] = np.full(len(counts), experiment.chance)
    title = f"Finding the scan's top {experiment.size}"
    return curves_figure(counts, curves, title, "Sites predicted", "TP rate")


def scatter_figure(
    experiment: Experiment,
    ranking: str,
    scores: Floats,
    labels: Sequence[str],
    picked: int | None = None,
    y_title: str = "Measured harm",
) -> Figure:
    predicted, effects = experiment.predicted(scores), experiment.effects
    rest = experiment.measured & ~predicted & ~experiment.important
    series = [*style.outcomes(experiment.important, predicted), ("Other", style.GREY, rest)]
    symbols = ("circle", "square", "diamond", "circle-open")
    traces = [
        style.dots(scores[chosen], effects[chosen], name, shade, 8, marker={"symbol": symbol},
                   **site_hover(labels, chosen))
        for (name, shade, chosen), symbol in zip(series, symbols, strict=True)
    ]  # fmt: skip
    if picked is not None:
        ring = {"symbol": "circle-open", "line": {"width": 3}}
        point = scores[[picked]], effects[[picked]]
        traces.append(style.dots(*point, "Picked", style.PICKED, 18, marker=ring, hoverinfo="skip"))
    title = f"{style.label(ranking)} against the scan"
    return style.figure(traces, title, style.label(ranking), y_title, 420)


def setting_figures(
    setting: str, values: Sequence[float], curves: Mapping[str, Mapping[str, Sequence[float]]]
) -> list[Figure]:
    """TP rate and correlation with the scan, as one setting varies."""
    return [
        curves_figure(values, curves["rate"], "The scan's top 20 found", setting, "TP rate", True),
        curves_figure(
            values, curves["pearson"], "Against the scan", setting, "Pearson correlation", True
        ),
    ]
