"""The `sector` command. Each command imports its work when it runs, so that help is instant."""

import sys
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from sector_core.errors import SectorError
from sector_core.version import __version__

cli = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

AlignmentFile = Annotated[str, Argument(help="An alignment file, or a Pfam accession.")]
Format = Annotated[str | None, Option(help="The alignment's format, if detection is wrong.")]
Part = Annotated[str | None, Option(help="Which alignment, if the file holds several.")]
Out = Annotated[Path, Option(help="Folder for the results.")]
Force = Annotated[bool, Option("--force", help="Replace earlier results.")]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Preset = Annotated[str, Option(help="default, or paper for the paper's protocol.")]
Seed = Annotated[int, Option(help="Seed of the random numbers.")]


def _print_version(asked: bool) -> None:
    if asked:
        print(__version__)
        raise typer.Exit


@cli.callback()
def sector(
    version: Annotated[
        bool, Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Find and explore protein sectors."""


@cli.command()
def app(
    host: Annotated[str, Option(help="0.0.0.0 lets other machines connect.")] = "127.0.0.1",
    port: Annotated[int, Option(min=1, max=65535, help="Port to listen on.")] = 8501,
) -> None:
    """Serve the dashboard."""
    from sector_core.commands.serve import serve

    serve(host, port)


@cli.command()
def inspect(
    alignment: AlignmentFile, json: Json = False, format: Format = None, part: Part = None
) -> None:
    """Say what an alignment file holds, before any filter."""
    from sector_core.commands.family import inspect_alignment

    inspect_alignment(alignment, format, part, json)


@cli.command()
def analyze(
    alignment: AlignmentFile,
    out: Out,
    reference: Annotated[str | None, Option(help="Name of the reference row, or #n.")] = None,
    structure: Annotated[str | None, Option(help="A file, PDB id or UniProt accession.")] = None,
    chain: Annotated[str | None, Option(help="Chain of the structure.")] = None,
    dms: Annotated[Path | None, Option(help="A mutational scan to compare with.")] = None,
    dms_column: Annotated[str | None, Option(help="The scan's column of scores.")] = None,
    dms_offset: Annotated[int | None, Option(help="Added to the scan's positions.")] = None,
    dms_damaging: Annotated[str | None, Option(help="Which scores are harm: low or high.")] = None,
    preset: Preset = "default",
    pseudocount: Annotated[float | None, Option(help="Λ.  [default: 0.03]")] = None,
    max_gap: Annotated[float | None, Option(help="Most gaps in a column.  [default: 0.3]")] = None,
    max_sequence_gap: Annotated[float | None, Option(help="And in a row.  [default: 0.3]")] = None,
    min_identity: Annotated[float | None, Option(help="Least identity to the reference.")] = None,
    sites: Annotated[str | None, Option(help="Analyse only positions FIRST-LAST.")] = None,
    weights: Annotated[bool | None, Option(help="Down-weight similar sequences.")] = None,
    identity: Annotated[float | None, Option(help="Similar means above.  [default: 0.8]")] = None,
    approximate_weights: Annotated[
        bool, Option("--approximate-weights", help="Faster past 100,000 sequences.")
    ] = False,
    ranking: Annotated[str, Option(help="Column that the report and scripts show.")] = "score",
    sector_size: Annotated[int | None, Option(help="Top sites to show.  [default: 20]")] = None,
    sectors: Annotated[int | None, Option(help="Sectors to unmix by ICA.")] = None,
    sector_matrix: Annotated[str | None, Option(help="sca, icod, icod_apc or mi.")] = None,
    sector_cutoff: Annotated[float | None, Option(help="Quantile.  [default: 0.95]")] = None,
    shuffles: Annotated[int | None, Option(help="Column shuffles; 0 for none.")] = None,
    bootstrap: Annotated[int, Option(help="Bootstrap rounds, such as 100.")] = 0,
    seed: Seed = 0,
    format: Format = None,
    part: Part = None,
    force: Force = False,
) -> None:
    """Score the sites of an alignment and find its sectors."""
    from sector_core.commands.family import Inputs, analyze_to_folder
    from sector_core.family.settings import from_preset

    settings = from_preset(
        preset,
        reference=reference,
        chain=chain,
        site_range=sites,
        max_gap=max_gap,
        max_sequence_gap=max_sequence_gap,
        min_identity=min_identity,
        weighted=weights,
        identity=identity,
        approximate_weights=approximate_weights,
        pseudocount=pseudocount,
        sector_size=sector_size,
        sector_matrix=sector_matrix,
        sectors=sectors,
        sector_cutoff=sector_cutoff,
        shuffles=shuffles,
        bootstrap=bootstrap,
        scan_offset=dms_offset,
        scan_damaging=dms_damaging,
        seed=seed,
    )
    inputs = Inputs(alignment, structure, dms, dms_column, format, part)
    analyze_to_folder(inputs, settings, ranking, out, force)


@cli.command()
def simulate(
    json: Json = False,
    length: Annotated[int, Option(help="Sites in a sequence.")] = 100,
    sector_size: Annotated[
        int | None, Option(help="Sites with a large effect.  [default: 20]")
    ] = None,
    form: Annotated[str, Option(help="gaussian, quartic, rectangular or threshold.")] = "gaussian",
    gamma: Annotated[
        list[float] | None, Option(help="T* in standard deviations. Repeat for several traits.")
    ] = None,
    strength: Annotated[list[float] | None, Option(help="κ in multiples of the default.")] = None,
    overlap: Annotated[float, Option(help="Share of sites that sectors have in common.")] = 0.0,
    pseudocount: Annotated[float, Option(help="Λ.")] = 0.0,
    states: Annotated[int, Option(help="States at a site, 2 to 21.")] = 2,
    sequences: Annotated[
        int | None, Option(help="[default: 50000, or 2048 on a tree]", show_default=False)
    ] = None,
    exact: Annotated[bool, Option("--exact", help="The infinite ensemble.")] = False,
    tilted: Annotated[bool, Option("--tilted", help="Draw sequences near T*.")] = False,
    tree: Annotated[
        int | None, Option(help="Evolve along a tree, with this many mutations a branch.")
    ] = None,
    seed: Seed = 0,
    out: Annotated[Path | None, Option(help="Folder for the FASTA file and true Δ.")] = None,
    force: Force = False,
) -> None:
    """Select sequences on an additive trait, and see which methods recover it."""
    from sector_core.commands.simulation import choose_sampler, report_simulation
    from sector_core.simulation.settings import SimulationSettings

    settings = SimulationSettings(
        length=length,
        sector_size=min(20, length) if sector_size is None else sector_size,
        states=states,
        form=form,
        gamma=tuple(gamma or [0.0]),
        strength=tuple(strength or [1.0]),
        overlap=overlap,
        sampler=choose_sampler(exact, tilted, tree is not None),
        sequences=(50_000 if tree is None else 2048) if sequences is None else sequences,
        branch_mutations=10 if tree is None else tree,
        seed=seed,
    )
    report_simulation(settings, pseudocount, json, out, force)


@cli.command()
def reproduce(
    out: Out,
    full: Annotated[
        bool, Option("--full/--quick", help="The paper's 100 repeats, or a few.")
    ] = False,
    force: Force = False,
) -> None:
    """Redraw the paper's figures, and check its claims, in one HTML report."""
    from sector_core.commands.paper import reproduce_paper

    reproduce_paper(out, full, force)


@cli.command()
def fetch(
    names: Annotated[
        list[str] | None,
        Argument(help="viewer, pdz, a PDB id, a UniProt or a Pfam accession."),
    ] = None,
) -> None:
    """Download ahead of time what is needed offline."""
    from sector_core.commands.fetch import fetch_all

    fetch_all(names or [])


@cli.command()
def batch(
    table: Annotated[Path, Argument(help="One family a row: family, alignment, structure…")],
    out: Out,
    preset: Preset = "default",
    jobs: Annotated[int | None, Option(min=1, help="Families at a time.")] = None,
    scheduler: Annotated[str | None, Option(help="Address of a Dask scheduler.")] = None,
    force: Force = False,
) -> None:
    """Analyse a table of families. A rerun picks up where it stopped."""
    from sector_core.commands.batch import run_batch

    run_batch(table, out, preset, jobs, scheduler, force)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A legacy console or a pipe on Windows may lack the Greek letters.
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        cli(prog_name="sector")
    except SectorError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except MemoryError:
        print("Error: out of memory. Analyse fewer sites (--sites FIRST-LAST).", file=sys.stderr)
        sys.exit(2)
