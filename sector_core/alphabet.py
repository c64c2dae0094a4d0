"""The 21 protein states: twenty amino acids, then the gap."""

import numpy as np

from sector_core.arrays import States

AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"
LETTERS = AMINO_ACIDS + "-"
GAP = 20

# Amino-acid frequencies in all proteins (Halabi et al. 2009), in the order above.
BACKGROUND = np.array(
    [73, 25, 50, 61, 42, 72, 23, 53, 64, 89, 23, 43, 52, 40, 52, 73, 56, 63, 13, 33]
) / 1000  # fmt: skip

# Byte to state, in either case. U counts as C and O as K; anything else is a gap.
STATE_OF_BYTE = np.full(256, GAP, dtype=np.uint8)
for _letter, _meaning in zip(AMINO_ACIDS + "UO", AMINO_ACIDS + "CK", strict=True):
    STATE_OF_BYTE[[ord(_letter), ord(_letter.lower())]] = AMINO_ACIDS.index(_meaning)


def encode(text: str) -> States:
    """States of a sequence."""
    return STATE_OF_BYTE[np.frombuffer(text.encode("ascii", "replace"), dtype=np.uint8)]


def decode(states: States) -> str:
    """Letters of a sequence, with '-' for a gap."""
    return np.frombuffer(LETTERS.encode(), dtype=np.uint8)[states].tobytes().decode()
