"""`sector reproduce`."""

from collections import Counter
from pathlib import Path

from sector_core.commands.console import progress_bar
from sector_core.io.export.folder import check_destination, write_folder
from sector_core.reproduce.lab import FULL, QUICK, Lab
from sector_core.reproduce.report import redraw, report_files


def reproduce_paper(out: Path, full: bool, force: bool) -> None:
    check_destination(out, force)
    with progress_bar() as progress:
        lab = Lab(FULL if full else QUICK)
        panels = redraw(lab, progress)
    write_folder(report_files(panels, lab), out, force)
    verdicts = Counter(claim.verdict for panel in panels for claim in panel.claims)
    counts = "; ".join(f"{verdict}: {count}" for verdict, count in verdicts.items())
    print(f"Claims ({counts}). Open {out / 'report.html'}.")
