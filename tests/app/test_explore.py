import io
import zipfile

import pytest
from PIL import Image

from benchmarks.browser import launch, serve
from tests.app.driving import VIEW


def red_pixels(png):
    pixels = Image.open(io.BytesIO(png)).convert("RGB").getcolors(10**7)
    return sum(count for count, (red, green, _) in pixels if red > 2 * green and red > 100)


def test_a_slider_changes_figures_and_colours_but_not_camera_or_axes(visit):
    tab = visit()
    stage = tab.page.locator(".sector-view .stage")
    for shown in (
        stage,
        tab.figure("spectrum"),
        tab.figure("modes"),
        *tab.page.get_by_role("slider").all(),
    ):
        box = shown.bounding_box()
        assert box["y"] + box["height"] <= 900
    assert "finds 20 of the 20" in tab.text
    start = tab.view("viewer.getView()")
    stage.press("ArrowLeft")
    camera, picture = tab.view("viewer.getView()"), stage.screenshot()
    assert camera != start
    assert red_pixels(picture) > 500
    keys = ("trait", "spectrum", "modes", "methods", "effects_1")
    before = [tab.data(key) for key in keys]
    axis = tab.figure("spectrum").evaluate("plot => plot.layout.yaxis.range")
    tab.slide("Favoured trait value", "End")
    assert all(tab.data(key) != old for key, old in zip(keys, before, strict=True))
    assert red_pixels(stage.screenshot()) < red_pixels(picture)
    assert "Miss (0)" not in tab.text
    assert "effective sequences are left" in tab.text
    assert tab.figure("spectrum").evaluate("plot => plot.layout.yaxis.range") == axis
    tab.click("Threshold")
    assert "passes selection" in tab.text
    assert tab.page.get_by_role("slider", name="Selection strength").is_disabled()
    tab.click("Gaussian")
    assert tab.view("viewer.getView()") == camera


def test_springs_and_arrows_have_the_colours_of_their_legend(visit):
    picture = visit("/elastic").page.locator(".sector-view .stage").screenshot()
    pixels = Image.open(io.BytesIO(picture)).convert("RGB").getcolors(10**7)
    assert sum(n for n, (red, green, blue) in pixels if min(red, green) > blue + 80) > 200
    assert sum(n for n, (red, _, blue) in pixels if blue > red + 60) > 50


def test_structure_and_plot_are_linked(visit):
    tab = visit(size=(1440, 1300))
    spot = tab.page.evaluate(
        f"""() => {{
          const balls = {VIEW}.atoms.filter(atom => atom.style.sphere);
          return {VIEW}.viewer.modelToScreen(balls[0]);
        }}"""
    )
    tab.page.mouse.move(spot["x"] - 1, spot["y"])
    tab.page.mouse.move(spot["x"], spot["y"])
    name = tab.page.locator(".sector-view .name")
    name.wait_for()
    number = name.inner_text().split()[1]
    tab.page.mouse.click(spot["x"], spot["y"])
    tab.settle()
    assert tab.figure("effects_1").evaluate("p => p.layout.annotations[0].text")[1:] == number
    dot = tab.figure("effects_1").locator(".scatterlayer .point").nth(4).bounding_box()
    tab.page.mouse.click(dot["x"] + 3, dot["y"] + 3, delay=50)
    tab.settle()
    assert "Picked: I5" in tab.text


def test_the_shared_link_restores_the_settings(visit):
    tab = visit()
    tab.slide("Sector size", "ArrowRight", 3)
    tab.click("Quartic")
    tab.choose("Method", "GHI")
    tab.click("Elastic network")
    tab.click("Explore")
    tab.button("Share and save").click()
    link = tab.page.get_by_role("textbox", name="Link").input_value()
    other = visit(link, url="")
    assert "of the 23 sector sites" in other.text
    assert other.data("spectrum") == tab.data("spectrum")


def test_figures_structure_and_sequences_can_be_saved(visit):
    tab = visit()
    assert red_pixels(tab.download(tab.button("Save PNG"))) > 2000
    camera = tab.figure("trait").locator(".modebar-btn").first
    assert tab.download(camera).startswith(b"\x89PNG")
    tab.button("Share and save").click()
    tab.click("SVG")
    tab.page.keyboard.press("Escape")
    assert tab.download(camera).startswith(b"<svg")
    archive = zipfile.ZipFile(io.BytesIO(tab.download(tab.button("Sequences and true effects"))))
    assert archive.read("ensemble.fasta").count(b">") == 10_000


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("/?traits=2&overlap=25&sequences=infinite", "of the 40 sector sites"),
        ("/compare?sweep_repeats=2&sweep_sequences=2,000", "over 2 repeats"),
        ("/elastic?normal_mode=4", "normal mode 4"),
        ("/alignment?data=Example:+Rhomboid&sites=150-200", "GLPG_ECOLI"),
        ("/lessons?lesson=3&l3_bias=0", "SCA needs conservation"),
    ],
)
def test_deep_links_open_on_a_cold_server(visit, path, expected):
    with serve() as cold:
        tab = visit(path, url=cold.url)
        assert expected in tab.text
        assert tab.page.get_by_role("link", name="Compare methods").is_visible()
        assert tab.page.locator(".js-plotly-plot").count() >= 2
        tab.close()


def test_without_the_script_or_pdz_data_everything_still_shows(visit, tmp_path):
    with serve(env={"SECTOR_CACHE_DIR": str(tmp_path), "SECTOR_DATA_DIR": str(tmp_path)}) as bare:
        for path, expected in (
            ("/", "Only the backbone is drawn"),
            ("/?effects=PDZ+elastic+network", "ICOD method finds"),
            ("/lessons?lesson=8", "Finding the scan's top 20"),
        ):
            tab = visit(path, url=bare.url)
            assert expected in tab.text
            tab.close()
        tab = visit("/alignment?data=Example:+PDZ", url=bare.url)
        tab.click("Download the PDZ example")
        assert "SECTOR_OFFLINE" in tab.text
        tab.close()


def test_without_webgl_the_view_says_so(visit, browser):
    plain = launch(browser.browser_type, "--disable-3d-apis")
    assert "WebGL switched off" in visit(using=plain).text
    plain.close()


@pytest.mark.parametrize("path", ["/", "/elastic", "/lessons?lesson=5"])
def test_nothing_overflows_a_phone(visit, path):
    tab = visit(path, size=(390, 800))
    for part in tab.page.locator(".js-plotly-plot, .sector-view").all():
        box = part.bounding_box()
        assert 280 < box["width"] <= 390 - box["x"]
