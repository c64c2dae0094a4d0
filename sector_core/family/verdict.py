"""How far a result can be trusted, in plain words."""

from dataclasses import dataclass

from sector_core.family.importance import ICOD_DEPTHS
from sector_core.family.null import DECIDING, Null

# Effective sequences below which even one-site frequencies are noisy. With `ICOD_DEPTHS`, it
# comes from thinning deep families (benchmarks/depth.py).
_FEW_SEQUENCES = 50
_MORE = (
    "Add more diverse homologues (a looser E-value, more search rounds, a metagenomic "
    "database), or analyse one domain."
)


@dataclass(frozen=True)
class Verdict:
    effective_sequences: float
    depth: float  # effective sequences a site
    level: str  # "deep", "moderate", "shallow" or "too few"
    reliable: tuple[str, ...]  # rankings, by their columns in the table
    text: str
    sector_detected: bool | None  # None if the shuffles were not run
    sector_text: str


def judge(effective: float, sites: int, null: dict[str, Null] | None) -> Verdict:
    depth = effective / sites
    reliable: tuple[str, ...] = ("score", "score_structure", "conservation", "sca")
    if effective < _FEW_SEQUENCES:
        level, reliable = "too few", ()
        advice = (
            "No method is reliable with so few: ICOD can rank the sites backwards, and predicted "
            f"importance is only a rough guide. {_MORE}"
        )
    elif depth < ICOD_DEPTHS[0]:
        level = "shallow"
        advice = (
            "Do not use ICOD here: at this depth it can rank the sites backwards. Predicted "
            f"importance, conservation and SCA are reliable. {_MORE}"
        )
    elif depth < ICOD_DEPTHS[1]:
        level = "moderate"
        advice = (
            "Predicted importance, conservation and SCA are reliable. ICOD is weak below "
            f"{ICOD_DEPTHS[1]:.0f} a site, so treat it as a hint."
        )
    else:
        level, reliable = "deep", (*reliable, "icod")
        advice = "That is enough for predicted importance, conservation, SCA and ICOD."
    text = f"Effective sequences: {effective:,.0f}, or {depth:.1f} for each site. {advice}"
    if null is None:
        untested = "Covariation has not been tested against shuffled columns."
        return Verdict(effective, depth, level, reliable, text, None, untested)
    detected = any(null[name].significant_modes for name in DECIDING)
    sector_text = (
        "No sector detected: no mode of ICOD or SCA rises above shuffled columns. A weak one "
        "could still show with more sequences."
    )
    if detected:
        sector_text = (
            f"Sites covary beyond chance. Modes above shuffled columns: "
            f"{null['sca'].significant_modes} for SCA and {null['icod'].significant_modes} for "
            "ICOD. Shared ancestry can cause this as well as selection."
        )
    return Verdict(effective, depth, level, reliable, text, detected, sector_text)
