"""Every ranking against the mutational scans of 11 families, and sectors against published ones."""

import itertools

import numpy as np

from benchmarks.common import families, print_table
from sector_core.api import analyze, analyze_example
from sector_core.family.analysis import Analysis
from sector_core.family.importance import WEIGHTS, combine
from sector_core.io.examples import EXAMPLES, published_sectors

_GRID = (0, 0.5, 1, 2, 3)


def analyses() -> dict[str, Analysis]:
    return {
        row["family"]: analyze(
            files.alignment,
            files.structure,
            files.scan,
            reference=row["reference"],
            scan_damaging=row["damaging"],
            shuffles=0,
        )
        for row, files in families()
    }


def spearman(analysis: Analysis, scores: np.ndarray) -> float:
    assert analysis.experiment is not None
    return analysis.experiment.agreement(scores).spearman


def left_out(found: dict[str, Analysis], score: str) -> list[float]:
    """Each family's Spearman, with the parts' weights chosen on the other ten."""
    parts = WEIGHTS[score]
    grid = [w for w in itertools.product(_GRID, repeat=len(parts)) if any(w)]
    table = np.array(
        [
            [
                spearman(a, combine(a.parts, dict(zip(parts, w, strict=True))))
                for a in found.values()
            ]
            for w in grid
        ]
    )
    return [float(table[(table.sum(1) - column).argmax(), i]) for i, column in enumerate(table.T)]


def main() -> None:
    found = analyses()
    names = list(found["PDZ"].scores)
    table = np.array([[spearman(a, a.scores[name]) for name in names] for a in found.values()])
    rows: list[list[object]] = [
        [family, f"{analysis.verdict.depth:.1f}", *values]
        for (family, analysis), values in zip(found.items(), table.tolist(), strict=True)
    ]
    rows.append(["Mean", "", *(f"{value:.3f}" for value in table.mean(0))])
    print_table(["Family", "Depth", *names], rows)
    print()
    for score in WEIGHTS:
        values = left_out(found, score)
        print(f"{score}, each family left out: mean {np.mean(values):.3f}, least {min(values):.2f}")
    pdz = found["PDZ"]
    assert pdz.experiment is not None
    print(
        "PDZ, top 20:", {name: pdz.experiment.agreement(v).hits for name, v in pdz.scores.items()}
    )

    rows = []
    for name in ("s1a", "rhomboid", "dhfr"):
        published = published_sectors(name)
        analysis = analyze_example(name, sectors=len(published), shuffles=0)
        shared, total = [analysis.overlap(p)[1] for p in published], sum(map(len, published))
        each = ", ".join(f"{n} of {len(p)}" for n, p in zip(shared, published, strict=True))
        named = int((analysis.sectors.membership > 0).sum())
        rows.append(
            [
                EXAMPLES[name].title,
                each,
                f"{sum(shared)} of {total} ({sum(shared) / total:.0%})",
                named,
            ]
        )
    print_table(["Example", "Found in each sector", "In all", "Sites named"], rows)


if __name__ == "__main__":
    main()
