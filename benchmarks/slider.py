"""From a slider move in Explore to painted figures, against a page that computes nothing."""

import numpy as np
from playwright.sync_api import Page

from benchmarks.browser import ROOT, chromium, serve, settle
from benchmarks.common import print_machine

_MOVES = 14
_DRAWN = """[...document.querySelectorAll('.js-plotly-plot')].map(p => JSON.stringify(p.data))"""
# Resolves two frames after the script has ended and every figure holds new data.
_WATCH = f"""() => {{
  const before = {_DRAWN};
  window.painted = new Promise(resolve => document.addEventListener('keydown', () => {{
    const start = performance.now();
    const check = () => {{
      const now = document.querySelector('[data-test-script-state="notRunning"]') && {_DRAWN};
      if (!now || now.length < before.length || now.some((data, i) => !data || data === before[i]))
        return setTimeout(check, 10);
      requestAnimationFrame(() => requestAnimationFrame(() => resolve(performance.now() - start)));
    }};
    check();
  }}, {{ once: true, capture: true }}));
}}"""


def move(page: Page) -> tuple[float, list[str]]:
    """Milliseconds for one step of T*, and the figures' data after it."""
    page.bring_to_front()
    page.get_by_role("slider", name="Favoured trait value").focus()
    page.evaluate(_WATCH)
    page.keyboard.press("ArrowRight")
    elapsed = float(page.evaluate("window.painted"))
    settle(page)
    return elapsed, page.evaluate(_DRAWN)


def main() -> None:
    print_machine()
    with serve() as real, serve(ROOT / "benchmarks/idle_page.py") as idle, chromium() as browser:
        pages = []
        for server in (idle, idle, real):
            pages.append(browser.new_page(viewport={"width": 1440, "height": 900}))
            pages[-1].goto(f"{server.url}/?bias=-2")
            settle(pages[-1])
        for _ in range(_MOVES):
            move(pages[0])  # so that the idle page has every answer
        times = []
        for _ in range(_MOVES):
            (limit, expected), (ours, drawn) = move(pages[1]), move(pages[2])
            assert drawn == expected
            times.append((limit, ours))
    limit, ours = np.median(times, axis=0)
    print(f"Median of {_MOVES} moves: {ours:.0f} ms against {limit:.0f} ms, {ours / limit:.2f}x")


if __name__ == "__main__":
    main()
