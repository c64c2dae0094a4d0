"""Scripts and annotations for PyMOL, ChimeraX and Jalview.

Only letters and digits from the user's files reach them, so a name cannot become a command.
"""

import re

import numpy as np

from sector_core.family.analysis import Analysis
from sector_core.io.export.text import FORMAT_VERSION
from sector_core.plots import style
from sector_core.plots.colourings import family_sites

_HEADER = f"# Sector Explorer, format {FORMAT_VERSION}."


def _groups(analysis: Analysis, ranking: str) -> list[tuple[str, str, list[str]]]:
    """Name, colour and residue labels of the sectors, then of the top sites."""
    sites, groups = analysis.sites, []
    for name, shade, chosen in family_sites(analysis, paint="sectors") + family_sites(
        analysis, ranking
    ):
        labels = [sites.positions[i] for i in np.flatnonzero(chosen & (sites.chain_index >= 0))]
        labels = [label for label in labels if re.fullmatch(r"-?\d+[A-Za-z]?", label)]
        if labels:
            groups.append((name.lower().replace(" ", "_"), shade, labels))
    return groups


def _script(chain: str, lines: list[str]) -> str:
    if not re.fullmatch(r"[A-Za-z0-9]+", chain):
        lines = [lines[0], "# The chain's id cannot be written in a command. Use the B-factors."]
    return "\n".join([f"{_HEADER} Open this file from its own folder.", *lines, ""])


def pymol_script(analysis: Analysis, ranking: str, chain: str, structure_file: str) -> str:
    lines = [f"load {structure_file}, protein", "hide everything", "show cartoon"]
    lines += ["bg_color white", "set ignore_case_chain, off", "color gray80"]
    for name, shade, labels in _groups(analysis, ranking):
        residues = "+".join(labels).replace("-", "\\-")
        lines.append(f"select {name}, protein and polymer and chain {chain} and resi {residues}")
        colour = f"color 0x{shade[1:]}, {name}"
        shown = [colour, f"show spheres, {name} and name CA"]
        lines += shown if name == "top_sites" else [f"# {colour}"]
    lines += ["# spectrum b, blue_white_red", "deselect", f"orient protein and chain {chain}"]
    return _script(chain, lines)


def chimerax_script(analysis: Analysis, ranking: str, chain: str, structure_file: str) -> str:
    lines = [f"open {structure_file}", "hide atoms", "cartoon", "set bgColor white"]
    lines.append("color lightgray")
    for name, shade, labels in _groups(analysis, ranking):
        lines.append(f"name frozen {name} protein & /{chain}:{','.join(labels)}")
        colour = f"color {name} {shade}"
        shown = [colour, f"show {name} atoms", f"style {name} sphere"]
        lines += shown if name == "top_sites" else [f"# {colour}"]
    return _script(chain, [*lines, "# color bfactor", f"view /{chain}"])


def jalview_annotations(analysis: Analysis) -> str:
    """One graph for each ranking and a row of sectors, by the file's own columns."""
    columns = analysis.sites.columns

    def row(cells: list[str]) -> str:
        placed = dict(zip(columns.tolist(), cells, strict=True))
        return "|".join(placed.get(column, "") for column in range(1, columns.max() + 1))

    lines = ["JALVIEW_ANNOTATION", _HEADER]
    for name, values in analysis.scores.items():
        title = style.label(name)
        lines.append(f"BAR_GRAPH\t{title}\t{title}\t{row([f'{v:.4f}' for v in values])}")
        lines.append(f"COLOUR\t{title}\t{style.colour(name)[1:]}")
    members = [f"s{sector}" if sector else "" for sector in analysis.sectors.membership]
    return "\n".join([*lines, f"NO_GRAPH\tSector\tCoevolving sector\t{row(members)}", ""])
