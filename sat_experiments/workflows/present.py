"""Figures and reports from stored results."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import parse_options, plain
from sat_experiments._support.text import PathLike
from sat_experiments.config.document import Document
from sat_experiments.config.keys import Config, document_at
from sat_experiments.report.checking import Vocabulary, check_claims, checked_figures
from sat_experiments.report.declarations import figures_of, parse_figure
from sat_experiments.report.figures import draw, draw_all, styled
from sat_experiments.report.page import write_report
from sat_experiments.report.table_figure import table_figure
from sat_experiments.store.opening import find_experiments, one_experiment
from sat_experiments.store.reading import Experiment, load_experiment

from .importing import experiment_of

ConfigSource = PathLike | Mapping[str, Any]

_NOT_NEEDED = {"instances": [{}], "solvers": {"": None}}


def plot(results: PathLike, config: ConfigSource | None = None) -> list[Path]:
    """Draw the figures of one experiment, or of every one in a folder, and list the files.

    They are those of the config that it was last run with, or else those of `config`.
    """
    found = _experiments(results, config)
    return [file for experiment in found for drawn in draw_all(experiment) for file in drawn.files]


def report(results: PathLike, config: ConfigSource | None = None) -> Path:
    found = _experiments(results, config)
    return write_report(found, Path(results) if Path(results).is_dir() else found[0].folder)


def figure(results: PathLike | pd.DataFrame, kind: str, **options: Any) -> Figure:
    """A matplotlib figure, from an experiment's folder or a data frame of runs. It writes nothing.

    `kind` is one of `satx list plots`, or the name of a figure that the config declares. The
    keywords are its options. A frame is read as `satx import` reads a table, with `time_limit`.
    """
    if isinstance(results, pd.DataFrame):
        experiment = experiment_of(results, options.pop("time_limit", None))
    else:
        experiment = load_experiment(one_experiment(results))
    entries = zip(figures_of(experiment), experiment.config["figures"], strict=False)
    declared = next((entry for own, entry in entries if own.name == kind), {"kind": kind})
    known, document = Vocabulary.of_results(experiment), Document(kind, Path())
    (entry,) = checked_figures([declared | plain(options)], document, known)
    wanted = parse_figure(entry, set())
    with styled(wanted.options.font_size):
        if (drawing := draw(experiment, wanted)) is None:
            raise SatxError(f"these runs have no data for the figure {kind}")
        return drawing.figure or table_figure(drawing.table, wanted.options)


def _experiments(results: PathLike, config: ConfigSource | None) -> list[Experiment]:
    found = list(map(load_experiment, find_experiments(results)))
    if config is None:
        return found
    if len(found) == 1:
        return [_redeclared(found[0], config)]
    name = _read(config, None)[0].name
    if not any(experiment.name == name for experiment in found):
        raise SatxError(
            f"{results} holds several experiments, and none is {name}; name one's folder"
        )
    return [_redeclared(own, config) if own.name == name else own for own in found]


def _read(source: ConfigSource, scale: str | None) -> tuple[Config, Document]:
    """Nothing runs, so the file needs neither instances nor solvers."""
    document, _ = document_at(source, scale)
    with document.at():
        values = {"name": Path(document.name).stem, **document.data, **_NOT_NEEDED}
        config = parse_options(Config, values, "the config")
    document.folder /= config.folder
    return config, document


def _redeclared(experiment: Experiment, source: ConfigSource) -> Experiment:
    config, document = _read(source, experiment.config["scale"])
    known = Vocabulary.of_results(experiment)
    check_claims(config.claims, document, known)
    new = {"figures": checked_figures(config.figures, document, known), "claims": config.claims}
    new |= config.model_dump(
        include={"title", "description", "paper", "idea", "pilot", "names"}, exclude_defaults=True
    )
    return replace(experiment, config=experiment.config | new | {"declared_by": config.name})
