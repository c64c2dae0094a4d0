"""The pages' scripts without a browser, where many more settings can be tried."""

import random
import subprocess
import sys
import threading

import pytest
from streamlit.testing.v1 import AppTest

from benchmarks.browser import ROOT
from pages.parts import explore_controls
from pages.parts.components import component
from pages.parts.jobs import Job, Lane
from sector_core import SectorError
from sector_core.simulation.sweeps import AXES


def run(page, **query):
    component.clear()  # each AppTest has a registry of its own
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    app.query_params.update({key: str(value) for key, value in query.items()})
    app = app.switch_page(f"pages/{page}.py").run()
    assert not app.exception, (query, app.exception[0].stack_trace)
    return app


EXTREMES = {
    "kappa": [0.01, 1, 100],
    "bias": [-4, 0, 1, 4],
    "form": ["Gaussian", "Quartic", "Rectangular", "Threshold"],
    "size": [1, 20, 100],
    "pseudocount": [0, 0, 0.9],
    "method": ["ICOD", "ICOD+", "PCA", "GHI", "SCA", "Conservation"],
    "sequences": ["100", "2,000", "2,000", "infinite"],
    "traits": [1, 1, 2, 3],
    "overlap": [0, 100],
    "effects": ["Patch on DHFR"] * 3 + ["PDZ elastic network"],
    "states": [2] * 9 + [21],
    "gauge": ["Zero-sum", "Reference"],
    "sampling": ["Independent", "Tilted", "Along a tree"],
    "mutations": [1, 5],
}


@pytest.mark.parametrize("seed", range(40))
def test_any_position_of_explore_gives_a_result_or_a_remedy(seed, monkeypatch):
    rng, read, seen = random.Random(seed), explore_controls.read, []
    query = {key: rng.choice(values) for key, values in EXTREMES.items()}
    monkeypatch.setattr(explore_controls, "read", lambda: seen.append(read()) or seen[-1])
    app = run("explore", **query)
    settings = seen[-1].settings
    assert (settings.gamma[0], settings.strength[0]) == (query["bias"], query["kappa"])
    if app.error:
        assert any(word in app.error[0].value for word in ("Move", "Raise", "Weaken"))
    else:
        sentence = next(text.value for text in app.markdown if " finds " in text.value)
        assert "nan" not in sentence
        assert app.warning or query["sequences"] != "100"


@pytest.mark.parametrize("axis", AXES)
def test_every_sweep_is_drawn(axis):
    app = run(
        "compare",
        sweep=AXES[axis].name,
        sweep_repeats=2,
        sweep_sequences="2,000",
        sweep_methods="ICOD",
    )
    assert [AXES[axis].name in chart.proto.spec for chart in app.get("plotly_chart")] == [True] * 2


def test_theory_and_pdz_views(data):
    assert len(run("compare", compare="Theory against simulation").get("plotly_chart")) == 3
    app = run("compare", compare="Real PDZ data", pdz_setting="Pseudocount Λ")
    assert any("ICOD finds" in text.value for text in app.markdown)


def test_the_first_page_loads_no_compiler_and_no_scikit_learn():
    script = (
        "import sys; from streamlit.testing.v1 import AppTest;"
        "assert not AppTest.from_file('app.py', default_timeout=60).run().exception;"
        "print({'numba', 'sklearn', 'scipy.stats'} & set(sys.modules))"
    )
    found = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert found.stdout.strip() == "set()", found.stderr


def test_the_queue_is_ordered_bounded_and_skips_what_nobody_wants():
    lane, gate, ran = Lane(3), threading.Event(), []
    jobs = [Job(lambda _, n=n: gate.wait(30) and ran.append(n)) for n in range(4)]
    for job in jobs[:3]:
        lane.submit(job)
    assert [lane.ahead_of(job) for job in jobs[:3]] == [0, 1, 2]
    with pytest.raises(SectorError, match="queue is full"):
        lane.submit(jobs[3])
    jobs[1].cancelled = True
    lane.submit(jobs[3])
    assert lane.ahead_of(jobs[3]) == 2
    gate.set()
    assert jobs[3].finished.wait(30)
    assert ran == [0, 2, 3]


def test_work_stops_when_nobody_touches_it():
    def endless(progress):
        while True:
            progress("Working", 0)

    job = Job(endless, patience=0.05)
    job.run()
    assert job.interrupted
