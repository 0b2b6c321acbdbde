from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.text import Text

from sat_experiments import figure, plot, run
from sat_experiments.report import style

LONG = "darts[dart_polarity=positive,dart_clause=decisions,dart_bump=false,dart_deletable=true]"


def table(solvers):
    random = np.random.RandomState(0)
    index = pd.MultiIndex.from_product([solvers, range(12)], names=["solver", "instance"])
    runs = index.to_frame(index=False).assign(time=random.lognormal(1, 1, len(index)))
    return runs.assign(size=runs["instance"] % 3 * 40, family=runs["instance"] % 2)


@pytest.mark.parametrize("width", [None, "one-column"])
@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("solved-curve", {"title": "A title " * 12}),
        ("scatter", {"marks": "family"}),
        ("relative-speed", {"x": "size", "ylabel": "A long label " * 5}),
        ("buckets", {"panels": ["family"]}),
        ("relative-table", {"columns": ["solver", "relative mean"]}),
    ],
)
def test_no_label_is_cut_and_the_text_keeps_its_size(kind, options, width):
    made = figure(table(["plain", LONG]), kind, width=width, time_limit=10, **options)
    made.savefig("made.png")
    inside = made.get_tightbbox()
    assert min(inside.x0, inside.y0) >= -0.01
    assert (inside.max <= made.get_size_inches() + 0.01).all()
    assert width is None or made.get_figwidth() == pytest.approx(3.3)
    texts = [text for text in made.findobj(Text) if text.get_text()]
    assert LONG in "".join(text.get_text() for text in texts).replace("\n", "")
    assert {text.get_fontsize() for text in texts} <= {8, 9}


def test_slanted_ticks_leave_room_for_the_vertical_label():
    runs = table(["a", "b"])
    runs["family"] = runs["family"].map({0: "quasigroups with holes", 1: "pipelined processors"})
    label = "relative PAR-2 speed against modern"
    made = figure(runs, "relative-speed", x="family", ylabel=label, time_limit=10)
    made.draw_without_rendering()
    assert made.axes[0].get_xticklabels()[0].get_rotation() > 0
    assert made.axes[0].yaxis.label.get_window_extent().y1 <= made.bbox.y1


def test_thirty_solvers_all_look_different_and_the_legend_is_clear_of_them():
    made = figure(table([f"solver {n}" for n in range(30)]), "solved-curve", width=2, time_limit=10)
    made.savefig("made.png")
    (legend,), (axes,) = made.legends, made.axes
    assert len({(line.get_color(), line.get_marker()) for line in legend.get_lines()}) == 31
    assert legend.get_window_extent().y1 <= axes.get_tightbbox().y0
    assert axes.get_position().height * made.get_figheight() > 2.5


def test_labels_scales_ranges_and_limit_lines():
    options = {"xlabel": "old", "ylabel": "new", "xscale": "linear", "ylim": [0.5, None]}
    (axes,) = figure(table(["a", "b", "c"]), "scatter", x="c", y="b", time_limit=10, **options).axes
    assert (axes.get_xlabel(), axes.get_ylabel(), axes.get_ylim()[0]) == ("old", "new", 0.5)
    assert (axes.get_xscale(), axes.get_yscale()) == ("linear", "log")
    lines = [line for line in axes.lines if line.get_linestyle() == "--"]
    assert [list(lines[0].get_ydata()), list(lines[1].get_xdata())] == [[10, 10]] * 2


def test_reference_points_are_drawn_and_stay_with_the_results(config):
    Path("paper.csv").write_text("variables;darts;speed\n20;5;1,25\n30;5;0,5\n20;7;-2\n")
    reference = {
        "file": "paper.csv",
        "x": "variables",
        "series": "darts",
        "name": "theirs, {} darts",
        "where": {"darts": 5},
    }
    declared = {"kind": "relative-speed", "name": "f", "x": "variables", "reference": reference}
    instances = [{"generator": "ksat", "variables": [20, 30], "ratio": 4}]
    solvers = {"plain": {}, "darts": {"darts": [1, 5]}}
    figures = [declared | {"names": {"darts": "{darts} darts"}}]
    run(config(instances=instances, solvers=solvers, figures=figures), "out")
    Path("paper.csv").unlink()
    made = figure("out", "f")
    (legend,), points = made.legends, made.axes[0].lines[-1]
    assert [text.get_text() for text in legend.get_texts()] == [
        "1 darts",
        "5 darts",
        "theirs, 5 darts",
    ]
    assert points.get_xydata().tolist() == [[20, 1.25], [30, 0.5]]
    assert points.get_color() == legend.get_lines()[1].get_color()


def test_a_reference_becomes_a_column_of_a_table(config):
    points = [["plain", "SAT", 7], ["plain", "UNSAT", 9], ["other", "SAT", 1]]
    table = {
        "kind": "solved-table",
        "by": ["answer"],
        "reference": {"name": "it", "points": points},
    }
    instances = [{"generator": "ksat", "variables": 20, "ratio": [9, 1]}]
    run(config(instances=instances, figures=[table]), "out")
    plot("out")
    found = pd.read_csv("out/figures/solved-table.csv").fillna(0)
    assert dict(zip(found["answer"], found["it"], strict=True)) == {"UNSAT": 9, "SAT": 7, "all": 0}


def small_multiples(config, **options):
    instances = [{"generator": "ksat", "variables": [20, 30], "ratio": 4}]
    run(config(instances=instances, solvers={"plain": {}, "darts": {"darts": [1, 5]}}), "out")
    usual = {"cost": "propagations", "statistics": ["mean-speed"]}
    made = figure("out", "relative-speed", names={"darts": "{darts} darts"}, **usual, **options)
    return made.axes, [text.get_text() for text in made.legends[0].get_texts()]


def test_a_reference_finds_its_panels_by_title_and_they_share_a_range(config):
    points = [["5", 20, 40], ["5", 30, 50], ["15", 20, 9]]
    reference = {"points": points, "by_title": True, "name": "theirs"}
    options = {"x": "variables", "panels": ["darts"], "reference": reference, "same_y": True}
    (one, five), legend = small_multiples(config, **options)
    assert legend == ["1 darts", "5 darts", "theirs"]
    assert five.lines[-1].get_xydata().tolist() == [[20, 40], [30, 50]]
    assert not any(line.get_linestyle() == ":" for line in one.lines)
    assert (one.get_ylim(), one.get_yscale()) == (five.get_ylim(), five.get_yscale())
    assert one.get_ylim()[1] > 50


def test_a_curve_over_an_axis_has_no_placeholder_in_its_name(config):
    assert small_multiples(config, x="darts")[1] == ["darts"]


def test_the_success_rate_of_a_try_counts_every_restart(config):
    solvers = {"short": {"solver": "csp", "cutoff": 2, "complete": False}}
    keys = {"instances": [{"generator": "round-robin", "teams": 8}], "seeds": 6}
    runs = run(config(solvers=solvers, figures=[{"kind": "tries-table"}], **keys), "out")
    plot("out")
    (rate,) = pd.read_csv("out/figures/tries-table.csv")["success rate"]
    assert 1 > rate == pytest.approx(6 / (6 + runs["restarts"].sum()))


@pytest.mark.parametrize("counts", [(1, 1), (1, 3)])
def test_a_panel_without_points_takes_no_part_in_the_shared_range(counts):
    families = ["a"] * counts[0] + ["b"] * counts[1]
    rows = [(f"i{at}", family, "mine", at + 1) for at, family in enumerate(families)]
    times = pd.DataFrame(rows, columns=["instance", "family", "solver", "time"])
    first, second = figure(times, "survival", panels=["family"], same_y=True, time_limit=9).axes
    assert first.get_ylim() == second.get_ylim()


@pytest.mark.parametrize(
    ("low", "high", "last"),
    [(0.37, 1.47, 1.4), (0.3, 1.47, 1.4), (0.05, 1.93, 1.9), (0.3, 1.6, 1.5), (0.004, 1.3, 1)],
)
def test_a_log_axis_has_a_tick_above_one_if_there_is_room(low, high, last):
    _, (axes,) = style.new_panels(1)
    axes.set(yscale="log", ylim=(low, high))
    style.plain_ticks(axes.yaxis)
    assert max(tick for tick in axes.get_yticks() if tick <= high) == pytest.approx(last)
