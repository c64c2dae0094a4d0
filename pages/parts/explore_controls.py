"""The sidebar of Explore."""

from dataclasses import dataclass, replace

import streamlit as st

from pages.parts import controls, simulated
from sector_core.simulation.assessment import Gauge
from sector_core.simulation.run import build_traits
from sector_core.simulation.settings import SimulationSettings

_TREE_LEAVES = 4096


@dataclass(frozen=True)
class Choices:
    protein: simulated.Protein
    settings: SimulationSettings
    pseudocount: float
    method: str
    gauge: Gauge
    note: str  # why a choice could not be followed


def read() -> Choices:
    no_width = st.session_state.get("form", st.query_params.get("form", "")).lower() == "threshold"
    strengths = [controls.strength("kappa", disabled=no_width)]
    gammas = [controls.bias("bias")]
    raw_values = st.empty()
    form = controls.form("form")
    size = controls.sector_size("size")
    pseudocount = controls.pseudocount("pseudocount")
    method = controls.method("method")
    count = controls.sequences("sequences")
    seed = controls.seed("seed")

    with st.expander("Several traits"):
        help = "Each trait has its own sector and its own selection."
        traits = controls.choice("Traits", {1: "1", 2: "2", 3: "3"}, "traits", help)
        overlap = controls.overlap("overlap", disabled=traits == 1)
        for n in range(2, traits + 1):
            strengths.append(controls.strength(f"kappa{n}", f"κ of trait {n}", disabled=no_width))
            gammas.append(controls.bias(f"bias{n}", 0.0, f"T* of trait {n}"))

    with st.expander("Protein and sampling"):
        sources = {"dhfr": "Patch on DHFR", "pdz": "PDZ elastic network"}
        help = "Where the effects Δ come from: planted at random, or computed from a motion."
        source = controls.menu("Effects", sources, "effects", help)
        help = "Reference or mutant; or the 20 amino acids and the gap, on 50 sites."
        states = controls.choice(
            "States at a site", {2: "2", 21: "21"}, "states", help, disabled=source == "pdz"
        )
        protein = simulated.on_pdz() if source == "pdz" else simulated.on_dhfr(states)
        gauges: dict[Gauge, str] = {"zero-sum": "Zero-sum", "reference": "Reference"}
        help = "With 21 states: measure effects from the site's average, or from one residue."
        gauge = controls.choice("Gauge", gauges, "gauge", help, disabled=protein.base.states == 2)
        samplers = {"random": "Independent", "tilted": "Tilted", "tree": "Along a tree"}
        help = (
            "Tilted sampling draws sequences near T*, so fewer are wasted. A tree makes them "
            f"relatives, at most {_TREE_LEAVES:,} of them."
        )
        sampler = controls.menu(
            "Sampling", samplers, "sampling", help, disabled=count == controls.INFINITE
        )
        mutations = controls.branch_mutations("mutations") if sampler == "tree" else 10

    note = ""
    if count == controls.INFINITE:
        sampler, count = "exact", 50_000
        if form != "gaussian" or traits > 2:
            sampler = "tilted"
            note = (
                "The infinite ensemble needs Gaussian selection on one or two traits, so 50,000 "
                "tilted sequences are shown."
            )
    settings = replace(
        protein.base,
        sector_size=min(size, protein.base.length),
        form=form,
        gamma=tuple(gammas),
        strength=tuple(strengths),
        overlap=overlap,
        sampler=sampler,
        sequences=min(count, _TREE_LEAVES) if sampler == "tree" else count,
        branch_mutations=mutations,
        seed=seed,
    )
    first = build_traits(settings)[0]
    kappa = "a threshold has no κ" if no_width else f"κ = {first.selection_strength:.2g}"
    raw_values.caption(f"Before scaling, that is T\\* = {first.target:.3g}, {kappa}")
    return Choices(protein, settings, pseudocount, method, gauge, note)
