import pandas as pd

from sector_core.commands import paper
from sector_core.reproduce import real_pdz
from sector_core.reproduce.lab import QUICK, Effort, Lab
from sector_core.reproduce.report import FIGURES


def test_every_figure_is_drawn_and_differences_are_stated(sector, data, tmp_path, monkeypatch):
    monkeypatch.setattr(paper, "QUICK", Effort("quick", 1, (5, 60), 50_000))
    monkeypatch.setattr("sector_core.reproduce.averages.DEPTHS", (500, 60_000))
    assert sector("reproduce", "--out", tmp_path).status == 0
    report = (tmp_path / "report.html").read_text()
    sections = report.split("<h2>Figure ")[1:]
    assert [section.split(".")[0] for section in sections] == list(FIGURES)
    assert all("data-figure>" in section for section in sections)
    claims = pd.read_csv(tmp_path / "claims.csv", dtype=str).set_index("claim")
    assert claims.loc["ICOD: hits in the top 20", ["paper", "ours", "verdict"]].tolist() == [
        "17",
        "16",
        "differs",
    ]
    assert claims.verdict["The last principal component recovers Δ"] == "agrees"


def test_the_list_of_figures_is_the_papers(data):
    assert (data.parent / "paper.tex").read_text().count("\\begin{figure}") == len(FIGURES)


def test_without_pdz_its_figures_are_marked_not_run(tmp_path, monkeypatch):
    for name in ("SECTOR_DATA_DIR", "SECTOR_CACHE_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    panels = list(real_pdz.pdz_panels(Lab(QUICK)))
    assert [claim.verdict for panel in panels for claim in panel.claims] == ["not run"] * 4
