"""Controls that several pages share. Each writes itself into the page's link under its key."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar, cast

import streamlit as st

from sector_core.methods.registry import METHODS
from sector_core.simulation.selection import FORMS

Value = TypeVar("Value")

INFINITE = 0
_STRENGTHS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0)
_SEQUENCES = (100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 200_000, INFINITE)


def _linked(key: str, help: str, more: Mapping[str, Any]) -> dict[str, Any]:
    return {"key": key, "help": help, "bind": "query-params", **more}


def slider(
    label: str, span: tuple[Value, Value, Value], value: Value, key: str, help: str, **more: Any
) -> Value:
    """`span` is the least value, the greatest and the step."""
    make: Any = st.slider
    return cast(Value, make(label, span[0], span[1], value, span[2], **_linked(key, help, more)))


def steps(
    label: str, values: Sequence[Value], value: Value, key: str, help: str, **more: Any
) -> Value:
    """A slider over uneven steps."""
    more.setdefault("format_func", lambda number: f"{number:g}")
    return st.select_slider(label, values, value, **_linked(key, help, more))


def menu(label: str, options: Mapping[Value, str], key: str, help: str, **more: Any) -> Value:
    """`options` gives each value's name; the first is the default. Links hold the names."""
    linked = _linked(key, help, more)
    return cast(
        Value, st.selectbox(label, list(options), format_func=options.__getitem__, **linked)
    )


def choice(label: str, options: Mapping[Value, str], key: str, help: str, **more: Any) -> Value:
    """A menu with every option in view."""
    linked = _linked(key, help, {"horizontal": True, **more})
    return cast(Value, st.radio(label, list(options), format_func=options.__getitem__, **linked))


def switch(label: str, value: bool, key: str, help: str, **more: Any) -> bool:
    return st.toggle(label, value, **_linked(key, help, more))


def text(label: str, key: str, help: str, **more: Any) -> str | None:
    return (st.text_input(label, **_linked(key, help, more)) or "").strip() or None


def whole_number(
    label: str, span: tuple[int, int], value: int | None, key: str, help: str, **more: Any
) -> Any:
    return st.number_input(label, *span, value, **_linked(key, help, more))


def strength(
    key: str, label: str = "Selection strength κ", value: float = 1.0, **more: Any
) -> float:
    help = "How narrow the window of surviving trait values is, in multiples of the paper's κ."
    return steps(label, _STRENGTHS, value, key, help, **more)


def bias(
    key: str, value: float = 1.0, label: str = "Favoured trait value T*", **more: Any
) -> float:
    help = "Where selection aims, in standard deviations from the mean of unselected sequences (γ)."
    return slider(label, (-4.0, 4.0, 0.25), value, key, help, format="%g sd", **more)


def form(key: str) -> str:
    help = "The shape of the window: a bell, a flatter bell, a box, or everything above T*."
    return choice("Form of selection", {name: name.capitalize() for name in FORMS}, key, help)


def sector_size(
    key: str, help: str = "How many sites have a large effect on the trait.", **more: Any
) -> int:
    return slider("Sector size", (1, 100, 1), 20, key, help, **more)


def pseudocount(key: str, **more: Any) -> float:
    help = "The share of random sequences blended in. It steadies a small sample."
    return slider("Pseudocount Λ", (0.0, 0.9, 0.01), 0.0, key, help, **more)


def overlap(key: str, **more: Any) -> float:
    help = "The share of its sites that a sector has in common with the next."
    return slider("Overlap of the sectors", (0, 100, 5), 0, key, help, format="%d%%", **more) / 100


def branch_mutations(key: str, value: int = 10) -> int:
    help = "Between parent and child in the family tree. The fewer, the more closely related."
    return steps("Mutations on each branch", (1, 2, 3, 5, 10, 20, 50), value, key, help)


def sequences(key: str, infinite: bool = True, **more: Any) -> int:
    """`INFINITE` stands for the exact ensemble."""
    help = "How many sequences are drawn before selection." + " Infinite has no noise." * infinite
    values = _SEQUENCES if infinite else _SEQUENCES[:-1]
    more["format_func"] = lambda count: f"{count:,}" if count else "infinite"
    return steps("Number of sequences", values, 50_000, key, help, **more)


def method(key: str, names: Sequence[str] = tuple(METHODS)) -> str:
    help = " ".join(f"{METHODS[name].label} {METHODS[name].summary}." for name in names)
    return menu("Method", {name: METHODS[name].label for name in names}, key, help)


def seed(key: str) -> int:
    help = "Another seed draws other effects and other sequences."
    return int(whole_number("Seed", (0, 999_999), 0, key, help))
