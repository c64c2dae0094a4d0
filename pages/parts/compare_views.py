"""The three views of Compare methods."""

from dataclasses import replace

import streamlit as st

from pages.parts import controls, show, simulated, work
from pages.parts.downloads import require_pdz
from sector_core.io import pdz
from sector_core.io.export.text import records_csv
from sector_core.methods.registry import METHODS
from sector_core.plots import style
from sector_core.plots.experiment import setting_figures
from sector_core.plots.simulation import prediction_figure
from sector_core.plots.sweeps import sweep_figure
from sector_core.progress import Progress
from sector_core.simulation.settings import SimulationSettings
from sector_core.simulation.sweeps import AXES, Sweep, SweepSettings, combine, sweep_once
from sector_core.simulation.theory import predictions


def _base(prefix: str) -> SimulationSettings:
    sources = {"planted": "Planted sector", "pdz": "PDZ elastic network"}
    help = "A new random sector on 100 sites, or the paper's fixed PDZ effects."
    source = controls.menu("Effects", sources, f"{prefix}_effects", help)
    return pdz.elastic_settings() if source == "pdz" else SimulationSettings()


def _sweep_controls() -> tuple[SweepSettings, int]:
    help = "The setting on the horizontal axis. Its own control below is switched off."
    axis = controls.menu("Vary", {key: a.name for key, a in AXES.items()}, "sweep", help)
    methods = st.multiselect(
        "Methods",
        list(METHODS),
        list(METHODS),
        format_func=style.label,
        key="sweep_methods",
        bind="query-params",
        help="The curves to draw.",
    )
    form = controls.form("sweep_form")
    strength = controls.strength("sweep_kappa", disabled=axis == "strength" or form == "threshold")
    gamma = controls.bias("sweep_bias", disabled=axis == "gamma")
    size = controls.sector_size("sweep_size", disabled=axis == "sector_size")
    pseudocount = controls.pseudocount("sweep_pseudocount", disabled=axis == "pseudocount")
    fixed = axis in ("sequences", "branch_mutations")
    count = controls.sequences("sweep_sequences", infinite=False, disabled=fixed)
    help = "Each repeat draws new effects and new sequences."
    repeats = controls.steps("Repeats", (2, 5, 10, 20, 50, 100), 5, "sweep_repeats", help)
    base = _base("sweep")
    base = replace(
        base,
        form=form,
        gamma=(gamma,),
        strength=(strength,),
        sector_size=min(size, base.length),
        sequences=count,
        seed=controls.seed("sweep_seed"),
    )
    return SweepSettings(base, axis, (), tuple(methods or METHODS), pseudocount), repeats


def sweep_view() -> None:
    with st.sidebar:
        settings, repeats = _sweep_controls()

    def task(repeat: int) -> work.Task[Sweep]:
        def compute(progress: Progress) -> Sweep:
            def report(step: str, fraction: float) -> None:
                progress(f"Repeat {repeat + 1} of {repeats}", (repeat + fraction) / repeats)

            return work.SIMULATIONS.get(key, lambda: sweep_once(settings, repeat, report))

        key = (settings, repeat)
        return work.Task(key, compute)

    done, pending = work.in_stages("sweep", [task(repeat) for repeat in range(repeats)])
    top = st.container()
    if done:
        sweep = combine(done)
        means = sweep.overall_recovery()
        if means:
            best, worst = max(means, key=means.__getitem__), min(means, key=means.__getitem__)
            top.markdown(
                f"Averaged along this curve, **{style.label(best)} recovers the effects best "
                f"({means[best]:.2f})** and {style.label(worst)} least well ({means[worst]:.2f})."
            )
        else:
            top.warning("No method gave an answer. Use more sequences or a pseudocount.")
        if settings.axis == "strength" and settings.base.form == "threshold":
            top.info("A threshold has no κ, so these curves are flat. Choose another form.")
        show.side_by_side([sweep_figure(sweep), sweep_figure(sweep, rate=True)], "sweep", 540)
        st.caption(
            f"Lines are means and bands one standard deviation, over {sweep.repeats} repeats. "
            "Draws with an empty selection or a singular covariance are left out, and a curve "
            "breaks where every draw was."
        )
        show.download("Every value as CSV", lambda: records_csv(sweep.rows()), "sweep.csv")
    if pending:
        pending.wait(top if not done else st)


def theory_view() -> None:
    with st.sidebar:
        strength, gamma = controls.strength("theory_kappa"), controls.bias("theory_bias")
        size, count = controls.sector_size("theory_size"), controls.sequences("theory_sequences")
        base = _base("theory")
    settings = replace(
        base,
        gamma=(gamma,),
        strength=(strength,),
        sector_size=min(size, base.length),
        sampler="random" if count else "exact",
        sequences=count or 50_000,
    )
    simulation = simulated.run(settings)[0]
    found = predictions(simulation)
    st.markdown(
        "The paper's formula for the inverse covariance, on which ICOD rests, follows this "
        f"simulation with a correlation of **{found[0].correlation:.3f}** and a slope of "
        f"**{found[0].slope:.2f}**."
    )
    if simulation.warning:
        show.caution(simulation.warning)
    show.side_by_side([prediction_figure(one) for one in found], "theory", 440)
    st.caption(
        "Each point is a pair of sites, or for the mean shift one site. The formulas assume "
        "Gaussian selection and that no site dominates: shrink the sector to see them fail. The "
        "last two also assume a narrow window, and at T\\* = 0 no mean shift is predicted."
    )


def pdz_view() -> None:
    require_pdz()
    scans = {
        "Gap cutoff": ("max_gap", pdz.GAP_CUTOFFS),
        "Pseudocount Λ": ("pseudocount", pdz.PSEUDOCOUNTS),
    }
    with st.sidebar:
        help = "The other setting stays at the paper's value: 15% gaps, or Λ = 0.02."
        name = controls.choice("Vary", {name: name for name in scans}, "pdz_setting", help)
    setting, values = scans[name]

    def compute(progress: Progress) -> dict[str, dict[str, list[float]]]:
        return work.FAMILIES.get(setting, lambda: pdz.scan_setting(setting, values, progress))

    curves = work.result("pdz_scan", work.Task(setting, compute))
    icod, sca = curves["rate"]["icod"], curves["rate"]["sca"]
    st.markdown(
        f"On the real PDZ alignment, **ICOD finds {min(icod):.0%} to {max(icod):.0%}** of the 20 "
        f"sites that matter most in a mutational scan as this setting varies, and SCA "
        f"{min(sca):.0%} to {max(sca):.0%}."
    )
    show.side_by_side(setting_figures(name, values, curves), "pdz", 500)
    st.caption(show.plain(pdz.CREDIT))
