import io
import time
import zipfile

import pandas as pd
import psutil

from benchmarks.false_alarms import independent_columns
from sector_core import analyze, analyze_example, save
from sector_core.alphabet import decode


def fasta(depth=150, sites=16, name="row"):
    rows = independent_columns(depth, sites, 1)
    return "".join(f">{name}{n}\n{decode(row)}\n" for n, row in enumerate(rows)).encode()


def test_pdz_from_upload_to_the_same_zip_as_the_command_line(visit, data, tmp_path):
    names = ("PF00595_mgap6.fasta.gz", "1BE9.pdb", "DLG4_RAT_Ranganathan2012.csv")
    alignment, structure, scan = (data / "pdz" / name for name in names)
    tab = visit("/alignment?data=Your+files&paper=true")
    tab.upload("structure", structure)
    tab.upload("alignment", alignment)
    tab.click("Paste, fetch, scan, metadata")
    tab.upload("scan", scan)
    assert "at the top of 71 sites" in tab.text
    tab.click("Scan")
    assert "Low values of CRIPT mean harm" in tab.text
    row = tab.page.get_by_role("row").filter(has=tab.page.get_by_text("ICOD", exact=True))
    assert row.inner_text().split()[1] == "16"
    tab.choose("Rank sites by", "ICOD")
    tab.choose("Colour the structure by", "Against the scan")
    assert "Hit (16)" in tab.text
    for name in ("Scores", "Table", "Sectors", "What was read"):
        tab.click(name)
    assert "Dropped 4 columns with over 15% gaps" in tab.text

    ours = zipfile.ZipFile(io.BytesIO(tab.download(tab.button("All results"))))
    save(analyze(alignment, structure, scan, preset="paper"), tmp_path, "icod")
    theirs = zipfile.ZipFile(tmp_path / "results.zip")
    assert ours.namelist() == theirs.namelist()
    assert ours.read("pymol.pml") == theirs.read("pymol.pml")
    pd.testing.assert_frame_equal(*(pd.read_csv(z.open("sites.csv")) for z in (ours, theirs)))


def test_pten_gets_a_warning_about_icod_and_a_sound_ranking(visit, data):
    tab = visit("/alignment?data=Your+files")
    tab.upload("alignment", data / "families/PTEN_HUMAN/alignment.a2m.gz")
    assert "Do not use ICOD" in tab.text
    sites = pd.read_csv(
        io.BytesIO(tab.download(tab.button("Table of sites"))), index_col="position"
    )
    scan = pd.read_csv(data / "families/PTEN_HUMAN/dms.csv")
    harm = -scan.score.groupby(scan.mutant.str[1:-1].astype(int)).mean()
    assert sites.score.corr(harm, "spearman") > 0.6


def test_uploads_survive_bad_files_and_other_pages_and_stay_private(visit, server):
    markup = "<img/src=x>**b**[a](http://example.invalid)"
    tab = visit("/alignment?data=Your+files")
    tab.upload("alignment", ("mine.fasta", fasta(name=markup)))
    assert "Used 150 of 150" in tab.text
    assert markup[:40] in tab.text
    assert tab.page.get_by_test_id("stMain").locator("img, a[href*=invalid]").count() == 0
    tab.click("Reference and filters")
    tab.type("Range of sites", "2-13")
    tab.upload("alignment", ("page.fasta", b"<!DOCTYPE html><html><body>Sign in</body></html>"))
    assert "web page" in tab.text
    assert "top of 12 sites" in tab.text
    tab.click("Sectors and uncertainty")
    tab.choose("Number of sectors", "2")
    assert "sectors=2" in tab.page.url
    tab.click("Dismiss")
    tab.click("Paste, fetch, scan, metadata")
    tab.type("Structure id", "9ZZZ")
    assert "SECTOR_OFFLINE" in tab.text
    tab.type("Structure id", __file__[-39:])
    assert "is not a" in tab.text
    tab.click("Lessons")
    tab.click("Your alignment")
    assert "Used 150 of 150" in tab.text
    tab.upload("alignment", ("next.fasta", fasta()))
    assert "top of 16 sites" in tab.text
    assert "Add an alignment" in visit(tab.page.url, url="").text


def test_pasted_text_an_ambiguous_file_and_an_unrelated_structure(visit, data):
    tab = visit("/alignment?data=Your+files")
    tab.click("Paste, fetch, scan, metadata")
    tab.type("Paste an alignment", fasta(40).decode())
    assert "No method is reliable" in tab.text
    tab.upload("structure", data / "pdz/1BE9.pdb")
    assert "look unrelated" in tab.text
    assert "Used 40 of 40" in tab.text
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as packing:
        packing.writestr("a.fasta", fasta(60))
        packing.writestr("b.fasta", fasta(70))
    tab.upload("alignment", ("both.zip", archive.getvalue()))
    tab.choose("Which part?", "b.fasta")
    assert "Used 70 of 70" in tab.text
    tab.choose("Which part?", "a.fasta")
    assert "Used 60 of 60" in tab.text


def becomes_idle(server):
    process = psutil.Process(server.pid)
    return any(process.cpu_percent(1) < 5 for _ in range(40))


def test_scores_come_first_and_long_work_queues_cancels_and_stops_with_its_tab(visit, server):
    slow = "/alignment?data=Example:+S1A+proteases&bootstrap=true&blend=0.05"
    tab = visit(slow, wait=False)
    tab.page.get_by_text("Shuffling columns").wait_for()
    assert "at the top of 211 sites" in tab.text
    tab.button("Cancel").click()
    tab.page.get_by_text("Stopped before the end").wait_for()
    assert becomes_idle(server)
    tab.button("Continue").click()
    tab.page.get_by_text("Bootstrap", exact=True).last.wait_for(timeout=120_000)
    second = visit(slow.replace("0.05", "0.1"), wait=False)
    second.page.get_by_text("you are number 1 in the queue").wait_for()
    assert "ICOD method finds" in visit("/?seed=77").text
    second.close()
    tab.close()
    time.sleep(1)
    assert becomes_idle(server)


def test_the_report_opens_offline_with_its_plots_and_3d_view(visit, tmp_path):
    save(analyze_example("rhomboid", shuffles=5, site_range=(130, 210)), tmp_path)
    page = visit((tmp_path / "report.html").as_uri(), url="", wait=False).page
    page.wait_for_function("window.viewer_0?.selectedAtoms({}).some(atom => atom.style.sphere)")
    assert (
        page.locator(".js-plotly-plot").count() == page.locator("script[data-figure]").count() > 8
    )


def test_elastic_network_on_two_uploaded_conformations(visit, data):
    tab = visit("/elastic?motion=Your+structures")
    tab.upload("conformation1", data / "adk/4AKE_chainA.pdb")
    assert "along normal mode" in tab.text
    tab.upload("conformation2", data / "adk/1AKE_chainA.pdb")
    assert "between the two conformations" in tab.text
    assert "214 residues" in tab.text
    tab.choose("Motion", "PDZ, binding its ligand")
    assert "1,175 springs; ΣΔ = -15.857" in tab.text
