"""Drawing an experiment's figures and tables into its folder."""

import logging
import warnings
from dataclasses import dataclass
from pathlib import Path

import matplotlib
import pandas as pd
from matplotlib.figure import Figure

from sat_experiments._support.errors import SatxError
from sat_experiments._support.files import replacing, write_text
from sat_experiments._support.text import PathLike
from sat_experiments.analysis.selection import select
from sat_experiments.store.opening import find_experiments
from sat_experiments.store.reading import Experiment, load_experiment

from . import formats, style
from .declarations import Declared, figures_of
from .kinds import Data, Drawing
from .summary import cautions

log = logging.getLogger(__name__)

# Without dates, the same results give the same files.
_METADATA = {"png": {"Software": None}, "pdf": {"CreationDate": None}, "svg": {"Date": None}}
_MOST_ROWS = 80  # In a table that is drawn as a figure too.


@dataclass(frozen=True)
class Drawn:
    declared: Declared
    table: pd.DataFrame | None  # None for a figure.
    files: list[Path]


def plot(results: PathLike) -> list[Path]:
    """Draw the figures of one experiment, or of every one in a folder, and list the files."""
    experiments = map(load_experiment, find_experiments(results))
    return [file for found in experiments for drawn in draw_all(found) for file in drawn.files]


def draw_all(experiment: Experiment) -> list[Drawn]:
    done, runs = [], experiment.runs
    log.info("%s: drawing the figures", experiment.name)
    if len(runs) < experiment.planned:
        log.warning(
            "%s: only %d of %d runs are done", experiment.name, len(runs), experiment.planned
        )
    for caution in cautions(experiment):
        log.warning("%s: %s", experiment.name, caution)
    with matplotlib.rc_context(style.SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|constrained_layout not applied")
        for declared in figures_of(experiment) if len(runs) else []:
            try:
                chosen = select(runs, declared.options.where)
                data = Data(experiment, chosen)
                drawing = None if chosen.empty else declared.kind.draw(data, declared.options)
            except SatxError as error:
                raise SatxError(f"{experiment.folder}: figure {declared.name}: {error}") from None
            if drawing is None:
                log.info("%s: the runs give nothing for %s", experiment.name, declared.name)
                continue
            files = _save(drawing, experiment.folder / "figures", declared.name)
            done.append(Drawn(declared, None if drawing.figure else drawing.table, files))
    return done


def _save(drawing: Drawing, folder: Path, name: str) -> list[Path]:
    table, figure, files = drawing.table, drawing.figure, []
    texts = {"csv": formats.as_csv(table)}
    if figure is None:
        texts |= {"md": formats.as_markdown(table), "tex": formats.as_latex(table)}
        figure = _table_figure(table) if len(table) <= _MOST_ROWS else None
    for suffix, metadata in _METADATA.items() if figure else ():
        assert figure is not None
        files.append(folder / f"{name}.{suffix}")
        with replacing(files[-1]) as file:
            figure.savefig(file, format=suffix, metadata=metadata)
        figure.set_layout_engine("none")  # Laying out once is enough.
    for suffix, text in texts.items():
        files.append(folder / f"{name}.{suffix}")
        write_text(files[-1], text)
    return files


def _table_figure(table: pd.DataFrame) -> Figure:
    rows = [[cell[:70] for cell in row] for row in formats.cells(table)]
    note = any("†" in cell for row in rows for cell in row)
    widths = [0.074 * max(map(len, column)) + 0.2 for column in zip(*rows, strict=True)]
    width, lines = max(sum(widths) + 0.1, 5.2 * note), len(rows) + 0.8 + note
    figure = Figure((width, 0.2 * lines))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-0.1, width - 0.1), ylim=(lines - 0.8, -0.8))
    axes.axis("off")
    for line, row in enumerate(rows):
        for index, cell in enumerate(row):
            repeated = index == 0 and line > 1 and cell == rows[line - 1][0]
            axes.text(sum(widths[:index]), line, "" if repeated else cell, size=8, va="center")
    axes.hlines(
        [-0.6, 0.5, len(rows) - 0.4], 0, sum(widths) - 0.1, "black", linewidths=[0.9, 0.5, 0.9]
    )
    if note:
        axes.text(0, len(rows) + 0.3, formats.DAGGER_NOTE, size=7, va="center")
    return figure
