import pandas as pd
import pytest

from sat_experiments.report.declarations import parse_figure
from sat_experiments.report.figures import draw
from sat_experiments.report.summary import results_table
from sat_experiments.workflows.importing import experiment_of


def with_runs(**counts):
    rows = [(name, instance) for name, count in counts.items() for instance in range(count)]
    runs = pd.DataFrame(rows, columns=["solver", "instance"])
    return experiment_of(runs.assign(seed=0, time=runs["instance"] + 1.0, status="SAT"), 10)


def test_a_relative_table_counts_only_the_runs_that_it_compares():
    drawing = draw(with_runs(base=3, ours=7), parse_figure({"kind": "relative-table"}, set()))
    assert drawing.table[["solver", "runs"]].to_numpy().tolist() == [["ours", 3]]


def test_the_results_table_says_how_many_runs_a_speed_rests_on():
    table = results_table(with_runs(base=3, ours=7, few=2)).set_index("solver")
    assert table["runs"].to_dict() == {"base": 3, "ours": 7, "few": 2}
    assert table["compared runs"].to_dict() == {"base": 3, "ours": 3, "few": 2}


@pytest.mark.parametrize("ours", [2, 3])
def test_the_results_table_has_no_such_column_if_every_run_is_compared(ours):
    assert "compared runs" not in results_table(with_runs(base=3, ours=ours))
