import pandas as pd

from sat_experiments.report.declarations import parse_figure
from sat_experiments.report.figures import draw
from sat_experiments.workflows.importing import experiment_of


def test_a_relative_table_counts_only_the_runs_that_it_compares():
    rows = [("base", instance) for instance in range(3)]
    rows += [("ours", instance) for instance in range(7)]
    runs = pd.DataFrame(rows, columns=["solver", "instance"])
    runs = runs.assign(seed=0, time=runs["instance"] + 1.0, status="SAT")
    drawing = draw(experiment_of(runs, 10), parse_figure({"kind": "relative-table"}, set()))
    assert drawing.table[["solver", "runs"]].to_numpy().tolist() == [["ours", 3]]
