"""One description of a 3D view, from which the app, a notebook and the report all draw."""

import html
import json
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from sector_core.arrays import Floats, Ints
from sector_core.plots import style
from sector_core.plots.style import Figure
from sector_core.structure.geometry import quaternion
from sector_core.structure.residues import Chain

_SHAPES: dict[str, tuple[str, dict[str, float]]] = {
    "line": ("addLine", {}),
    "rod": ("addCylinder", {"radius": 0.12}),
    "arrow": ("addArrow", {"radius": 0.16, "radiusRatio": 2.5, "mid": 0.7}),
}


class Group(NamedTuple):
    name: str
    colour: str
    residues: Ints  # indices into the chain


class Lines(NamedTuple):
    name: str
    colour: str
    segments: Floats  # (n, 2, 3)
    kind: str  # of `_SHAPES`


@dataclass(frozen=True, eq=False)
class Scene:
    chain: Chain
    groups: tuple[Group, ...]
    picked: int | None = None
    lines: tuple[Lines, ...] = ()
    motion: Floats = field(default_factory=lambda: np.empty((0, 3)))  # of each residue

    @property
    def hover(self) -> list[str]:
        """What to say of each residue."""
        names = [f"{residue.name.title()} {residue.label}" for residue in self.chain.residues]
        for group in self.groups:
            for index in group.residues:
                names[index] += f" ({group.name.lower()})"
        return names

    @property
    def legend(self) -> list[tuple[str, str]]:
        entries = [(f"{g.name} ({len(g.residues)})", g.colour) for g in self.groups]
        entries += [(lines.name, lines.colour) for lines in self.lines]
        if self.picked is not None:
            entries.append((f"Picked: {self.chain.labels[self.picked]}", style.PICKED))
        return entries

    def orientation(self) -> list[float]:
        """Quaternion (x, y, z, w) that turns the marked residues to the front, long axis up."""
        points = self.chain.alpha_carbons - self.chain.alpha_carbons.mean(0)
        up, _, front = (
            np.linalg.svd(points, full_matrices=False)[2] if len(points) > 2 else np.eye(3)
        )
        marked = [index for group in self.groups for index in group.residues]
        towards = points[marked].sum(0) - up * (points[marked].sum(0) @ up)
        if np.linalg.norm(towards) > 1e-6:
            front = towards / np.linalg.norm(towards)
        return quaternion(np.array([np.cross(up, front), up, front]))

    def shapes(self) -> list[tuple[str, dict[str, Any]]]:
        """The 3Dmol command and its argument for each line."""
        shapes = []
        for _, shade, segments, kind in self.lines:
            command, look = _SHAPES[kind]
            for segment in segments.round(2).tolist():
                start, end = (dict(zip("xyz", point, strict=True)) for point in segment)
                shapes.append((command, {"start": start, "end": end, "color": shade, **look}))
        return shapes

    def styles(self) -> list[tuple[dict[str, Any], dict[str, Any]]]:
        """3Dmol selections and their styles, to apply in order."""
        numbers = model_numbers(self.chain)
        marked = [(group.colour, group.residues, 1.3) for group in self.groups]
        if self.picked is not None:
            marked.append((style.PICKED, np.array([self.picked]), 2.1))
        rules: list[tuple[dict[str, Any], dict[str, Any]]] = [({}, _cartoon(style.RIBBON))]
        for shade, residues, radius in marked:
            if len(residues):
                chosen = {"resi": [numbers[index] for index in residues]}
                ball = {"sphere": {"color": shade, "radius": radius}}
                rules += [
                    (chosen, _cartoon(shade)),
                    (chosen | {"atom": "CA"}, _cartoon(shade) | ball),
                ]
        return rules


def _cartoon(shade: str) -> dict[str, Any]:
    return {"cartoon": {"color": shade, "arrows": True}}


def model_numbers(chain: Chain) -> list[int]:
    """The residues' own numbers, or 1, 2, 3… where 3Dmol could not tell those apart."""
    numbers = [residue.number for residue in chain.residues]
    usable = (np.diff(numbers) > 0).all() and numbers[0] > -1000 and numbers[-1] < 10_000
    return numbers if usable else list(range(1, len(numbers) + 1))


@lru_cache(maxsize=8)
def model_text(chain: Chain) -> str:
    """The chain in PDB format. Names are cut down to letters and digits."""
    lines: list[str] = []
    for number, residue in zip(model_numbers(chain), chain.residues, strict=True):
        kind = _plain(residue.name)[:3]
        for name, element, (x, y, z) in residue.atoms:
            lines.append(
                f"ATOM  {len(lines) % 99_999 + 1:5d}  {_plain(name)[:3]:<3} {kind:>3} A{number:4d}"
                f"    {x:8.2f}{y:8.2f}{z:8.2f}  1.00  0.00          {_plain(element)[:2]:>2}"
            )
    return "\n".join(lines)


def _plain(text: str) -> str:
    return "".join(c for c in text if c.isascii() and c.isalnum())


def to_py3dmol(scene: Scene, width: int | str = 640, height: int = 480) -> Any:
    """A `py3Dmol.view` that names a residue on hover."""
    import py3Dmol

    view = py3Dmol.view(width=width, height=height)
    view.addModel(model_text(scene.chain), "pdb")
    for selection, look in scene.styles():
        view.setStyle(selection, look)
    for command, shape in scene.shapes():
        getattr(view, command)(shape)
    names = dict(zip(model_numbers(scene.chain), scene.hover, strict=True))
    lookup = json.dumps(names).replace("<", "\\u003c")
    show = f"function(a,v){{v.removeAllLabels();v.addLabel(({lookup})[a.resi],{{position:a}})}}"
    view.setHoverable({}, True, show, "function(a,v){v.removeAllLabels()}")
    view.setView([0, 0, 0, 0, *scene.orientation()])
    view.zoomTo()
    return view


def backbone_figure(scene: Scene, height: int = 480) -> Figure:
    """The Cα trace in Plotly, for when the 3Dmol script cannot be had."""
    points, names = scene.chain.alpha_carbons, np.array([html.escape(n) for n in scene.hover])

    def trace(rows: Any, name: str, **more: Any) -> style.Trace:
        x, y, z = points[rows].T
        base = {"type": "scatter3d", "x": x, "y": y, "z": z, "name": name}
        return base | {"hovertext": names[rows], "hoverinfo": "text"} | more

    traces = [trace(slice(None), "Backbone", mode="lines", line={"color": style.GREY, "width": 5})]
    groups = list(scene.groups)
    if scene.picked is not None:
        groups.append(Group("Picked", style.PICKED, np.array([scene.picked])))
    for name, shade, residues in groups:
        traces.append(trace(residues, name, mode="markers", marker={"color": shade, "size": 7}))
    space = {f"{axis}axis": {"visible": False} for axis in "xyz"} | {"aspectmode": "data"}
    return style.figure(
        traces, "", "", "", height, scene=space, uirevision="backbone", margin=style.NO_AXES
    )
