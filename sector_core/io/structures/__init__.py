"""Reading PDB and mmCIF files, and writing them with scores in the B-factor column."""

from sector_core.io.structures.read import read_structure
from sector_core.io.structures.write import with_b_factors

__all__ = ["read_structure", "with_b_factors"]
