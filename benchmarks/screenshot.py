"""Makes the README's picture."""

from benchmarks.browser import ROOT, chromium, serve, settle

if __name__ == "__main__":
    with serve() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 810})
        page.goto(f"{server.url}/?bias=3")
        settle(page)
        page.screenshot(path=ROOT / "docs" / "explore.png")
