"""Predicted importance of each site: a weighted mean of a few standardised parts."""

import numpy as np

from sector_core.alphabet import BACKGROUND, GAP
from sector_core.arrays import Floats, Ints, States
from sector_core.methods.conservation import relative_entropy
from sector_core.statistics.frequencies import site_frequencies
from sector_core.structure.geometry import burial
from sector_core.structure.residues import Chain

PARTS = {
    "near_homologues": "Wild type kept by near homologues",
    "conservation": "Conservation",
    "hydrophobicity": "Hydrophobic column",
    "icod": "ICOD, weighted by depth",
    "burial": "Burial",
}
# Beside burial the other parts add nothing on a family left out, so a structure replaces them.
WEIGHTS = {
    "score": {"near_homologues": 2.0, "conservation": 0.5, "hydrophobicity": 1.0, "icod": 1.0},
    "score_structure": {"near_homologues": 1.0, "burial": 1.0},
}
# Effective sequences a site: ICOD has no say below the first, and its full say from the second.
ICOD_DEPTHS = (10.0, 20.0)
# A sequence's weight falls by e for each such share of the family that is nearer the reference.
_NEAR_SHARE = 0.05
_PSEUDOCOUNT = 0.01
# Octanol-water transfer (Fauchère and Pliška 1983), in the order of the alphabet.
_HYDROPHOBICITY = np.array(
    [0.31, 1.54, -0.77, -0.64, 1.79, 0, 0.13, 1.8, -0.99, 1.7,
     1.23, -0.6, 0.72, -0.22, -1.01, -0.04, 0.26, 1.22, 2.25, 0.96]
)  # fmt: skip


def alignment_parts(
    states: States, weights: Floats, wild_type: States, icod: Floats, depth: float
) -> dict[str, Floats]:
    """The parts that need no structure, in standard deviations over the sites."""
    profile = _profile(states, weights)
    matches = (states == wild_type).sum(1)
    by_matches = np.bincount(matches, weights) / weights.sum()
    nearer = (1 - np.cumsum(by_matches) + by_matches / 2)[matches]
    near = _profile(states, weights * np.exp(-nearer / _NEAR_SHARE))
    logs = np.log((1 - _PSEUDOCOUNT) * near + _PSEUDOCOUNT * BACKGROUND)
    return {
        "near_homologues": _standardised(logs[np.arange(len(logs)), wild_type] - logs.mean(1)),
        "conservation": _standardised(relative_entropy(profile, BACKGROUND, _PSEUDOCOUNT)),
        "hydrophobicity": _standardised(profile @ _HYDROPHOBICITY),
        "icod": _standardised(icod) * np.interp(depth, ICOD_DEPTHS, (0, 1)),
    }


def burial_part(chain: Chain, chain_index: Ints) -> Floats:
    """Standardised burial, and NaN at sites that the chain lacks."""
    part = np.full(len(chain_index), np.nan)
    mapped = chain_index >= 0
    if mapped.any():
        part[mapped] = _standardised(burial(chain)[chain_index[mapped]])
    return part


def combine(parts: dict[str, Floats], weights: dict[str, float]) -> Floats:
    total: Floats = np.sum([parts[name] * weight for name, weight in weights.items()], axis=0)
    return total / sum(weights.values())


def importance(parts: dict[str, Floats]) -> dict[str, Floats]:
    """`score` and, given burial, `score_structure`, which falls back on `score` site by site."""
    scores = {"score": combine(parts, WEIGHTS["score"])}
    if "burial" in parts:
        with_burial = combine(parts, WEIGHTS["score_structure"])
        scores["score_structure"] = np.where(np.isnan(with_burial), scores["score"], with_burial)
    return scores


def _profile(states: States, weights: Floats) -> Floats:
    """Frequencies of the amino acids, among the sequences without a gap."""
    residues = site_frequencies(states, weights, GAP + 1)[:, :GAP] + 1e-12 * BACKGROUND
    profile: Floats = residues / residues.sum(1, keepdims=True)
    return profile


def _standardised(values: Floats) -> Floats:
    spread = values.std()
    return (values - values.mean()) / spread if spread > 1e-12 else np.zeros_like(values)
