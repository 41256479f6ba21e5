"""The tutorials' arguments, tables and figures. Results go to postProcessing/."""

from __future__ import annotations

import csv
import sys
from pathlib import Path
from typing import Any, Mapping, NoReturn, Sequence, Union

Table = Union[Mapping[str, Any], Sequence[Mapping[str, Any]]]

# The colours suit colour-blind readers.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#303030"]
LINES = {"history": "-", "noHistory": "--"}
LABELS = {"history": "history", "noHistory": "no history"}


def say(text: str) -> None:
    print(f"{Path.cwd().name}: {text}")


def stop_for_lack_of(what: str) -> NoReturn:
    """What has been computed still stands, so this is no error."""
    say(what)
    sys.exit(0)


def options(**defaults: Any) -> dict[str, Any]:
    """The defaults, overridden by the arguments NAME=VALUE."""
    for argument in sys.argv[1:]:
        name, _, value = argument.partition("=")
        if name not in defaults or not value:
            sys.exit(f"{Path.cwd().name}: error: unknown argument '{argument}'. See README.md.")
        defaults[name] = value
    return defaults


def output_path(name: str) -> Path:
    folder = Path.cwd() / "postProcessing"
    folder.mkdir(exist_ok=True)
    return folder / name


def header_and_rows(table: Table) -> list[list[Any]]:
    if isinstance(table, Mapping):
        return [list(table), *map(list, zip(*table.values()))]
    return [list(table[0]), *(list(row.values()) for row in table)]


def write_table(name: str, table: Table) -> None:
    """A CSV file, from a dictionary of columns or a list of rows that are dictionaries."""
    with output_path(f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(header_and_rows(table))


def report(name: str, caption: str, table: Table) -> None:
    """Writes the table, and prints it to six digits."""
    write_table(name, table)
    say(caption)
    rows = [
        [cell if isinstance(cell, str) else f"{cell:.6g}" for cell in row]
        for row in header_and_rows(table)
    ]
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print("".join(cell.rjust(width + 2) for cell, width in zip(row, widths)))


def panels(columns: int, rows: int = 1, **settings: Any) -> tuple[Any, Any]:
    """A figure and its axes in the common style. `settings` go to Matplotlib's `subplots`."""
    try:
        import matplotlib
    except ImportError:
        stop_for_lack_of("Matplotlib is missing, so there is no figure. Get python3-matplotlib.")
    matplotlib.use("Agg")
    from matplotlib import pyplot

    pyplot.rcParams.update(
        {
            "axes.prop_cycle": pyplot.cycler(color=COLOURS),
            "axes.grid": True,
            "axes.axisbelow": True,
            "axes.titlesize": 11,
            "grid.color": "#e4e4e4",
            "legend.fontsize": 9,
            "figure.constrained_layout.use": True,
        }
    )
    return pyplot.subplots(rows, columns, **{"figsize": (4.6 * columns, 3.5 * rows), **settings})


def save(figure: Any, name: str = "") -> None:
    """The file takes the tutorial's name, unless it is given another."""
    path = output_path(f"{name or Path.cwd().name}.png")
    figure.savefig(path, dpi=100)
    say(f"the plot is {path}")
