"""The sidebar of Elastic network, and the deformation that it asks for."""

from dataclasses import dataclass

import streamlit as st

from pages.parts import controls, work
from pages.parts.downloads import require_pdz
from pages.parts.uploads import PRIVACY, Upload, upload
from sector_core.family.settings import parse_range
from sector_core.io import pdz
from sector_core.io.download import fetch_structure
from sector_core.io.examples import dhfr_chain
from sector_core.io.structures import read_structure
from sector_core.progress import Progress
from sector_core.structure import elastic
from sector_core.structure.residues import Chain, Structure

_MOTIONS = {
    "dhfr": "DHFR, a normal mode",
    "pdz": "PDZ, binding its ligand",
    "own": "Your structures",
}


@dataclass(frozen=True)
class Choices:
    motion: str
    cutoff: float
    epsilon: float
    mode: int
    residues: str | None
    springs: bool
    own: list[tuple[Upload[Structure], str | None]]  # each structure, and its chain


def sidebar() -> Choices:
    def whole_chain() -> None:
        st.session_state["span"] = ""

    help = "A protein and the change of shape whose energy is the trait."
    motion = controls.menu("Motion", _MOTIONS, "motion", help, on_change=whole_chain)
    own = []
    labels = ("First conformation", "Second conformation (optional)") if motion == "own" else ()
    with st.container():
        for n, label in enumerate(labels, 1):
            slot = upload(f"conformation{n}", read_structure)
            slot.widget(label, f"PDB or mmCIF. With only one, a normal mode moves it. {PRIVACY}")
            with st.container(horizontal=True, wrap=False):
                slot.id_box("Or its id", "A PDB id or UniProt accession.", fetch_structure)
                chain = controls.text("Chain", f"chain{n}", "Its id.", placeholder="First")
            own.append((slot, chain))
    paired = motion == "pdz" or bool(own and own[1][0].value)
    help = "Atoms closer than this are joined by a spring."
    cutoff = controls.slider("Spring cutoff", (6.0, 12.0, 0.5), 7.5, "spring", help, format="%g Å")
    help = "The share by which a mutation weakens the springs at its side chain."
    epsilon = controls.slider("Weakening ε", (0.05, 1.0, 0.05), 0.2, "epsilon", help)
    help = "The ways in which the network vibrates, softest first. Some move only a loose loop."
    mode = controls.slider("Normal mode", (1, 20, 1), 2, "normal_mode", help, disabled=paired)
    default = "{}-{}".format(*pdz.RESIDUES) if motion == "pdz" else "All"
    help = "First and last residue, such as 20-120. Leave out loose ends that flap."
    residues = controls.text("Residue range", "span", help, placeholder=default)
    springs = controls.switch("Show every spring", True, "springs", "Not only the most strained.")
    return Choices(motion, cutoff, epsilon, mode, residues, springs, own)


def _chains(choices: Choices) -> tuple[Chain, Chain | None]:
    if choices.motion == "dhfr":
        return dhfr_chain(), None
    if choices.motion == "pdz":
        require_pdz()
        return pdz.conformation("1BFE"), pdz.conformation("1BE9")
    chains = []
    for slot, name in choices.own:
        slot.settle()
        if slot.value:
            chains.append(slot.value.chain(name) if name else slot.value.chains[0])
    if not chains:
        st.info("Add one structure in the sidebar, or two conformations of the same protein.")
        st.caption(PRIVACY)
        st.stop()
    return chains[0], chains[1] if len(chains) > 1 else None


def deformation(choices: Choices) -> tuple[elastic.Deformation, str]:
    """The deformation, and a few words for it."""
    start, end = _chains(choices)
    span = parse_range(choices.residues) or (pdz.RESIDUES if choices.motion == "pdz" else None)
    key = (start, end, span, choices.cutoff, choices.mode)

    def compute(progress: Progress) -> elastic.Deformation:
        chain = elastic.residue_range(start, *span) if span else start
        if end:
            return elastic.between_conformations(chain, end, choices.cutoff)
        progress("Finding the normal modes", 0.3)
        return elastic.along_normal_mode(chain, choices.mode, choices.cutoff)

    task = work.Task(key, lambda progress: work.SIMULATIONS.get(key, lambda: compute(progress)))
    words = "between the two conformations" if end else f"along normal mode {choices.mode}"
    return work.result("elastic", task), words
