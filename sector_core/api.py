"""From files to a table, a view and a results folder, each in one call."""

import os
from pathlib import Path
from typing import Any

from sector_core.family.alignment import Alignment
from sector_core.family.analysis import Analysis
from sector_core.family.pipeline import analyze_family
from sector_core.family.scan import Scan
from sector_core.family.settings import from_preset
from sector_core.io.alignments import read_alignment
from sector_core.io.download import fetch_pfam, fetch_structure, is_structure_id
from sector_core.io.download.pfam import is_pfam_id
from sector_core.io.examples import EXAMPLES, load_example
from sector_core.io.export.bundle import result_files
from sector_core.io.export.folder import write_folder, zipped
from sector_core.io.scans import read_scan
from sector_core.io.source import Source, SourceLike
from sector_core.io.structures import read_structure
from sector_core.plots.colourings import family_scene
from sector_core.plots.scene import to_py3dmol
from sector_core.progress import Progress, silent
from sector_core.structure.residues import Structure


def alignment_source(given: SourceLike, progress: Progress = silent) -> Source:
    """A file, or else a Pfam accession."""
    if isinstance(given, str) and is_pfam_id(given) and not Path(given).is_file():
        return fetch_pfam(given, progress=progress)
    return Source.of(given)


def structure_source(given: SourceLike, progress: Progress = silent) -> Source:
    """A file, or else a PDB id or UniProt accession."""
    if isinstance(given, str) and is_structure_id(given) and not Path(given).is_file():
        return fetch_structure(given, progress)
    return Source.of(given)


def analyze(
    alignment: Alignment | SourceLike,
    structure: Structure | SourceLike | None = None,
    scan: Scan | SourceLike | None = None,
    *,
    preset: str = "default",
    part: str | None = None,
    **settings: Any,
) -> Analysis:
    """Score the sites of an alignment and find its sectors.

    Each input is a path or something already read; a structure or an alignment may also be an
    id to download. `part` chooses among several alignments in one file. `settings` are the
    fields of `FamilySettings`, such as `pseudocount`.
    """
    chosen = from_preset(preset, **settings)
    if not isinstance(alignment, Alignment):
        alignment = read_alignment(alignment_source(alignment), part=part)
    if not isinstance(structure, Structure | None):
        structure = read_structure(structure_source(structure))
    if not isinstance(scan, Scan | None):
        scan = read_scan(scan)
    return analyze_family(alignment, structure, scan, chosen)


def analyze_example(name: str, *, preset: str = "default", **settings: Any) -> Analysis:
    """Analyse "dhfr", "s1a" or "rhomboid", which are there offline, or "pdz"."""
    files = load_example(name)
    settings = {**EXAMPLES[name].settings, **settings}
    return analyze(files.alignment, files.structure, files.scan, preset=preset, **settings)


def view(analysis: Analysis, ranking: str = "score", paint: str = "top") -> Any:
    """A py3Dmol view, painted by the "top" sites, the "sectors", or agreement with the "scan"."""
    return to_py3dmol(family_scene(analysis, ranking, paint))


def folder_files(analysis: Analysis, ranking: str = "score") -> dict[str, bytes]:
    """The result files, and a zip of them."""
    files = result_files(analysis, ranking)
    return files | {"results.zip": zipped(files)}


def save(
    analysis: Analysis, folder: str | os.PathLike[str], ranking: str = "score", force: bool = False
) -> None:
    """Write what `sector analyze` writes. Only `force` replaces earlier results."""
    write_folder(folder_files(analysis, ranking), Path(folder).expanduser(), force)
