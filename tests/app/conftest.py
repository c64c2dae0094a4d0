import pytest

from benchmarks.browser import chromium, serve
from tests.app.driving import Tab


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server():
    with serve() as running:
        yield running
        assert "Traceback" not in running.log
        assert "deprecat" not in running.log.lower()


@pytest.fixture
def visit(browser, server):
    """Opens a page as a new visitor. Any console error or outside request fails the test."""
    tabs = []

    def open_tab(path="/", url=server.url, using=browser, **options):
        tabs.append(Tab(using, url + path, **options))
        return tabs[-1]

    yield open_tab
    for tab in tabs:
        tab.close()
    assert [fault for tab in tabs for fault in tab.faults] == []
