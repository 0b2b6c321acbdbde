"""What a kind of figure is, and the runs that it gets."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import pandas as pd
from matplotlib.figure import Figure

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import Options, as_text, option
from sat_experiments._support.plugins import Registry
from sat_experiments.analysis import costs
from sat_experiments.analysis.bootstrap import Estimate
from sat_experiments.analysis.compare import Pairs, relative
from sat_experiments.analysis.selection import column
from sat_experiments.config.axes import with_settings
from sat_experiments.store.reading import Experiment

MAX_PANELS = 24


class FigureOptions(Options):
    name: str = option("", "The files' name. The default is the kind.", pattern=r"^(\w[\w.-]*)?$")
    caption: str = option("", "A caption for the report.")
    paper_figure: str = option("", "The paper's figure that it matches, such as Figure 3.")
    where: dict[str, Any] = option({}, "Conditions on the runs.")
    cost: str = option("cpu_seconds", "The column that measures a run.")


class PanelOptions(FigureOptions):
    panels: list[str] = option([], "Columns. Each of their values gets a panel.")


@dataclass(frozen=True)
class Drawing:
    """A figure and its numbers, or just a table."""

    table: pd.DataFrame
    figure: Figure | None = None


@dataclass(frozen=True)
class Data:
    experiment: Experiment
    runs: pd.DataFrame  # Those that the figure's `where` keeps.
    shown: tuple[str, ...] = ()  # Columns that a panel's title already names.

    def split(self, columns: list[str]) -> Iterator[tuple[str, "Data"]]:
        """The runs for each value of the columns, with a title."""
        if not columns:
            yield "", self
            return
        for values, runs in self.runs.groupby([column(self.runs, c) for c in columns], sort=False):
            parts = [
                str(value)
                if name in ("instance", "family", "answer", "label")
                else f"{name} = {spelt(value)}"
                for name, value in zip(columns, values, strict=True)
            ]
            yield ", ".join(parts), Data(self.experiment, runs, (*self.shown, *columns))

    def panels(self, columns: list[str]) -> list[tuple[str, "Data"]]:
        panels = list(self.split(columns))
        if len(panels) > MAX_PANELS:
            raise SatxError(
                f"{len(panels)} panels are more than {MAX_PANELS}; narrow it with where"
            )
        return panels

    def variants(self, *hidden: str) -> Iterator[tuple[str, pd.DataFrame]]:
        """Each variant's runs. Its name leaves out the axes that the figure shows otherwise."""
        groups = dict(list(self.runs.groupby("variant", sort=False)))
        for name, axes in self.experiment.variants.items():
            if name in groups:
                first = groups[name].iloc[0]
                settings = {a: spelt(first[a]) for a in axes if a not in (*hidden, *self.shown)}
                yield with_settings(first["label"], settings), groups[name]

    def contenders(self, *hidden: str) -> Iterator[tuple[str, pd.DataFrame]]:
        """The variants that are not their own baseline."""
        for name, runs in self.variants(*hidden):
            if runs["variant"].iloc[0] != runs["baseline"].iloc[0]:
                yield name, runs

    def against_baseline(self, runs: pd.DataFrame, statistic: str, cost: str) -> Estimate:
        pairs = Pairs.with_baseline(runs, self.experiment.runs)
        return relative(pairs, statistic, cost, costs.ceiling(self.experiment.runs, cost))


def spelt(value: Any) -> str:
    """A cell's value, as a config would spell it."""
    return "none" if pd.isna(value) else as_text(value.item() if hasattr(value, "item") else value)


OptionsT = TypeVar("OptionsT", bound=FigureOptions)


@dataclass(frozen=True)
class PlotKind(Generic[OptionsT]):
    name: str
    summary: str
    options: type[OptionsT]
    draw: Callable[[Data, OptionsT], Drawing | None]  # None if the runs give nothing to draw.


PLOTS: Registry[PlotKind[Any]] = Registry("plot", PlotKind, "sat_experiments.report.plots")
