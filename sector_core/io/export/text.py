"""Tables and sequences as text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from sector_core.alphabet import GAP, decode, encode
from sector_core.simulation.effects import SIMULATED_LETTERS, site_significance
from sector_core.simulation.ensemble import resample
from sector_core.simulation.run import Simulation

FORMAT_VERSION = 1


def csv_text(header: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator="\n")
    writer.writerow(map(_cell, header))
    writer.writerows(map(_cell, row) for row in rows)
    return buffer.getvalue()


def columns_csv(columns: Mapping[str, Sequence[object]]) -> str:
    """A table, with the format version as its last column."""
    rows = ([*row, FORMAT_VERSION] for row in zip(*columns.values(), strict=True))
    return csv_text([*columns, "format_version"], rows)


def records_csv(records: Sequence[Mapping[str, object]]) -> str:
    return columns_csv({key: [record[key] for record in records] for key in records[0]})


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.8g}" if math.isfinite(value) else ""
    text = "" if value is None else str(value)
    # A spreadsheet would run these as formulas. A negative number is no formula.
    risky = text.lstrip()[:1] in ("=", "+", "-", "@") and not re.fullmatch(
        r"-[\d.]+[A-Za-z]?", text
    )
    return f"'{text}" if risky else text


def ensemble_files(simulation: Simulation, count: int = 10_000) -> dict[str, bytes]:
    """A simulated ensemble as FASTA, resampled by weight, with its true effects.

    Two states are written L (reference) and K. With 21, the last state is the gap.
    """
    settings = simulation.settings
    sequences = simulation.sample.sequences
    if settings.sampler != "tree":  # whose leaves have equal weights already
        rng = np.random.default_rng([settings.seed, 2])
        sequences = resample(simulation.sample, min(count, len(sequences)), rng)
    letters = encode(SIMULATED_LETTERS)[: settings.states]
    # The first row serves as the reference, and a gap in it would cost that site.
    first = np.where(letters[sequences[0]] == GAP, 0, sequences[0])
    rows = [decode(letters[row]) for row in (first, *sequences[1:])]
    fasta = "".join(f">simulated_{number}\n{row}\n" for number, row in enumerate(rows, 1))
    effects = [
        {"trait": number, "position": site + 1, "significance": float(significance[site])}
        | dict(zip((f"delta_{c}" for c in decode(letters)), row.tolist(), strict=True))
        for number, trait in enumerate(simulation.traits, 1)
        for significance in [site_significance(trait.effects)]
        for site, row in enumerate(trait.effects)
    ]
    # One value a site, which "Your alignment" reads as a scan.
    total = np.linalg.norm([site_significance(t.effects) for t in simulation.traits], axis=0)
    scan = csv_text(["position", "importance"], enumerate(total.tolist(), 1))
    files = {"ensemble.fasta": fasta, "true_effects.csv": records_csv(effects)}
    return {name: text.encode() for name, text in (files | {"true_scan.csv": scan}).items()}
