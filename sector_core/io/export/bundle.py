"""Every file of a family's results: the same from the page and from the command line."""

import json
from dataclasses import asdict
from importlib.metadata import version
from typing import Any

import numpy as np

from sector_core.family.analysis import Analysis
from sector_core.family.settings import MATRICES
from sector_core.io.export import scripts
from sector_core.io.export.report import family_report
from sector_core.io.export.text import FORMAT_VERSION, columns_csv, csv_text
from sector_core.io.structures import with_b_factors
from sector_core.version import __version__

_LIBRARIES = ("numpy", "scipy", "numba", "scikit-learn", "biopython", "gemmi")


def summary(analysis: Analysis, ranking: str = "score") -> dict[str, Any]:
    """Settings, versions, input hashes and findings: enough to repeat the run."""
    anchor, positions, sectors = analysis.anchor, analysis.sites.positions, analysis.sectors
    given = {
        "alignment": analysis.alignment,
        "structure": analysis.structure,
        "scan": analysis.scan,
    }
    inputs = {k: {"name": v.source, "sha256": v.sha256} for k, v in given.items() if v}
    inputs["alignment"] |= {"format": analysis.alignment.format, "part": analysis.alignment.part}
    order = np.argsort(-analysis.scores[ranking], stable=True)[: analysis.settings.sector_size]
    found: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "versions": {"sector-explorer": __version__} | {n: version(n) for n in _LIBRARIES},
        "inputs": inputs,
        "settings": asdict(analysis.settings),
        "reference": {"name": anchor.name, "row": anchor.row + 1},
        "sequences": len(analysis.filtered.rows),
        "sites": len(analysis.sites),
        "verdict": asdict(analysis.verdict),
        "warnings": analysis.warnings,
        "ranking": ranking,
        "top_sites": [positions[site] for site in order],
        "sectors": [],
        "notes": analysis.notes,
    }
    for number in range(1, sectors.count + 1):
        touching = analysis.contiguity(sectors.sites(number))
        members = [positions[site] for site in sectors.sites(number)]
        found["sectors"].append({"sites": members, "contiguity": touching and asdict(touching)})
    if analysis.null:
        found["shuffles"] = analysis.null["sca"].shuffles
        found["significant_modes"] = {n: x.significant_modes for n, x in analysis.null.items()}
    if anchor.chain and anchor.match:
        found["structure"] = {
            "chain": anchor.chain.name,
            "identity": anchor.match.identity,
            "coverage": analysis.coverage,
            "unmapped": analysis.unmapped,
        }
    if analysis.scan and (scan := analysis.experiment):
        found["scan"] = {
            "column": analysis.scan.column,
            "offset": scan.offset,
            "damaging": scan.damaging,
            "top": scan.size,
            "random_hits": scan.chance * scan.size,
            "agreement": {n: asdict(scan.agreement(v)) for n, v in analysis.scores.items()},
        }
    return found


def result_files(analysis: Analysis, ranking: str = "score") -> dict[str, bytes]:
    """`ranking` is the one that the report, the scripts and the B-factors show."""
    analysis.top(ranking)  # refuses an unknown ranking
    sites = analysis.sites
    texts = {
        "sites.csv": columns_csv(analysis.columns()),
        "summary.json": json.dumps(summary(analysis, ranking), indent=2) + "\n",
        "jalview.txt": scripts.jalview_annotations(analysis),
    }
    spectra = {"mode": list(range(1, len(sites) + 1))}
    for name in MATRICES:
        result = analysis.results[name]
        rows = ([p, *row] for p, row in zip(sites.positions, result.matrix.tolist(), strict=True))
        corner = f"position (format {FORMAT_VERSION})"
        texts[f"matrices/{name}.csv"] = csv_text([corner, *sites.positions], rows)
        spectra[name] = result.eigenvalues.tolist()
        if analysis.null:
            spectra[f"{name}_null_low"] = analysis.null[name].lower.tolist()
            spectra[f"{name}_null_high"] = analysis.null[name].upper.tolist()
    texts["spectra.csv"] = columns_csv(spectra)
    if analysis.structure and (chain := analysis.anchor.chain):
        # From 1 to 99, so that 0 is left to mean "not analysed".
        values = analysis.scores[ranking]
        scaled = 1 + 98 * (values - values.min()) / (np.ptp(values) or 1)
        by_label = {sites.positions[i]: scaled[i] for i in np.flatnonzero(sites.chain_index >= 0)}
        suffix, text = with_b_factors(analysis.structure, chain.name, by_label)
        file = f"structure.{suffix}"
        texts[file] = text
        texts["pymol.pml"] = scripts.pymol_script(analysis, ranking, chain.name, file)
        texts["chimerax.cxc"] = scripts.chimerax_script(analysis, ranking, chain.name, file)
    files = {name: text.encode() for name, text in texts.items()}
    return files | {"report.html": family_report(analysis, ranking)}
