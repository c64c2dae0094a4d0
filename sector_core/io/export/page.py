"""Pieces of a single HTML file that opens offline. All text is escaped on the way in."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape

from sector_core.errors import DownloadError
from sector_core.io.download import viewer_script
from sector_core.io.export.text import FORMAT_VERSION
from sector_core.plots.scene import Scene, backbone_figure, to_py3dmol
from sector_core.plots.style import Figure
from sector_core.version import __version__

_STYLE = """
body{font:16px/1.5 system-ui,sans-serif;color:#1d2430;background:#fff;max-width:1180px;
margin:2rem auto;padding:0 1rem} h2{margin-top:2.2rem;border-bottom:1px solid #dde1e6}
.grid{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,var(--w)),1fr));gap:1rem}
.grid>div{min-width:0} .scroll{overflow-x:auto} table{border-collapse:collapse;font-size:.92rem}
th,td{padding:.3rem .7rem;border-bottom:1px solid #e4e7eb;text-align:left;vertical-align:top}
.note,.warning{padding:.7rem 1rem;border-radius:.5rem;background:#e9f2fa}
.warning{background:#fdf3d7}
.key{display:inline-block;width:.8em;height:.8em;border-radius:50%;margin:0 .3em 0 1em}
footer{margin-top:3rem;color:#5b6470;font-size:.85rem}
"""
_DRAW = """
const save = (format, icon) => ({name: format, title: "Save as " + format.toUpperCase(), icon,
  click: plot => Plotly.downloadImage(plot, {format, scale: format == "png" ? 3 : 1})});
const config = {responsive: true, displaylogo: false, modeBarButtons: [[
  save("png", Plotly.Icons.camera), save("svg", Plotly.Icons.disk), "zoom2d", "resetScale2d"]]};
const axis = {gridcolor: "#e8ebef", linecolor: "#c3c8d0"};
for (const source of document.querySelectorAll("script[data-figure]")) {
  const {data, layout} = JSON.parse(source.textContent);
  layout.template = {layout: {font: {family: "system-ui, sans-serif"}, xaxis: axis, yaxis: axis}};
  Plotly.newPlot(source.previousElementSibling, data, layout, config);
}
"""


def paragraph(text: str, kind: str = "") -> str:
    return f'<p class="{kind}">{escape(text)}</p>'


def heading(text: str, level: int = 2) -> str:
    return f"<h{level}>{escape(text)}</h{level}>"


def bullets(items: Iterable[str]) -> str:
    return f"<ul>{''.join(f'<li>{escape(item)}</li>' for item in items)}</ul>"


def table(rows: Sequence[Mapping[str, object]]) -> str:
    def cells(values: Iterable[object], tag: str) -> str:
        texts = (f"{v:.3f}" if isinstance(v, float) else str(v) for v in values)
        return f"<tr>{''.join(f'<{tag}>{escape(text)}</{tag}>' for text in texts)}</tr>"

    body = "".join(cells(row.values(), "td") for row in rows)
    return f'<div class="scroll"><table>{cells(rows[0], "th")}{body}</table></div>'


def figures(items: Iterable[Figure], width: int = 480) -> str:
    """A grid of figures at least `width` pixels wide."""
    from plotly.io import to_json

    cells = []
    for item in items:
        content = item.to_plotly_json()
        content["layout"].pop("template", None)
        text = to_json(content, validate=False, engine="json").replace("<", "\\u003c")
        cells.append(f'<div></div><script type="application/json" data-figure>{text}</script>')
    return f'<div class="grid" style="--w:{width}px">{"".join(cells)}</div>'


def structure_view(scene: Scene) -> str:
    """The cartoon with its script inside the file, or else the backbone and the reason."""
    try:
        script = viewer_script(download=False).read_text(encoding="utf-8")
    except DownloadError as error:
        return paragraph(f"Showing the backbone only. {error}") + figures(
            [backbone_figure(scene)], 900
        )
    view = to_py3dmol(scene, "100%", 480)
    # py3Dmol names the view after the clock, and fetches the script unless this promise exists.
    markup = view.write_html().replace(view.uniqueid, "0")
    legend = "".join(
        f'<span class="key" style="background:{shade}"></span>{escape(name)}'
        for name, shade in scene.legend
    )
    return f"<script>{script}\nvar $3Dmolpromise=Promise.resolve();</script>{markup}<p>{legend}</p>"


def document(title: str, body: Iterable[str]) -> bytes:
    from plotly.offline import get_plotlyjs

    footer = f"Sector Explorer {__version__}, format {FORMAT_VERSION}."
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width,initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{escape(title)}</title><style>{_STYLE}</style>'
        f"</head><body>{heading(title, 1)}{''.join(body)}<footer>{footer} Method: Wang, Bitbol "
        "and Wingreen (2019), PLoS Comput Biol 15(4): e1007010.</footer>"
        f"<script>{get_plotlyjs()}</script><script>{_DRAW}</script></body></html>"
    ).encode()
