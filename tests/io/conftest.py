"""A stand-in for the download services, on loopback."""

import contextlib
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from sector_core.io.download import pdz, pfam, structures, transfer, viewer


class Service(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.replies = {}
        self.asked = []
        self.finished = threading.Event()

    def answer(self, path, *replies):
        """Queue a body, a status, (status, body, headers) or None for silence. The last repeats."""
        self.replies[path] = list(replies)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        queue = self.server.replies.get(self.path, [404])
        reply = queue.pop(0) if len(queue) > 1 else queue[0]
        if reply is None:
            self.server.finished.wait(10)
            return
        if not isinstance(reply, tuple):
            reply = (reply, b"", {}) if isinstance(reply, int) else (200, reply, {})
        status, body, headers = reply
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            if value is not None:
                self.send_header(name, str(value))
        with contextlib.suppress(ConnectionError):
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def service(monkeypatch, tmp_path):
    """Points every address at the stand-in, with an empty cache and data folder, and no npm."""
    with Service() as server:
        threading.Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        for module, name, path in (
            (structures, "RCSB", "/rcsb"),
            (structures, "ALPHAFOLD", "/afdb"),
            (pfam, "INTERPRO", "/interpro"),
            (pdz, "GITHUB", "/github"),
            (viewer, "ADDRESS", "/3dmol.js"),
        ):
            monkeypatch.setattr(module, name, server.address + path)
        monkeypatch.setattr(transfer, "RETRY_SECONDS", 0.0)
        monkeypatch.setattr(transfer, "LONGEST_WAIT_SECONDS", 0.0)
        for name, folder in (
            ("SECTOR_CACHE_DIR", "cache"),
            ("SECTOR_DATA_DIR", "data"),
            ("PATH", "bin"),
        ):
            (tmp_path / folder).mkdir()
            monkeypatch.setenv(name, str(tmp_path / folder))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("SECTOR_OFFLINE")
        yield server
        server.finished.set()
        server.shutdown()
