"""Drawing an experiment's figures and tables into its folder."""

import json
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

import matplotlib
import pandas as pd

from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.files import replacing, write_text
from sat_experiments.analysis.selection import select
from sat_experiments.store.reading import Experiment

from . import formats, style
from .declarations import Declared, figures_of
from .kinds import Data, Drawing
from .layout import lay_out
from .summary import cautions
from .table_figure import table_figure

log = logging.getLogger(__name__)

# Without dates, the same results give the same files.
METADATA = {"png": {"Software": None}, "pdf": {"CreationDate": None}, "svg": {"Date": None}}
_SUFFIXES = ("png", "pdf", "svg", "csv", "md", "tex")
_MOST_ROWS = 80  # In a table that is drawn as a figure too.
_RECORD = ".drawn.json"


@dataclass(frozen=True)
class Drawn:
    declared: Declared
    table: pd.DataFrame | None  # None for a figure.
    files: list[Path]


@contextmanager
def styled(font_size: float) -> Iterator[None]:
    settings = style.SETTINGS | {"font.size": font_size}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|constrained_layout not applied")
        yield


def draw(experiment: Experiment, declared: Declared) -> Drawing | None:
    """Call it within `styled`. None if the runs give nothing to draw."""
    options = declared.options
    try:
        chosen = select(experiment.runs, options.where)
        if experiment.steps and not declared.kind.paired:
            chosen = _shared(chosen, experiment.deterministic)
        if chosen.empty:
            return None
        drawing = declared.kind.draw(Data(experiment, chosen, options), options)
        if drawing and drawing.figure:
            lay_out(cast(style.PaperFigure, drawing.figure), drawing.legend, options)
        elif drawing:
            table = drawing.table
            kept = [_heading(start, table) for start in options.columns] or list(table)
            keyed = table[list(dict.fromkeys([*kept, *table]))]  # By the first column shown.
            beside = {own.name: own.column_for(keyed) for own in options.reference}
            drawing = replace(drawing, table=table[kept].assign(**beside))
    except SatxError as error:
        raise SatxError(f"{experiment.folder}: figure {declared.name}: {error}") from None
    return drawing


def _shared(runs: pd.DataFrame, deterministic: tuple[str, ...]) -> pd.DataFrame:
    """Some variants have grown further than others, and must not seem to solve more for that."""
    seeded = ~runs["variant"].isin(deterministic)
    present = seeded.groupby([runs["instance"], runs["seed"]]).transform("sum")
    return runs[present == runs["variant"][seeded].nunique()]


def _heading(start: str, table: pd.DataFrame) -> str:
    if not (found := [str(own) for own in table if own.startswith(start)]):
        raise SatxError(unknown("column", start, table))
    return min(found, key=len)


def draw_all(experiment: Experiment) -> list[Drawn]:
    done, runs, folder = [], experiment.runs, experiment.folder / "figures"
    log.info("%s: drawing the figures", experiment.name)
    if len(runs) < experiment.planned:
        log.warning(
            "%s: only %d of %d runs are done", experiment.name, len(runs), experiment.planned
        )
    figures = figures_of(experiment) if len(runs) else []
    for caution in cautions(experiment, any("seconds" in own.options.cost for own in figures)):
        log.warning("%s: %s", experiment.name, caution)
    for declared in figures:
        with styled(declared.options.font_size):
            if (drawing := draw(experiment, declared)) is None:
                log.info(
                    "%s: these runs have no data for the figure %s", experiment.name, declared.name
                )
                continue
            files = _save(drawing, declared, folder)
        table = None if drawing.figure else drawing.table.rename(columns=drawing.headings)
        done.append(Drawn(declared, table, files))
    _remove_dropped(experiment, folder, [file.name for drawn in done for file in drawn.files])
    return done


def _save(drawing: Drawing, declared: Declared, folder: Path) -> list[Path]:
    table, figure, files = drawing.table, drawing.figure, []
    texts = {"csv": formats.as_csv(table)}
    if figure is None:
        texts |= {"md": formats.as_markdown(table), "tex": formats.as_latex(table)}
        figure = table_figure(table, declared.options) if len(table) <= _MOST_ROWS else None
    for suffix, metadata in METADATA.items() if figure else ():
        assert figure is not None
        files.append(folder / f"{declared.name}.{suffix}")
        with replacing(files[-1]) as file:
            figure.savefig(file, format=suffix, metadata=metadata)
        figure.set_layout_engine("none")  # Laying out once is enough.
    for suffix, text in texts.items():
        files.append(folder / f"{declared.name}.{suffix}")
        write_text(files[-1], text)
    return files


def _remove_dropped(experiment: Experiment, folder: Path, drawn: list[str]) -> None:
    """Files that this config once drew and no longer does. Others' files are left alone."""
    record: dict[str, list[str]] = {}
    with suppress(OSError, ValueError):
        record = json.loads((folder / _RECORD).read_text())
    origin = experiment.config.get("declared_by", experiment.name)
    if not record and origin == experiment.name:  # Drawn before there was a record.
        for config in experiment.earlier_configs if folder.is_dir() else ():
            with suppress(SatxError):
                names = [own.name for own in figures_of(replace(experiment, config=config))]
                record.setdefault(origin, []).extend(f"{n}.{s}" for n in names for s in _SUFFIXES)
    before, record[origin] = record.get(origin, []), drawn
    for name in set(before).difference(*record.values()):
        (folder / Path(name).name).unlink(missing_ok=True)
    if drawn or before:
        write_text(folder / _RECORD, json.dumps(record) + "\n")
