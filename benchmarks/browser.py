"""A real server and a real Chromium, for the benchmarks, the tests and the screenshot."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from playwright.sync_api import Browser, BrowserType, Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
_FLAGS = [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",  # an emulated GPU is slow at anything but the 3D view
    "--force-prefers-reduced-motion",
    "--disable-background-networking",
    "--disable-component-update",
]


@dataclass(frozen=True)
class Server:
    url: str
    pid: int
    _log: IO[bytes]

    @property
    def log(self) -> str:
        return os.pread(self._log.fileno(), 10**6, 0).decode()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def serve(
    script: Path | None = None, env: Mapping[str, str] | None = None, sector: Path | None = None
) -> Iterator[Server]:
    """`sector app`, from this Python or the given program, or else another Streamlit script."""
    port = str(free_port())
    command = [str(sector)] if sector else [sys.executable, "-m", "sector_core"]
    command += ["app", "--port", port]
    if script:
        command = [sys.executable, "-m", "streamlit", "run", str(script), "--server.port", port]
        command += ["--server.address", "127.0.0.1", "--server.fileWatcherType", "none"]
    quiet = {"SECTOR_OFFLINE": "1", "STREAMLIT_BROWSER_GATHER_USAGE_STATS": "false"}
    quiet["STREAMLIT_SERVER_HEADLESS"] = "true"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with TemporaryFile() as log:
        process = subprocess.Popen(
            command,
            env={**os.environ, **quiet, **(env or {})},
            cwd=sector.parent if sector else ROOT,
            stdout=log,
            stderr=log,
        )
        server = Server(f"http://127.0.0.1:{port}", process.pid, log)
        try:
            for _ in range(600):
                with suppress(OSError), direct.open(f"{server.url}/_stcore/health", timeout=2):
                    break
                if process.poll() is not None:
                    raise RuntimeError(f"the server ended:\n{server.log}")
                time.sleep(0.1)
            yield server
        finally:
            process.kill()
            process.wait()


def launch(kind: BrowserType, *flags: str) -> Browser:
    """The system's Chromium if there is one, else Playwright's own."""
    path = os.environ.get("CHROMIUM") or shutil.which("chromium")
    return kind.launch(executable_path=path, args=[*_FLAGS, *flags])


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield launch(playwright.chromium)


_WATCH = """() => {
  window.calmLooks = 0;
  if ('unanswered' in window) return;
  window.unanswered = false;
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    window.unanswered = true;
    this.addEventListener('message', () => { window.unanswered = false; }, {once: true});
    send.call(this, message);
  };
}"""
# Looks are counted, not time: on a busy machine the page can stall for longer than any pause.
_CALM = """() => {
  const calm = !window.unanswered
    && document.querySelector('[data-test-script-state="notRunning"] h1')
    && !document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')
    && [...document.querySelectorAll('.stPlotlyChart')].every(chart => chart.querySelector('svg'));
  window.calmLooks = calm ? window.calmLooks + 1 : 0;
  return window.calmLooks > 8;
}"""


def settle(page: Page, timeout: float = 120) -> None:
    """Wait until the server has answered, nothing is stale, and that has held for a moment."""
    page.evaluate(_WATCH)
    page.wait_for_function(_CALM, polling=50, timeout=timeout * 1000)
