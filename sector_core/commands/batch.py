"""`sector batch`."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sector_core.api import alignment_source, structure_source
from sector_core.commands.batch_table import read_families
from sector_core.commands.batch_workers import Job, Runner, cluster_workers, local_workers
from sector_core.commands.console import say
from sector_core.errors import InputError, SectorError
from sector_core.family.settings import from_preset
from sector_core.io.download import is_structure_id
from sector_core.io.download.pfam import is_pfam_id
from sector_core.io.export.folder import check_destination, write_folder
from sector_core.io.export.text import FORMAT_VERSION, records_csv
from sector_core.io.source import Source
from sector_core.statistics.threads import core_count


def run_batch(
    table: Path, out: Path, preset: str, jobs: int | None, scheduler: str | None, force: bool
) -> None:
    from_preset(preset)
    check_destination(out, force=True)
    families, warnings = read_families(table)
    for warning in warnings:
        say(f"Warning: {warning}")
    local = min(jobs or core_count(), len(families))
    with cluster_workers(scheduler, jobs) if scheduler else local_workers(local) as (run, slots):

        def attempt(row: dict[str, str]) -> dict[str, str]:
            try:
                job = _job(row, table.parent, preset)
                status, message = _finish(job, run, out / row["family"], force), ""
            except SectorError as error:
                status, message = "failed", str(error)
            except Exception as error:  # a lost process or worker fails only its own family
                status, message = "failed", f"{type(error).__name__}: {error}"
            say(f"{row['family']}: {status}. {message}".strip())
            return {"family": row["family"], "status": status, "message": message}

        pool = ThreadPoolExecutor(slots)
        try:
            outcomes = list(pool.map(attempt, families))
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
    write_folder({"batch.csv": records_csv(outcomes).encode()}, out, force=True)
    failed = [outcome["family"] for outcome in outcomes if outcome["status"] == "failed"]
    print(f"{len(outcomes) - len(failed)} of {len(outcomes)} families are in {out}.")
    if failed:
        raise InputError(
            f"These families failed: {', '.join(failed)}. {out / 'batch.csv'} says why. Mend "
            "them and run the same command again."
        )


def _job(row: dict[str, str], base: Path, preset: str) -> Job:
    def beside_table(cell: str) -> str | Path:
        is_id = is_pfam_id(cell) or is_structure_id(cell)
        return cell if is_id and not (base / cell).is_file() else base / cell

    if "alignment" not in row:
        raise InputError("This row names no alignment. Fill in its alignment column.")
    settings = from_preset(
        preset,
        reference=row.get("reference"),
        chain=row.get("chain"),
        site_range=row.get("sites"),
        scan_damaging=row.get("damaging", "").lower() or None,
    )
    return Job(
        alignment_source(beside_table(row["alignment"])),
        structure_source(beside_table(row["structure"])) if "structure" in row else None,
        Source.of(base / row["scan"]) if "scan" in row else None,
        row.get("score_column"),
        row.get("part"),
        settings,
    )


def _finish(job: Job, run: Runner, folder: Path, force: bool) -> str:
    # A folder appears whole or not at all, so one with this job's record is finished.
    record, path = {"format_version": FORMAT_VERSION, **job.signature()}, folder / "job.json"
    text = json.dumps(record, indent=2).encode()
    if path.is_file() and (folder / "summary.json").is_file() and not force:
        if path.read_bytes() == text:
            return "already done"
        raise InputError(f"{folder} holds results of other inputs. Pass --force to replace them.")
    check_destination(folder, force)
    write_folder(run(job) | {"job.json": text}, folder, force)
    return "done"
