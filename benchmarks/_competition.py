"""The race of competition.yaml. Its runs stay in results/, for other parts to go on from."""

from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from sat_experiments import run
from sat_experiments.instances import public

from ._common import par2_by_solver, show, standings

CONFIG = Path(__file__).with_name("competition.yaml")
RESULTS = CONFIG.parents[1] / "results"
LIMIT = 60
ERAS = ["since 2018", "older or undated"]
# No technique or setting was developed on these files' families.
HELD_BACK = "170223547|CNP|Cake|DLTM|Karatsuba|WS_|dist5|frb|fsf|full-bf|mrpp|stb|udiv"


def checked(runs: pd.DataFrame) -> pd.DataFrame:
    if (runs["status"] == "WRONG").any():
        raise SystemExit("a solver gave a wrong answer")
    return runs


def race(name: str = "competition") -> pd.DataFrame:
    if not all(file.local_path() for file in public.matching(["competition/*", "applications/*"])):
        raise SystemExit("It needs `satx fetch competition applications`.")
    return checked(run(CONFIG.with_stem(name), RESULTS / name))


def rerun(name: str, runs: pd.DataFrame, **keys: Any) -> pd.DataFrame:
    """The race on the public files of these runs, with some keys of its config replaced."""
    files = {Path(own.file).name: own.file for own in public.manifest()}
    chosen = runs[runs["family"] != "generated"].drop_duplicates("instance")
    instances = [
        {"benchmarks": files[instance], "family": family}
        for instance, family in zip(chosen["instance"], chosen["family"], strict=True)
    ]
    config = yaml.safe_load(CONFIG.read_text()) | {"name": name, "instances": instances} | keys
    return checked(run(config, RESULTS / name))


def show_groups(runs: pd.DataFrame, peer: str, limit: float) -> None:
    files = runs[runs["family"].isin(ERAS)]
    groups = [("competition", files), *files.groupby("answer"), *runs.groupby("family")]
    quickest = runs.groupby("instance")["cpu_seconds"].transform("min")
    groups += [("held back", runs[runs["instance"].str.match(HELD_BACK)])]
    groups += [("over 1 s for both", runs[quickest > 1])]
    show(
        {"files": name} | row
        for name, own in [*groups, ("all", runs)]
        for row in standings(par2_by_solver(own, limit), peer, limit)
    )
