"""Draw the README's picture from the reference runs: `python docs/make_darts_figure.py`."""

from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes

from sat_experiments.report.figures import METADATA, styled
from sat_experiments.report.style import PaperFigure
from sat_experiments.report.verdicts import judge_all, named_data
from sat_experiments.store.reading import load_experiment

ROOT = Path(__file__).parents[1]
CLAIMED = (75, 95)  # The numbers of cliques at which the paper claims its gain.
PAPER, OURS = "#b34700", "#00609a"


def finish(axes: Axes, title: str, mean: float, colour: str) -> None:
    axes.axhline(1, color="black", linewidth=0.8)
    axes.plot(CLAIMED, [mean, mean], color=colour, linewidth=5, alpha=0.35, solid_capstyle="butt")
    axes.set_title(title, color=colour, weight="bold")
    axes.set(xlabel="cliques in the graph", xticks=range(70, 100, 5), xlim=(67, 98))


def main() -> None:
    study = load_experiment(ROOT / "results/standard/darts-headline")
    (judged,) = (own for own in judge_all(study, study.name) if own.claim.id == "darts-speed")
    reported, measured = judged.claim.paper_value, judged.judgement.estimate.value
    assert reported is not None
    paper = pd.read_csv(ROOT / "configs/darts/paper-values/figure-1.csv")
    paper = paper.query("beside == 250 and 70 <= cliques <= 95")
    data, darts = named_data(study), study.runs.query("label == '250 darts'")
    with styled(12):
        figure = PaperFigure((8.5, 2.7), layout="constrained")
        left, right = figure.subplots(1, 2, sharey=True)
        left.plot(paper["cliques"], paper["mean_speed"], "o", color=PAPER, markersize=7)
        left.set_ylabel("speed with 250 darts")
        finish(left, f"The paper: {reported:.2f}× on average", reported, PAPER)
        for cliques, runs in darts.groupby("cliques"):
            speed = data.against_baseline(runs, "mean-speed", "ticks")
            right.plot([cliques, cliques], [speed.low, speed.high], color=OURS)
            right.plot(cliques, speed.value, "o", color=OURS, markersize=7)
        finish(right, f"Our runs: {measured:.2f}× on average", measured, OURS)
        figure.savefig(ROOT / "docs/darts.png", metadata=METADATA["png"])


if __name__ == "__main__":
    main()
