"""Thirty visitors each move a slider every ten seconds, against one visitor alone.

The visitors speak Streamlit's protocol to a server on loopback, as thirty browsers would swamp
the machine. Each has its own seed and never repeats a position, so no cache helps.
"""

import asyncio
import time
from typing import Any

import numpy as np
import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from benchmarks.browser import Server, serve
from benchmarks.common import print_machine

_VISITORS, _MOVES, _PAUSE = 30, 12, 10.0


class Visitor:
    def __init__(self, socket: Any, seed: int) -> None:
        self._socket, self._query = socket, f"seed={seed}"
        self._slider = ""
        self._cached: set[str] = set()

    async def show(self, bias: float | None = None) -> float:
        """Seconds until the page has been sent in full."""
        request = BackMsg()
        request.rerun_script.query_string = self._query
        request.rerun_script.cached_message_hashes.extend(self._cached)
        if bias is not None:
            state = request.rerun_script.widget_states.widgets.add(id=self._slider)
            state.double_array_value.data.append(bias)
        start, figures = time.perf_counter(), 0
        await self._socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await asyncio.wait_for(self._socket.recv(), 120))
            element = message.delta.new_element
            assert not element.HasField("exception"), element.exception.message
            figures += element.HasField("plotly_chart")
            if element.slider.label.startswith("Favoured"):
                self._slider = element.slider.id
            if message.metadata.cacheable:
                self._cached.add(message.hash)
            ended = message.WhichOneof("type") == "script_finished"
            if ended and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
                assert figures == 5, "every figure must have been redrawn"
                return time.perf_counter() - start


async def visit(server: Server, seed: int, moves: int, pause: float) -> list[float]:
    rng, address = np.random.default_rng(seed), f"ws{server.url[4:]}/_stcore/stream"
    await asyncio.sleep(rng.uniform(0, pause))
    async with connect(address, max_size=None, proxy=None) as socket:
        visitor, began, times = Visitor(socket, seed), time.perf_counter(), []
        await visitor.show()
        positions = rng.permutation(np.setdiff1d(np.arange(-3, 3.1, 0.25), [1]))[:moves]
        for number, bias in enumerate(positions, 1):
            due = began + pause * (number + rng.uniform(-0.2, 0.2))
            await asyncio.sleep(due - time.perf_counter())
            times.append(await visitor.show(float(bias)))
    return times


async def measure(server: Server) -> None:
    await visit(server, 100, 2, 0.1)
    alone = [t for seed in (101, 102) for t in await visit(server, seed, 20, 0.7)]
    crowd = asyncio.gather(*(visit(server, s + 1, _MOVES, _PAUSE) for s in range(_VISITORS)))
    memory = []
    while not crowd.done():
        await asyncio.wait([crowd], timeout=20)
        memory.append(round(psutil.Process(server.pid).memory_info().rss / 1e6))
    together = np.concatenate(crowd.result())
    one, many = (1000 * np.percentile(times, [50, 95]) for times in (alone, together))
    print(f"Alone: median {one[0]:.0f} ms, 95th percentile {one[1]:.0f} ms")
    print(f"{_VISITORS} visitors: median {many[0]:.0f} ms, 95th percentile {many[1]:.0f} ms")
    print(f"Ratio {many[1] / one[1]:.2f}x over {len(together)} moves. MB every 20 s: {memory}")


def main() -> None:
    print_machine()
    with serve() as server:
        asyncio.run(measure(server))
        assert "Traceback" not in server.log, server.log


if __name__ == "__main__":
    main()
