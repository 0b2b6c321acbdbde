"""The report: verdicts, figures, tables and methods on one page that needs no other file."""

import base64
import json
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

import pandas as pd

from sat_experiments._support.files import write_text
from sat_experiments.analysis.advice import as_json
from sat_experiments.analysis.claims import Claim, Judgement, Verdict, judge
from sat_experiments.solvers.interface import FAILED
from sat_experiments.store.reading import Experiment, read_logs

from . import formats
from .declarations import claims_of
from .figures import Drawn, draw_all
from .kinds import Data
from .plots.ranks import TABLE as RANK_TABLE
from .plots.ranks import as_table, standings_of
from .rendering import render
from .style import STATISTIC_NAMES, label_of
from .summary import cautions, failures_table, results_table, run_heading

_MOST_LOGS = 20


@dataclass(frozen=True)
class Study:
    name: str  # Its folder, within the report's.
    experiment: Experiment
    results: pd.DataFrame  # A row for each variant.
    ranks: pd.DataFrame | None  # Unless it is among the figures.
    drawn: list[Drawn]
    judged: list[tuple[Claim, Judgement]]
    cautions: list[str]


def write_report(experiments: list[Experiment], root: Path) -> Path:
    """Draw all figures, judge all claims, and write report.html and claims.json into the folder."""
    studies = [_study(experiment, root) for experiment in experiments]
    studies.sort(
        key=lambda study: (study.experiment.config["paper"] == "", study.experiment.config["paper"])
    )
    claims = [_record(study, *pair) for study in studies for pair in study.judged]
    write_text(
        root / "claims.json", json.dumps(as_json(claims), indent=2, ensure_ascii=False) + "\n"
    )
    verdicts = _verdicts_table(studies)
    counts = Counter(claim["verdict"] for claim in claims)
    tally = ", ".join(
        f"{counts[verdict]} {verdict}" for verdict in get_args(Verdict) if counts[verdict]
    )
    preview = any(study.experiment.config["scale"] == "quick" for study in studies)
    context = {"studies": studies, "verdicts": verdicts, "tally": tally, "preview": preview}
    context |= {
        "by_paper": _by_paper(claims),
        "troubles": _troubles,
        "failure_logs": _failure_logs,
        "image": _image,
        "link": lambda drawn: _picture(drawn).relative_to(root).as_posix(),
        "lines": _config_lines,
    }
    write_text(root / "report.html", render("report.html", **context))
    write_text(root / "summary.md", render("summary.md", **context))
    if claims:
        write_text(root / "claims.tex", formats.as_latex(verdicts))
    return root / "report.html"


def _study(experiment: Experiment, root: Path) -> Study:
    judged = [(claim, judge(claim, experiment.runs)) for claim in claims_of(experiment)]
    folder, drawn = experiment.folder, draw_all(experiment)
    name = folder.relative_to(root).as_posix() if folder != root else experiment.name
    used = [*(claim.cost for claim, _ in judged), *(own.declared.options.cost for own in drawn)]
    timed = any("seconds" in cost for cost in used)
    ranks = None
    if len(experiment.variants) > 1 and not any(d.declared.kind is RANK_TABLE for d in drawn):
        standings = standings_of(Data(experiment, experiment.runs), "cpu_seconds")
        ranks = as_table(standings, {}, "cpu_seconds") if standings else None
    warnings = cautions(experiment) if timed else []
    return Study(name, experiment, results_table(experiment), ranks, drawn, judged, warnings)


def _record(study: Study, claim: Claim, judgement: Judgement) -> dict[str, Any]:
    estimate = judgement.estimate
    return {
        "id": claim.id,
        "paper": study.experiment.config["paper"],
        "claim": claim.claim,
        "paper_value": claim.paper_value,
        "estimate": estimate.value,
        "low": estimate.low,
        "high": estimate.high,
        "runs": estimate.runs,
        "verdict": judgement.verdict,
        "study": study.name,
        "scale": study.experiment.config["scale"],
        **claim.model_dump(include={"statistic", "cost", "above", "below", "paper_note"}),
        "instances": judgement.instances,
        "censored": estimate.censored,
        "paper_value_in_interval": judgement.paper_value_inside,
        "cautions": study.cautions if "seconds" in claim.cost else [],
        "smaller_than_paper": judgement.smaller_than_paper,
    }


def _by_paper(claims: list[dict[str, Any]]) -> pd.DataFrame:
    counts = Counter((claim["paper"] or "No paper", claim["verdict"]) for claim in claims)
    found = [verdict for verdict in get_args(Verdict) if any(verdict == key[1] for key in counts)]
    return pd.DataFrame(
        {"paper": paper} | {verdict: counts[paper, verdict] for verdict in found}
        for paper in dict.fromkeys(paper for paper, _ in counts)
    )


def _verdicts_table(studies: list[Study]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "verdict": judgement.verdict,
            "claim": claim.claim,
            "test": _test(claim),
            "measured (95%)": _measured(claim, judgement),
            "the paper": _reported(claim, judgement),
            "runs": judgement.estimate.runs,
            "instances": f"{judgement.instances}"
            + {True: ", smaller than the paper's", False: ", the paper's size", None: ""}[
                judgement.smaller_than_paper
            ],
            "study": study.name,
        }
        for study in studies
        for claim, judgement in study.judged
    )


def _test(claim: Claim) -> str:
    name = STATISTIC_NAMES.get(claim.statistic, claim.statistic.replace("-", " "))
    on = "" if claim.statistic in ("sat-share", "brier-skill") else f" of {label_of(claim.cost)}"
    ends = [
        f"{word} {end:g}"
        for word, end in (("above", claim.above), ("below", claim.below))
        if end is not None
    ]
    implied = "speed" in name and claim.cost == "cpu_seconds"
    return f"{name}{'' if implied else on} {' and '.join(ends)}"


def _measured(claim: Claim, judgement: Judgement) -> str:
    text = judgement.reason or formats.interval(judgement.estimate)
    # These statistics give censored runs their due, and do not count them at the limit.
    return text.replace("†", "") if re.match("tail|par2", claim.statistic) else text


def _reported(claim: Claim, judgement: Judgement) -> str:
    parts = [claim.paper_note] if claim.paper_note else []
    if claim.paper_value is not None:
        where = {True: ", inside our interval", False: ", outside our interval", None: ""}
        parts.insert(0, formats.number(claim.paper_value) + where[judgement.paper_value_inside])
    return "; ".join(parts) or "–"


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


def _image(drawn: Drawn) -> str:
    return "data:image/png;base64," + base64.b64encode(_picture(drawn).read_bytes()).decode()


def _config_lines(experiment: Experiment) -> list[str]:
    config = experiment.config
    limits = {key: value for key, value in config["limits"].items() if value is not None}
    settings = {key: config[key] for key in ("seeds", "first_seed", "shuffle", "verify")}
    entries = [*config["instances"], *({label: own} for label, own in config["solvers"].items())]
    return [
        json.dumps(entry, ensure_ascii=False) for entry in (*entries, settings | {"limits": limits})
    ]
