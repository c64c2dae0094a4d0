"""`sector simulate`."""

import json
import math
from dataclasses import asdict
from pathlib import Path

from sector_core.commands.console import say
from sector_core.errors import InputError
from sector_core.io.export.folder import check_destination, write_folder
from sector_core.io.export.text import FORMAT_VERSION, ensemble_files
from sector_core.methods.metrics import random_recovery
from sector_core.methods.registry import METHODS
from sector_core.simulation.assessment import Assessment, assess_all
from sector_core.simulation.run import simulate
from sector_core.simulation.settings import SimulationSettings


def choose_sampler(exact: bool, tilted: bool, tree: bool) -> str:
    chosen = [name for name, on in (("exact", exact), ("tilted", tilted), ("tree", tree)) if on]
    if len(chosen) > 1:
        raise InputError("Choose only one of --exact, --tilted and --tree.")
    return chosen[0] if chosen else "random"


def report_simulation(
    settings: SimulationSettings, pseudocount: float, as_json: bool, out: Path | None, force: bool
) -> None:
    if out:
        check_destination(out, force)
    simulation = simulate(settings)
    found = assess_all(simulation, pseudocount)
    done = {name: item for name, item in found.items() if isinstance(item, Assessment)}
    warnings = [simulation.warning] if simulation.warning else []
    warnings += [f"{name}: {item}" for name, item in found.items() if name not in done]
    size, trait = simulation.effective_size, simulation.traits[0]
    chance = random_recovery(trait.effects[:, 1:].ravel())
    for warning in warnings:
        say(f"Warning: {warning}")
    if out:
        write_folder(ensemble_files(simulation), out, force)
    if as_json:
        result = {
            "format_version": FORMAT_VERSION,
            "settings": asdict(settings) | {"pseudocount": pseudocount},
            "target": [trait.target for trait in simulation.traits],
            "kappa": [trait.selection_strength for trait in simulation.traits],
            "effective_sequences": size if math.isfinite(size) else None,
            "recovery": {n: done[n].recovery if n in done else None for n in found},
            "random_recovery": chance,
            "tp_rate": {n: done[n].true_positive_rate if n in done else None for n in found},
            "warnings": warnings,
        }
        print(json.dumps(result, indent=2))
        return
    print(f"{size:,.0f} effective sequences\n\n{'':14}Recovery  TP rate")
    for name, item in done.items():
        print(f"{METHODS[name].label:14}{item.recovery:8.3f}{item.true_positive_rate:9.2f}")
    print(f"{'Random':14}{chance:8.3f}{settings.sector_size / settings.length:9.2f}")
