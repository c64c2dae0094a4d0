"""Where Your alignment gets its files: an example, or uploads, pasted text and ids."""

from dataclasses import dataclass

import streamlit as st

from pages.parts import controls
from pages.parts.downloads import require_pdz
from pages.parts.uploads import PRIVACY, Upload, upload
from sector_core.family.alignment import Alignment
from sector_core.family.scan import Scan
from sector_core.io.alignments import FORMATS, read_alignment
from sector_core.io.download import fetch_pfam, fetch_structure
from sector_core.io.download.pfam import KINDS
from sector_core.io.examples import EXAMPLES, FamilyFiles, load_example
from sector_core.io.scans import read_scan
from sector_core.io.source import Source
from sector_core.io.structures import read_structure
from sector_core.io.tables import Table, read_table
from sector_core.structure.residues import Structure

OWN = "own"


# These controls name things in one file, and mean nothing in the next.
def _forget_scan() -> None:
    st.session_state.update(offset=None, harm="")


def _forget_structure() -> None:
    st.session_state.update(chain="", sites="", offset=None, residue=None)


def _forget_alignment() -> None:
    _forget_structure()
    st.session_state["reference"] = ""


def _forget_all() -> None:
    _forget_alignment()
    _forget_scan()


def _use_own() -> None:
    if st.session_state.get("data") != OWN:
        _forget_all()
        st.session_state["data"] = OWN


@dataclass(frozen=True)
class Inputs:
    chosen: str
    alignment: Upload[Alignment]
    structure: Upload[Structure]
    scan: Upload[Scan]
    metadata: Upload[Table]

    def files(self) -> FamilyFiles:
        """The files to analyse. If there are none yet, the page ends with what to do."""
        if self.chosen != OWN:
            if self.chosen == "pdz":
                require_pdz()
            return load_example(self.chosen)
        with st.container():
            for slot in (self.alignment, self.structure, self.scan, self.metadata):
                slot.settle()
        if self.alignment.value is None:
            st.info("Add an alignment in the sidebar. A structure and a scan are optional.")
            st.caption(PRIVACY)
            st.stop()
        optional = (self.structure.value, self.scan.value, self.metadata.value)
        return FamilyFiles(self.alignment.value, *optional)


def sidebar() -> Inputs:
    options = {key: f"Example: {example.title}" for key, example in EXAMPLES.items()}
    help = "An example, or the files that you add below."
    chosen = controls.menu(
        "Data", options | {OWN: "Your files"}, "data", help, on_change=_forget_all
    )
    inputs = Inputs(
        chosen,
        upload("alignment", read_alignment, _use_own, _forget_alignment),
        upload("structure", read_structure, _use_own, _forget_structure),
        upload("scan", read_scan, _use_own, _forget_scan),
        upload("metadata", read_table, _use_own),
    )
    formats = "FASTA, A2M, A3M, Stockholm, Clustal, PHYLIP, NEXUS or MSF; plain, gzip or zip."
    inputs.alignment.widget("Alignment", f"{formats} {PRIVACY}")
    inputs.structure.widget("Structure (optional)", "PDB or mmCIF, measured or predicted.")
    with st.expander("Paste, fetch, scan, metadata"):
        _more_inputs(inputs)
    return inputs


def _more_inputs(inputs: Inputs) -> None:
    state = st.session_state

    def pasted() -> None:
        if state["pasted"].strip():
            inputs.alignment.offer(Source("pasted text", state["pasted"].encode(errors="replace")))

    st.text_area(
        "Paste an alignment", key="pasted", on_change=pasted, help="In any of the formats."
    )
    st.selectbox(
        "Alignment format",
        FORMATS,
        index=None,
        placeholder="From the content",
        key="format",
        help="Reads the latest alignment again, if the format was judged wrongly.",
        on_change=lambda: inputs.alignment.reread(format=state["format"]),
    )
    help = "The seed is small and curated; full and uniprot are deep."
    kind = st.radio("Pfam alignment", KINDS, 1, horizontal=True, help=help)
    inputs.alignment.id_box(
        "Pfam accession",
        "Such as PF00595.",
        lambda name, progress: fetch_pfam(name, kind, progress),
    )
    help = "A PDB id such as 1BE9, or a UniProt accession for its AlphaFold model."
    inputs.structure.id_box("Structure id", help, fetch_structure)
    inputs.scan.widget("Mutational scan", "CSV, TSV or xlsx: long, wide, or one value a site.")
    if (scan := inputs.scan.value) and len(scan.columns) > 1:
        key = f"scan_column_{scan.sha256}"
        st.selectbox(
            "Column of scores",
            scan.columns,
            scan.columns.index(scan.column),
            key=key,
            help="The scan has several.",
            on_change=lambda: inputs.scan.reread(column=state[key]),
        )
    help = "A table with a column of sequence names. Its other columns colour the sequences."
    inputs.metadata.widget("Sequence metadata", help)
