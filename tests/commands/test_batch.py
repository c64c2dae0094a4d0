import os
import signal
import threading
import time

import pandas as pd
import pytest
from distributed import Client, LocalCluster


def table(folder, *rows):
    path = folder / "families.csv"
    path.write_text("\n".join(["Family,Alignment", *rows]))
    return path


def statuses(out):
    return pd.read_csv(out / "batch.csv").status.tolist()


def test_a_bad_family_stops_nothing_and_a_rerun_picks_up(sector, small):
    folder, out = small.parent, small.parent / "out"
    families = table(folder, "one,small.fasta", "../two,late.fasta", "three,small.fasta")
    first = sector("batch", families, "--out", out)
    assert (first.status, statuses(out)) == (2, ["done", "failed", "done"])
    assert "late.fasta" in first.err
    (folder / "late.fasta").write_bytes(small.read_bytes())
    assert sector("batch", families, "--out", out).status == 0
    assert statuses(out) == ["already done", "done", "already done"]
    assert (out / "_two/sites.csv").read_bytes() == (out / "one/sites.csv").read_bytes()
    changed = sector("batch", families, "--out", out, "--preset", "paper")
    assert changed.status == 2
    assert "other inputs" in changed.err


def test_repeated_names_are_refused(sector, small):
    run = sector("batch", table(small.parent, "a,x", "A,y"), "--out", small.parent / "out")
    assert run.status == 2
    assert "Line 3" in run.err


def test_two_columns_with_one_meaning_are_refused(sector, tmp_path):
    (tmp_path / "t.csv").write_text("alignment,scan,DMS\na.fasta,one.csv,two.csv\n")
    run = sector("batch", tmp_path / "t.csv", "--out", tmp_path / "out")
    assert run.status == 2
    assert "scan and DMS" in run.err


def test_what_was_skipped_in_the_table_is_said(sector, tmp_path):
    (tmp_path / "t.csv").write_text("My runs\n\nalignment,remark\nabsent.fasta,new\n")
    run = sector("batch", tmp_path / "t.csv", "--out", tmp_path / "out")
    assert "Skipped 1 line" in run.err
    assert "not used: remark" in run.err


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_cluster_survives_losing_a_worker_midway(sector, small):
    out = small.parent / "out"
    families = table(small.parent, *(f"f{n},small.fasta" for n in range(5)))
    local = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": 50}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        Client(cluster) as client,
    ):
        pids, killed = client.run(os.getpid), []

        def kill_a_busy_worker():
            for _ in range(3000):
                if busy := [worker for worker, tasks in client.processing().items() if tasks]:
                    os.kill(pids[busy[0]], signal.SIGKILL)
                    killed.append(busy[0])
                    return
                time.sleep(0.01)

        killer = threading.Thread(target=kill_a_busy_worker)
        killer.start()
        run = sector("batch", families, "--out", out, "--scheduler", cluster.scheduler_address)
        killer.join()
    assert killed
    assert (run.status, statuses(out)) == (0, ["done"] * 5)
    sector("analyze", small, "--out", small.parent / "alone")
    expected = pd.read_csv(small.parent / "alone/sites.csv")
    for n in range(5):
        pd.testing.assert_frame_equal(pd.read_csv(out / f"f{n}/sites.csv"), expected)
