"""Uses the app as a person does."""

from pathlib import Path

from benchmarks.browser import settle

VIEW = "document.querySelector('.sector-view').view"


class Tab:
    def __init__(self, browser, url, size=(1440, 900), wait=True):
        self.page = page = browser.new_page(viewport={"width": size[0], "height": size[1]})
        self.faults = []
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", self._logged)
        page.context.route(
            lambda address: address.startswith("http") and "//127.0.0.1:" not in address,
            self._outside,
        )
        page.goto(url)
        if wait:
            self.settle()

    def _logged(self, message):
        # On a deep link Streamlit finds its base path by trying the page's own path first.
        probe = message.location["url"].endswith(("_stcore/health", "_stcore/host-config"))
        if message.type == "error" and not probe:
            self.faults.append(message.text)

    def _outside(self, route):
        self.faults.append(f"asked for {route.request.url}")
        route.abort()

    def close(self):
        if self.page.context.browser.is_connected():
            self.page.context.close()

    def settle(self):
        settle(self.page)
        assert self.page.get_by_test_id("stException").count() == 0

    @property
    def text(self):
        return self.page.get_by_test_id("stMain").inner_text().replace("\u2060", "")

    def figure(self, key):
        return self.page.locator(f".st-key-figure_{key} .js-plotly-plot")

    def data(self, key):
        return self.figure(key).evaluate("plot => JSON.stringify(plot.data)")

    def view(self, expression):
        return self.page.evaluate(f"{VIEW}.{expression}")

    def slide(self, label, key, times=1):
        slider = self.page.get_by_role("slider", name=label)
        for _ in range(times):
            slider.press(key)
        self.settle()

    def click(self, text):
        self.page.get_by_text(text, exact=True).first.click()
        self.settle()

    def choose(self, label, option):
        menu = self.page.get_by_role("combobox", name=label)
        menu.scroll_into_view_if_needed()
        self.settle()  # a menu closes if the page is still scrolling
        menu.click()
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def type(self, label, text):
        box = self.page.get_by_role("textbox", name=label)
        box.fill(text)
        box.blur()
        self.settle()

    def upload(self, kind, file):
        """`file` is a path, or a name and its content."""
        name, content = (file.name, file.read_bytes()) if isinstance(file, Path) else file
        payload = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        box = self.page.locator(f"[class*='st-key-upload_{kind}_']")
        before = box.get_attribute("class").split("st-key-")[1].split()[0]
        box.locator("input").set_input_files(payload)
        self.page.locator(f".st-key-{before}").wait_for(state="detached")
        self.settle()

    def download(self, control):
        with self.page.expect_download() as download:
            control.click()
        return download.value.path().read_bytes()

    def button(self, name):
        return self.page.get_by_role("button", name=name).first
