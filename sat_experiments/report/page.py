"""The report: verdicts, figures, tables and methods on one page that needs no other file."""

import base64
import json
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import get_args

import pandas as pd

from sat_experiments._support.files import replacing, write_text
from sat_experiments.analysis.advice import as_json
from sat_experiments.analysis.claims import Verdict
from sat_experiments.solvers.interface import FAILED
from sat_experiments.store.reading import Experiment, read_logs

from . import formats
from .differences import differences
from .figures import METADATA, Drawn, draw_all, styled
from .intervals import intervals_figure
from .kinds import Data
from .plots.ranks import TABLE as RANK_TABLE
from .plots.ranks import as_table, standings_of
from .readings import with_readings
from .rendering import render
from .summary import cautions, failures_table, results_table, run_heading
from .tuning import account
from .verdicts import Judged, judge_all, measured, named_data, record, verdicts_table

_MOST_LOGS = 20
_MOST_INTERVALS = 40
_IN_LATEX = [
    "verdict",
    "claim",
    "test",
    "measured (95%)",
    "the paper",
    "runs",
    "instances",
    "study",
]


@dataclass(frozen=True)
class Study:
    name: str  # Its folder, within the report's.
    experiment: Experiment
    results: pd.DataFrame  # A row for each variant.
    ranks: pd.DataFrame | None  # Unless it is among the figures.
    drawn: list[Drawn]
    judged: list[Judged]
    cautions: list[str]


@dataclass(frozen=True)
class Chapter:
    """The studies of one paper, or of none."""

    paper: str
    idea: str
    stated: list[Judged]
    own: list[Judged]
    picture: Path | None  # Of the stated claims' intervals, or else of our own.
    studies: list[Study]  # But for its pilots.


def write_report(experiments: list[Experiment], root: Path) -> Path:
    """Draw all figures, judge all claims, and write report.html and claims.json into the folder."""
    studies = [_study(experiment, root) for experiment in experiments]
    studies = _in_order(_with_readings(studies))
    judged = [own for study in studies for own in study.judged]
    sources = {study.name: study.experiment for study in studies}
    claims = [record(own, sources[own.study]) for own in judged]
    write_text(
        root / "claims.json", json.dumps(as_json(claims), indent=2, ensure_ascii=False) + "\n"
    )
    groups = enumerate(groupby(studies, _paper), 1)
    chapters = [_chapter(list(own), root / f"claims-{number}.png") for number, (_, own) in groups]
    context = {
        "studies": studies,
        "chapters": chapters,
        "pilots": [study for study in studies if study.experiment.config.get("pilot")],
        "stated": [own for own in judged if own.claim.stated],
        "judged": judged,
        "preview": any(study.experiment.config["scale"] == "quick" for study in studies),
        "by_paper": _by_paper(chapters),
        "tally": _tally,
        "verdicts": verdicts_table,
        "controls": lambda chapter, own: [
            c for c in chapter.own if c.claim.explains == own.claim.id and not c.claim.reading
        ],
        "measurement": measured,
        "account": lambda experiment: [*account(experiment), *differences(experiment)],
        "troubles": _troubles,
        "failure_logs": _failure_logs,
        "picture": _picture,
        "image": _image,
        "link": lambda path: path.relative_to(root).as_posix(),
        "lines": _config_lines,
    }
    write_text(root / "report.html", render("report.html", **context))
    write_text(root / "summary.md", render("summary.md", **context))
    if claims:
        write_text(root / "claims.tex", formats.as_latex(verdicts_table(judged)[_IN_LATEX]))
    return root / "report.html"


def _paper(study: Study) -> str:
    return str(study.experiment.config["paper"])


def _with_readings(studies: list[Study]) -> list[Study]:
    """A folder may hold a study at several scales, whose claims must not mix."""
    peers: dict[Path, list[Judged]] = defaultdict(list)
    for study in studies:
        peers[study.experiment.folder.parent] += study.judged
    return [
        replace(
            s, judged=[with_readings(own, peers[s.experiment.folder.parent]) for own in s.judged]
        )
        for s in studies
    ]


def _in_order(studies: list[Study]) -> list[Study]:
    """The paper with the most stated claims leads, and opens with the study that gives its idea."""
    by_paper = Counter(_paper(s) for s in studies for own in s.judged if own.claim.stated)

    def place(study: Study) -> tuple[bool, int, str, bool, int]:
        paper, idea = _paper(study), study.experiment.config.get("idea")
        weight = sum(own.claim.stated or own.claim.prevails for own in study.judged)
        return not paper, -by_paper[paper], paper, not idea, -weight

    return sorted(studies, key=place)


def _study(experiment: Experiment, root: Path) -> Study:
    folder = experiment.folder
    name = folder.relative_to(root).as_posix() if folder != root else experiment.name
    judged, drawn = judge_all(experiment, name), draw_all(experiment)
    timed = any(own.claim.timed for own in judged) or any(
        "seconds" in own.declared.options.cost for own in drawn
    )
    ranks = None
    if (
        not experiment.steps  # Otherwise some variants have more runs than others.
        and len(experiment.variants) > 1
        and not any(d.declared.kind is RANK_TABLE for d in drawn)
    ):
        standings = standings_of(Data(experiment, experiment.runs), "cpu_seconds")
        ranks = as_table(standings, {}, "cpu_seconds") if standings else None
    warnings = cautions(experiment, timed)
    return Study(name, experiment, _named_results(experiment), ranks, drawn, judged, warnings)


def _named_results(experiment: Experiment) -> pd.DataFrame:
    """With "250 darts" for `darts[darts=250]`, if the config has such `names`."""
    data, table = named_data(experiment), results_table(experiment)
    names = {runs["variant"].iloc[0]: name for name, runs in data.variants()}
    return table.replace({"solver": names}) if names else table


def _chapter(studies: list[Study], picture: Path) -> Chapter:
    configs = [study.experiment.config for study in studies]
    judged = [own for study in studies for own in study.judged]
    stated, own = ([j for j in judged if j.claim.stated == wanted] for wanted in (True, False))
    if drawn := (stated or own)[:_MOST_INTERVALS] if configs[0]["paper"] or stated else []:
        with styled(9), replacing(picture) as file:
            intervals_figure(drawn).savefig(file, format="png", metadata=METADATA["png"])
    idea = next(filter(None, (config.get("idea") for config in configs)), "")
    main = [study for study in studies if not study.experiment.config.get("pilot")]
    return Chapter(configs[0]["paper"], idea, stated, own, picture if drawn else None, main)


def _tally(judged: list[Judged]) -> str:
    counts = Counter(own.judgement.verdict for own in judged)
    return ", ".join(f"{counts[name]} {name}" for name in get_args(Verdict) if counts[name])


def _by_paper(chapters: list[Chapter]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "paper": chapter.paper or "No paper",
            "the paper's claims": _tally(chapter.stated) or "none",
            "tests of our own": _tally(chapter.own) or "none",
        }
        for chapter in chapters
        if chapter.stated or chapter.own
    )


def _troubles(experiment: Experiment) -> pd.DataFrame:
    return failures_table(experiment.runs, (*FAILED, "TIMEOUT", "LIMIT"))


def _failure_logs(experiment: Experiment) -> list[tuple[str, str]]:
    """What the first run of each kind of failure printed."""
    runs = experiment.runs
    failed = runs[runs["status"].isin(FAILED) & experiment.logs.notna()]
    failed = failed.drop_duplicates(["status", "variant", "detail"])[:_MOST_LOGS]
    logs = read_logs(experiment, failed)
    return [
        (run_heading(run), text) for (_, run), text in zip(failed.iterrows(), logs, strict=True)
    ]


def _picture(drawn: Drawn) -> Path:
    return next(file for file in drawn.files if file.suffix == ".png")


def _image(picture: Path) -> str:
    return "data:image/png;base64," + base64.b64encode(picture.read_bytes()).decode()


def _config_lines(experiment: Experiment) -> list[str]:
    config = experiment.config
    limits = {key: value for key, value in config["limits"].items() if value is not None}
    settings = {key: config[key] for key in ("seeds", "first_seed", "shuffle", "verify")}
    settings |= {"grow": config["grow"]} if config.get("grow") else {}
    entries = [*config["instances"], *({label: own} for label, own in config["solvers"].items())]
    return [
        json.dumps(entry, ensure_ascii=False) for entry in (*entries, settings | {"limits": limits})
    ]
