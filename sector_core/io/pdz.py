"""The paper's PDZ results, computed from the example files or read from small stored tables.

The tables let Explore and the lessons work offline. `python -m sector_core.io.pdz` rewrites them.
"""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from sector_core.arrays import Floats
from sector_core.cache import ByteCache
from sector_core.family.analysis import Analysis
from sector_core.family.pipeline import analyze_family
from sector_core.family.settings import from_preset
from sector_core.io.download import fetch_pdz
from sector_core.io.examples import EXAMPLES, load_example
from sector_core.io.export.text import csv_text
from sector_core.io.structures import read_structure
from sector_core.methods.metrics import pearson, ranks
from sector_core.progress import Progress, silent
from sector_core.simulation.settings import SimulationSettings
from sector_core.structure.elastic import Deformation, between_conformations, residue_range
from sector_core.structure.residues import Chain

TABLES = Path(__file__).parent / "stored"
RESIDUES = (314, 389)  # the paper gives L = 76 but no range
GAP_CUTOFFS = (0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5)
PSEUDOCOUNTS = (0.001, 0.005, 0.02, 0.05, 0.1, 0.3, 0.5, 0.8)
CREDIT = EXAMPLES["pdz"].credit
COMPARED = ("icod", "sca", "conservation")


@dataclass(frozen=True, eq=False)
class SiteTable:
    labels: tuple[str, ...]
    columns: dict[str, Floats]


@cache
def stored_table(name: str) -> SiteTable:
    """One of "effects" and "rankings"."""
    header, *rows = csv.reader((TABLES / f"pdz_{name}.csv").read_text().splitlines())
    values = np.array([row[1:] for row in rows], dtype=float)
    return SiteTable(tuple(row[0] for row in rows), dict(zip(header[1:], values.T, strict=True)))


def elastic_settings(**changes: Any) -> SimulationSettings:
    """Selection on the elastic energy of PDZ."""
    effects = tuple(stored_table("effects").columns["effect"].tolist())
    return SimulationSettings(length=len(effects), effects=effects, **changes)


@cache
def conformation(entry: str) -> Chain:
    """Chain A of "1BFE" (free) or "1BE9" (bound)."""
    return read_structure(fetch_pdz(entry)).chain("A")


def binding() -> Deformation:
    """The paper's elastic network, and its move on binding the ligand."""
    free = residue_range(conformation("1BFE"), *RESIDUES)
    return between_conformations(free, conformation("1BE9"))


def paper_analysis(stages: ByteCache | None = None, **changes: float) -> Analysis:
    files = load_example("pdz")
    settings = from_preset("paper", shuffles=0, **EXAMPLES["pdz"].settings, **changes)
    return analyze_family(files.alignment, files.structure, files.scan, settings, cache=stages)


def scan_setting(
    setting: str, values: tuple[float, ...], progress: Progress = silent
) -> dict[str, dict[str, list[float]]]:
    """As "max_gap" or "pseudocount" varies: each method's TP rate, and its correlation with
    the scan and with conservation.
    """
    stages = ByteCache(2e8)
    curves: dict[str, dict[str, list[float]]] = {"rate": {}, "pearson": {}, "conservation": {}}
    for done, value in enumerate(values):
        progress("Analysing PDZ", done / len(values))
        analysis = paper_analysis(stages, **{setting: value})
        scan = analysis.experiment
        assert scan is not None
        for name in COMPARED:
            agreement = scan.agreement(analysis.scores[name])
            curves["rate"].setdefault(name, []).append(agreement.hits / scan.size)
            curves["pearson"].setdefault(name, []).append(agreement.pearson)
            kinship = pearson(analysis.scores[name], analysis.scores["conservation"])
            curves["conservation"].setdefault(name, []).append(kinship)
        curves["rate"].setdefault("random", []).append(scan.chance)
    return curves


def computed_tables() -> dict[str, SiteTable]:
    move = binding()
    analysis = paper_analysis()
    assert analysis.experiment is not None
    rankings = {name: analysis.scores[name] for name in COMPARED}
    return {
        "effects": SiteTable(move.network.chain.labels, {"effect": move.effects(0.2)}),
        "rankings": SiteTable(
            analysis.sites.labels, rankings | {"scan_rank": ranks(analysis.experiment.effects)}
        ),
    }


if __name__ == "__main__":
    for _name, _table in computed_tables().items():
        _rows = zip(_table.labels, *(c.tolist() for c in _table.columns.values()), strict=True)
        (TABLES / f"pdz_{_name}.csv").write_text(csv_text(["site", *_table.columns], _rows))
