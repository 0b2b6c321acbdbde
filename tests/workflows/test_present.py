from pathlib import Path

import pandas as pd
import pytest

from sat_experiments import SatxError, figure, plot, run
from tests.helpers import stored


def drawn():
    return {file.stem for file in Path("out/figures").glob("[!.]*")}


def test_another_files_figures_are_drawn_and_nothing_runs(config, satx):
    run(config(figures=[{"kind": "cactus"}]), "out")
    plot("out")
    Path("paper.yaml").write_text("figures: [{kind: solved-table, name: mine}]")
    assert satx("plot", "out", "--config", "paper.yaml").status == 0
    assert (drawn(), stored(query="SELECT id FROM launches")) == ({"cactus", "mine"}, [1])
    Path("paper.yaml").write_text("\nfigures: [{kind: cactus, cost: conflict}]")
    said = satx("plot", "out", "--config", "paper.yaml").err
    assert "paper.yaml:2: unknown column 'conflict'; did you mean 'conflicts'" in said


@pytest.mark.parametrize("recorded", [True, False], ids=["with a record", "from before records"])
def test_a_dropped_figure_takes_its_files_and_no_others(recorded, config):
    run(config(figures=[{"kind": "cactus"}, {"kind": "solved-table"}]), "out")
    plot("out")
    Path("out/figures/by-hand.png").touch()
    if not recorded:
        Path("out/figures/.drawn.json").unlink()
    run(config(figures=[{"kind": "solved-table"}]), "out")
    plot("out")
    assert drawn() == {"solved-table", "by-hand"}


def test_the_library_gives_a_figure_from_a_folder_or_any_frame(config):
    runs = run(config(solvers={"a": {}, "b": {}}, figures=[{"kind": "cactus", "name": "c"}]), "out")
    theirs = pd.DataFrame({"mine": [1, 2], "kissat": [3, 99]}, pd.Index(["x", "y"], name="cnf"))
    for results, kind, more, names in (
        ("out", "c", {}, ["a", "b"]),
        (runs, "cactus", {"order": ["b"]}, ["b", "a"]),
        (theirs, "solved-curve", {"time_limit": 10}, ["virtual best", "mine", "kissat"]),
    ):
        made = figure(results, kind, width="8.5cm", **more)
        assert [text.get_text() for text in made.legends[0].get_texts()] == names
        assert made.get_figwidth() == pytest.approx(8.5 / 2.54)
    made.savefig("mine.pdf")
    assert (b"Type3" in Path("mine.pdf").read_bytes(), Path("out/figures").exists()) == (
        False,
        False,
    )
    with pytest.raises(SatxError, match="did you mean 'cactus'"):
        figure(runs, "cactu")
