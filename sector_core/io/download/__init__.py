"""Structures, alignments and the viewer's script by name: from disk if possible, else fetched."""

from sector_core.io.download.pdz import fetch_pdz, pdz_available
from sector_core.io.download.pfam import fetch_pfam
from sector_core.io.download.structures import fetch_structure, is_structure_id
from sector_core.io.download.viewer import viewer_script

__all__ = [
    "fetch_pdz",
    "fetch_pfam",
    "fetch_structure",
    "is_structure_id",
    "pdz_available",
    "viewer_script",
]
