"""Short tables for reading, shared by the page and the report."""

from collections.abc import Mapping

import numpy as np

from sector_core.arrays import Floats
from sector_core.family.analysis import Analysis
from sector_core.family.experiment import Experiment
from sector_core.plots import style


def top_site_rows(analysis: Analysis, ranking: str) -> list[dict[str, object]]:
    order = np.argsort(-analysis.scores[ranking], stable=True)[: analysis.settings.sector_size]
    return [
        {"Site": analysis.sites.labels[site]}
        | {style.label(name): float(values[site]) for name, values in analysis.scores.items()}
        for site in order
    ]


def sector_rows(analysis: Analysis) -> list[dict[str, str]]:
    rows = []
    for number in range(1, analysis.sectors.count + 1):
        members = np.sort(analysis.sectors.sites(number))
        names = ", ".join(analysis.sites.labels[site] for site in members)
        rows.append({"Sector": str(number), "Sites": names})
        if analysis.structure:
            found = analysis.contiguity(members)
            rows[-1]["Contacts in 3D"] = (
                f"{found.contacts} (random: {found.expected:.1f}; p = {found.p_value:.3f})"
                if found
                else "Too few sites"
            )
    return rows


def overlap_rows(analysis: Analysis, published: list[set[str]]) -> list[dict[str, str]]:
    rows = []
    for number, positions in enumerate(published, 1):
        sector, shared = analysis.overlap(positions)
        rows.append(
            {
                "Published sector": f"{number} ({len(positions)} sites)",
                "Closest here": f"{sector} ({len(analysis.sectors.sites(sector))} sites)",
                "Published sites found": f"{shared} ({shared / len(positions):.0%})",
            }
        )
    return rows


def agreement_rows(experiment: Experiment, scores: Mapping[str, Floats]) -> list[dict[str, str]]:
    """A table of every ranking's agreement with the scan, then what chance gives."""
    hits = f"Hits in top {experiment.size}"
    rows = []
    for name, values in scores.items():
        found = experiment.agreement(values)
        numbers = {"Pearson": found.pearson, "Spearman": found.spearman, "AUC": found.auc}
        rows.append(
            {"Method": style.label(name), hits: str(found.hits)}
            | {key: f"{value:.2f}" for key, value in numbers.items()}
        )
    expected = f"{experiment.chance * experiment.size:.1f}"
    return [*rows, dict(zip(rows[0], ("Random", expected, "0.00", "0.00", "0.50"), strict=True))]
