"""The HTML report of a family."""

from sector_core.family.analysis import Analysis
from sector_core.family.null import DECIDING
from sector_core.family.settings import MATRICES
from sector_core.io.export import page
from sector_core.plots import experiment, family
from sector_core.plots.colourings import family_scene
from sector_core.plots.tables import agreement_rows, sector_rows, top_site_rows


def family_report(analysis: Analysis, ranking: str = "score") -> bytes:
    verdict, scores = analysis.verdict, analysis.scores
    body = [
        page.paragraph(verdict.text, "note" if verdict.level == "deep" else "warning"),
        *(page.paragraph(warning, "warning") for warning in analysis.warnings),
        page.heading("Top sites"),
        page.paragraph(analysis.headline(ranking)),
    ]
    if caveat := analysis.caveat(ranking):
        body.append(page.paragraph(caveat, "warning"))
    if analysis.structure:
        body.append(page.structure_view(family_scene(analysis, ranking)))
    body += [
        page.figures([family.scores_figure(analysis, ranking), family.parts_figure(analysis)], 900),
        page.table(top_site_rows(analysis, ranking)),
        page.heading("Coevolving sectors"),
        page.paragraph(analysis.sector_text, "note"),
        page.figures(family.family_spectrum_figure(analysis, name) for name in MATRICES),
    ]
    if analysis.null:
        body.append(page.figures(family.covariation_figure(analysis, name) for name in DECIDING))
    if analysis.sectors.count:
        drawn = [family.matrix_figure(analysis, analysis.settings.sector_matrix)]
        if analysis.sectors.count > 1:
            drawn.append(family.sequences_figure(analysis))
        body += [page.table(sector_rows(analysis)), page.figures(drawn)]
    if scan := analysis.experiment:
        drawn = [
            experiment.true_positive_figure(scan, scores),
            experiment.scatter_figure(scan, ranking, scores[ranking], analysis.sites.labels),
        ]
        body += [page.heading("Against the scan"), page.table(agreement_rows(scan, scores))]
        body.append(page.figures(drawn))
    body.append(page.heading("What was read"))
    for subject, notes in analysis.notes.items():
        body += [page.heading(subject, 3), page.bullets(notes)]
    body.append(page.figures([family.overview_figure(analysis)], 900))
    return page.document(f"Sectors of {analysis.alignment.source}", body)
