"""The settings of Your alignment."""

from typing import Any

import streamlit as st

from pages.parts import controls
from sector_core.family.cost import APPROXIMATE_FROM
from sector_core.family.settings import MATRICES, PRESETS, FamilySettings, from_preset

_PSEUDOCOUNTS = (0.001, 0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 0.8)


def _share(label: str, value: float, key: str, help: str, **more: Any) -> float:
    span = more.pop("span", (0, 100, 5))
    return controls.slider(label, span, round(100 * value), key, help, format="%d%%", **more) / 100


def sidebar() -> dict[str, Any]:
    """What was chosen, to be checked by `settings` where a fault can be shown."""
    default = PRESETS["default"]
    top = st.container()
    with st.expander("Reference and filters"):
        help = "15% gaps, Λ = 0.02, no weights and no sequence filter."
        paper = controls.switch("The paper's protocol", False, "paper", help)
        chosen: dict[str, Any] = {
            "reference": controls.text(
                "Reference row",
                "reference",
                "Its name, or #3 for the third.",
                placeholder="Automatic",
            ),
            "chain": controls.text("Chain", "chain", "Of the structure.", placeholder="Automatic"),
            "site_range": controls.text(
                "Range of sites",
                "sites",
                "Such as 20-180, to analyse one domain.",
                placeholder="All",
            ),
        }
        help = "Sequences with more gaps are dropped."
        protocol: dict[str, Any] = {
            "max_sequence_gap": _share(
                "Most gaps in a sequence",
                default.max_sequence_gap,
                "row_gaps",
                help,
                disabled=paper,
            )
        }
        help = "Sequences less like the reference are dropped."
        protocol["min_identity"] = _share("Least identity", 0, "min_identity", help, disabled=paper)
        help = "Near-copies share one vote."
        protocol["weighted"] = controls.switch(
            "Weight sequences", True, "weights", help, disabled=paper
        )
        help = "Sequences more alike than this count as near-copies."
        chosen["identity"] = _share(
            "Near-copies above", default.identity, "identity", help, span=(50, 95, 5)
        )
        help = f"Quicker past {APPROXIMATE_FROM:,} sequences, at a small cost in accuracy."
        chosen["approximate_weights"] = controls.switch(
            "Approximate weights", False, "approximate", help
        )
    with top:
        help = "The share of random residues blended in, so that rare ones do not dominate."
        protocol["pseudocount"] = controls.steps(
            "Pseudocount Λ", _PSEUDOCOUNTS, default.pseudocount, "blend", help, disabled=paper
        )
        help = "Columns with more gaps are dropped."
        protocol["max_gap"] = _share("Gap cutoff", default.max_gap, "gaps", help, disabled=paper)
        chosen["sector_size"] = controls.sector_size("top", "How many of the top sites to mark.")
    with st.expander("Sectors and uncertainty"):
        help = "The matrix whose top modes are unmixed into sectors."
        matrices = {"sca": MATRICES["sca"]} | MATRICES
        chosen["sector_matrix"] = controls.menu("Sectors from", matrices, "sector_matrix", help)
        counts = {0: "Automatic"} | {n: str(n) for n in range(1, 9)}
        help = "Automatic takes the significant modes, up to three."
        chosen["sectors"] = controls.menu("Number of sectors", counts, "sectors", help) or None
        help = "A site joins a sector if it lies past this quantile of a fitted distribution."
        chosen["sector_cutoff"] = _share(
            "Cutoff", default.sector_cutoff, "cutoff", help, span=(80, 99, 1)
        )
        help = "Redraws the sequences 50 times, for intervals and how often a site stays on top."
        chosen["bootstrap"] = 50 * controls.switch("Bootstrap", False, "bootstrap", help)
    with st.expander("Scan numbering and sign"):
        help = "Added to the scan's numbers to give the sites' positions."
        chosen["scan_offset"] = controls.whole_number(
            "Offset", (-99_999, 99_999), None, "offset", help, placeholder="Automatic"
        )
        ends = {"": "Automatic", "low": "Low scores", "high": "High scores"}
        help = "Fitness scores are low for harm; ΔΔG is often high."
        chosen["scan_damaging"] = controls.menu("Harm shows as", ends, "harm", help) or None
    return chosen | ({"preset": "paper"} if paper else protocol)


def settings(chosen: dict[str, Any], example: dict[str, Any]) -> FamilySettings:
    given = {name: value for name, value in chosen.items() if value is not None}
    return from_preset(**(example | given))
