"""Figures of the PDZ alignment against its mutational scan."""

from collections.abc import Iterator

from sector_core.io import pdz
from sector_core.io.download import pdz_available
from sector_core.methods.metrics import pearson
from sector_core.plots import experiment, style
from sector_core.plots.family import family_spectrum_figure
from sector_core.plots.sweeps import curves_figure
from sector_core.reproduce.lab import Claim, Lab, Panel, at_least, at_most, close_to

_TITLES = {
    "5": "PDZ against experiment",
    "S21": "The gap cutoff",
    "S22": "The pseudocount",
    "S23": "Site by site",
}
_PAPER_HITS = {"icod": 17, "sca": 15, "conservation": 14}


def pdz_panels(lab: Lab) -> Iterator[Panel]:
    if not pdz_available():
        for number, title in _TITLES.items():
            note = "Not run: the PDZ data is absent. Run `sector fetch pdz` first."
            yield Panel(number, title, [], [Claim(title, "see the paper", "", None)], note)
        return
    analysis = pdz.paper_analysis()
    scan, labels = analysis.experiment, analysis.sites.labels
    assert scan is not None
    scores = {name: analysis.scores[name] for name in pdz.COMPARED}
    found = {name: scan.agreement(values) for name, values in scores.items()}
    claims = [
        Claim(
            f"{style.label(n)}: hits in the top 20",
            str(hits),
            str(found[n].hits),
            found[n].hits == hits,
            "equal",
        )
        for n, hits in _PAPER_HITS.items()
    ]
    claims.append(close_to("Random TP rate", 0.29, scan.chance, 0.01))
    for name in ("icod", "sca"):
        first, second = analysis.results[name].eigenvalues[:2]
        text = f"{style.label(name)}: first eigenvalue over second"
        claims.append(at_least(text, "one outlier", first / second, 2))
    spectra = [family_spectrum_figure(analysis, name) for name in ("icod", "sca")]
    yield Panel(
        "5",
        _TITLES["5"],
        [*spectra, experiment.true_positive_figure(scan, scores)],
        claims,
        f"The paper's alignment (24,934 sequences, 68 sites) is not public. This one has "
        f"{len(analysis.filtered.rows):,} sequences and {len(labels)} sites.",
    )

    gaps = pdz.scan_setting("max_gap", pdz.GAP_CUTOFFS)
    shares = analysis.filtered.column_gaps
    by_column = {"Gaps": shares, "Cutoff": shares * 0 + analysis.settings.max_gap}
    columns = analysis.alignment.columns.astype(float)
    rates = gaps["rate"]["icod"][2:]
    yield Panel(
        "S21",
        _TITLES["S21"],
        [
            curves_figure(columns, by_column, "Gaps", "Column", "Share of gaps"),
            *experiment.setting_figures("Gap cutoff", pdz.GAP_CUTOFFS, gaps),
        ],
        [
            at_most(
                "Range of ICOD's TP rate, cutoffs 0.1 to 0.5",
                "robust",
                max(rates) - min(rates),
                0.11,
            )
        ],
    )

    counts = pdz.scan_setting("pseudocount", pdz.PSEUDOCOUNTS)
    spread = {name: max(values) - min(values) for name, values in counts["rate"].items()}
    lowest = min(counts["rate"]["icod"] + counts["rate"]["sca"])
    with_conservation = {n: counts["conservation"][n] for n in ("icod", "sca")}
    yield Panel(
        "S22",
        _TITLES["S22"],
        [
            *experiment.setting_figures("Pseudocount Λ", pdz.PSEUDOCOUNTS, counts),
            curves_figure(
                pdz.PSEUDOCOUNTS,
                with_conservation,
                "Against conservation",
                "Pseudocount Λ",
                "Pearson correlation",
                True,
            ),
        ],
        [
            at_least("Lowest TP rate of ICOD and SCA", "above random", lowest, scan.chance + 0.1),
            at_least(
                "ICOD's range of TP rate less SCA's",
                "SCA is steadier",
                spread["icod"] - spread["sca"],
                0.01,
            ),
        ],
    )

    figures = [experiment.scatter_figure(scan, n, values, labels) for n, values in scores.items()]
    kinship = {name: pearson(scores[name], scores["conservation"]) for name in ("icod", "sca")}
    for name in kinship:
        trace = style.dots(scores[name], scores["conservation"], "Site", style.colour(name))
        title = f"r = {kinship[name]:.2f}"
        figures.append(style.figure([trace], title, style.label(name), "Conservation"))
    lead = min(found["icod"].pearson, found["sca"].pearson) - found["conservation"].pearson
    yield Panel(
        "S23",
        _TITLES["S23"],
        figures,
        [
            at_least(
                "ICOD and SCA follow the scan better than conservation (least lead in r)",
                "yes",
                lead,
                0,
            ),
            at_least(
                "ICOD follows conservation more than SCA does (lead in r)",
                "slightly",
                kinship["icod"] - kinship["sca"],
                0,
            ),
        ],
    )
