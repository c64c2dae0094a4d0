"""`sector inspect` and `sector analyze`."""

import json
from dataclasses import dataclass
from pathlib import Path

from sector_core.alphabet import GAP
from sector_core.api import alignment_source, save, structure_source
from sector_core.cache import ByteCache
from sector_core.commands.console import printable, progress_bar, say
from sector_core.errors import InputError
from sector_core.family.cost import expected_cost
from sector_core.family.pipeline import analyze_family, prepare
from sector_core.family.settings import RANKINGS, FamilySettings
from sector_core.io.alignments import read_alignment
from sector_core.io.export.folder import check_destination
from sector_core.io.export.text import FORMAT_VERSION
from sector_core.io.scans import read_scan
from sector_core.io.structures import read_structure


@dataclass(frozen=True)
class Inputs:
    alignment: str
    structure: str | None
    scan: Path | None
    scan_column: str | None
    format: str | None
    part: str | None


def inspect_alignment(given: str, format: str | None, part: str | None, as_json: bool) -> None:
    with progress_bar() as progress:
        alignment = read_alignment(alignment_source(given, progress), format=format, part=part)
    facts = {
        "format": alignment.format,
        "sequences": len(alignment.names),
        "columns": alignment.match_columns,
        "low_coverage_columns": alignment.states.shape[1] - alignment.match_columns,
        "gaps": round(float((alignment.states == GAP).mean()), 4),
        "first_row": alignment.names[0],
    }
    if as_json:
        print(json.dumps({"format_version": FORMAT_VERSION, **facts, "notes": alignment.notes}))
    else:
        lines = [f"{name.replace('_', ' ')}: {value}" for name, value in facts.items()]
        print(printable("\n".join([*lines, *alignment.notes])))


def analyze_to_folder(
    inputs: Inputs, settings: FamilySettings, ranking: str, out: Path, force: bool
) -> None:
    check_destination(out, force)
    rankings = [name for name in RANKINGS if inputs.structure or name != "score_structure"]
    if ranking not in rankings:
        raise InputError(f"With these inputs, rank by one of: {', '.join(rankings)}.")
    if not inputs.scan and (inputs.scan_column or settings.scan_offset or settings.scan_damaging):
        raise InputError("A scan was described but none given. Add --dms FILE.")
    with progress_bar() as progress:
        source = alignment_source(inputs.alignment, progress)
        alignment = read_alignment(source, format=inputs.format, part=inputs.part)
        structure = scan = None
        if inputs.structure is not None:
            structure = read_structure(structure_source(inputs.structure, progress))
        if inputs.scan:
            scan = read_scan(inputs.scan, column=inputs.scan_column)
        stages = ByteCache(2e8)
        depth, sites = prepare(alignment, structure, settings, stages)[1].states.shape
        cost = expected_cost(depth, sites, settings)
        if cost.is_long:
            say(f"{depth:,} sequences at {sites:,} sites: expect {cost}. {cost.advice}")
        analysis = analyze_family(alignment, structure, scan, settings, progress, stages)
        progress("Writing", 1)
        save(analysis, out, ranking, force)
    lines = [note for notes in analysis.notes.values() for note in notes]
    lines += ["", analysis.verdict.text, analysis.sector_text, analysis.headline(ranking)]
    if measured := analysis.experiment:
        for name, values in analysis.scores.items():
            found = measured.agreement(values)
            lines.append(
                f"  {RANKINGS[name]}: {found.hits} of the scan's top {measured.size}, "
                f"Spearman {found.spearman:.2f}"
            )
    for warning in analysis.warnings:
        say(f"Warning: {warning}")
    print(printable("\n".join([*lines, f"Wrote {out}. Open {out / 'report.html'}."])))
