"""Every panel in one report, under the table of claims."""

from sector_core.io.export import page
from sector_core.io.export.text import records_csv
from sector_core.progress import Progress, silent
from sector_core.reproduce import averages, real_pdz, single_draws, theory
from sector_core.reproduce.lab import Lab, Panel

_SOURCES = (
    single_draws.elastic_panels,
    single_draws.two_sector_panels,
    single_draws.many_state_panels,
    single_draws.true_positive_panels,
    real_pdz.pdz_panels,
    averages.bias_panels,
    averages.form_panels,
    theory.theory_panels,
    averages.method_panels,
)
FIGURES = (*map(str, range(1, 6)), *(f"S{number}" for number in range(1, 24)))


def redraw(lab: Lab, progress: Progress = silent) -> list[Panel]:
    panels = []
    for source in _SOURCES:
        for panel in source(lab):
            panels.append(panel)
            progress(f"Drew figure {panel.number}", len(panels) / len(FIGURES))
    return sorted(panels, key=lambda panel: FIGURES.index(panel.number))


def report_files(panels: list[Panel], lab: Lab) -> dict[str, bytes]:
    claims = [
        {"figure": panel.number, "claim": c.text, "paper": c.paper, "ours": c.ours}
        | {"test": c.test, "verdict": c.verdict}
        for panel in panels
        for c in panel.claims
    ]
    body = [
        page.paragraph(
            f"Every data figure of the paper and its appendix, redrawn in {lab.effort.name} mode: "
            f"averages use {lab.effort.repeats} draws where the paper uses 100. Everything is "
            "simulated except Figures 5 and S21 to S23. Where the paper makes a claim in words, "
            "the test is this project's reading of them."
        ),
        page.heading("Claims"),
        page.table(claims),
    ]
    for panel in panels:
        body.append(page.heading(f"Figure {panel.number}. {panel.title}"))
        body += [page.paragraph(panel.note), panel.markup, page.figures(panel.figures, 360)]
    report = page.document("The paper, reproduced", body)
    return {"report.html": report, "claims.csv": records_csv(claims).encode()}
