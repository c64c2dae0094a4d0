"""Calibrates the verdict: the deep families, thinned to fewer and fewer sequences."""

import itertools
from dataclasses import replace

import numpy as np

from benchmarks.accuracy import analyses, spearman
from benchmarks.common import print_table
from sector_core.family.analysis import Analysis
from sector_core.family.pipeline import analyze_family

_RANKINGS = ("score", "conservation", "sca", "icod")
_SEQUENCES = (15, 30, 60, 120, 250, 500, 1000, 2000, 4000, 8000, 16_000)
_REPEATS = 3


def thinned(analysis: Analysis, count: int, rng: np.random.Generator) -> Analysis:
    alignment, kept = analysis.alignment, analysis.filtered.rows
    rows = np.append(analysis.anchor.row, rng.permutation(kept)[: count - 1])
    fewer = replace(
        alignment,
        names=tuple(alignment.names[row] for row in rows),
        states=alignment.states[rows],
        rows=alignment.rows and tuple(alignment.rows[row] for row in rows),
    )
    settings = replace(analysis.settings, reference="#1")
    return analyze_family(fewer, analysis.structure, analysis.scan, settings)


def main() -> None:
    rng, records = np.random.default_rng(0), []
    for analysis in analyses().values():
        if analysis.verdict.depth >= 30:
            for count in _SEQUENCES * _REPEATS:
                found = thinned(analysis, count, rng)
                values = [spearman(found, found.scores[name]) for name in _RANKINGS]
                records.append([found.effective_sequences, found.verdict.depth, *values])
    table = np.array(records)
    for column, title, edges in (
        (0, "Effective sequences", (0, 25, 50, 100, 200)),
        (1, "Effective sequences a site", (2, 5, 10, 20, 40, 200)),
    ):
        rows = []
        for low, high in itertools.pairwise(edges):
            inside = table[(table[:, column] >= low) & (table[:, column] < high), 2:]
            negative = f"{(inside[:, -1] < 0).mean():.0%}"
            rows.append([f"{low} to {high}", len(inside), *inside.mean(0).tolist(), negative])
        print_table([title, "Runs", *_RANKINGS, "ICOD negative"], rows)


if __name__ == "__main__":
    main()
