"""A config's keys, and loading one by path or by a study's name."""

from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, field_validator

from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.options import MAX_INT, Options, option, parse_options, plain
from sat_experiments._support.text import PathLike
from sat_experiments._support.units import Bytes, Seconds

from .document import Document, read_document

SCALES = ("quick", "standard", "paper")
MAX_SEEDS = 10**6


class Limits(Options):
    time: Seconds | None = option(None, "CPU time for a run, such as 60s or 2h.")
    wall: Seconds | None = option(None, "Wall time for a run. The default is 3 × time + 5 s.")
    memory: Bytes | None = option(None, "Resident memory for a run, such as 2GiB.")
    conflicts: int | None = option(None, "Conflicts for a run.", ge=1)


class Grow(Options):
    by: Literal["instances", "seeds"] = option(..., "What each step doubles.")
    most: int = option(
        ..., "The most instances of each generator setting, or the most seeds.", ge=1, le=MAX_SEEDS
    )

    def size(self, first: int, step: int) -> int:
        return max(first, min(self.most, first << step))


class Config(Options):
    name: str = option("", "Names the results folder. The default is the file's name.")
    title: str = option("", "A heading for `satx list` and the report.")
    description: str = option("", "A paragraph for the report.")
    paper: str = option("", "The publication that the study replicates.")
    idea: str = option("", "That paper's idea in a sentence or two, for the report.")
    pilot: bool = option(False, "The report puts this study last.")
    names: dict[str, str] = option({}, "The `names` of every figure, and of the report.")
    instances: list[dict[str, Any]] = option(..., "Generated families and files.", min_length=1)
    solvers: dict[str, dict[str, Any] | None] = option(
        ..., "A label for each solver and its options.", min_length=1
    )
    baseline: str | None = option(None, "The label to compare with. The default is the first.")
    deterministic: list[str] = option(
        [], "Labels that no seed changes. Each runs once on an instance, and pairs with every seed."
    )
    seeds: Annotated[int, Field(ge=1, le=MAX_SEEDS)] | list[int] = option(
        1, "How many seeds, or a list of them."
    )
    first_seed: int = option(
        0, "The first seed, if `seeds` is a count.", ge=0, le=MAX_INT - MAX_SEEDS
    )
    shuffle: bool = option(True, "The default of every solver's `shuffle`.")
    limits: Limits = option(Limits(), "Limits for each run.")
    depends: list[str] = option(
        [], "Files that your own code or programs read. A change is noticed; !NAME is left out."
    )
    verify: Literal["model", "sample", "proof"] = option(
        "model", "`proof` checks UNSAT answers too, and `sample` a few of each variant's."
    )
    figures: list[dict[str, Any]] = option([], "What `satx plot` draws.")
    claims: list[dict[str, Any]] = option([], "What `satx report` judges.")
    grow: Grow | None = option(None, "How `--until-decided` adds runs for undecided claims.")
    tune: dict[str, Any] = option({}, "Settings for `satx tune`.")
    needs: list[str] = option([], "Studies whose results this one takes advice from.")
    programs: list[str] = option([], "Without one of these, `satx reproduce` leaves the study out.")
    folder: str = option(".", "Where relative paths start, itself relative to the config.")
    scales: dict[Literal["quick", "standard", "paper"], dict[str, Any] | None] = option(
        {}, "For each scale, the keys that it replaces."
    )

    @field_validator("name")
    @classmethod
    def _check_name(cls, name: str) -> str:
        if name in (".", "..") or "/" in name or "\\" in name or len(name.encode()) > 200:
            raise ValueError("it names a folder, so it must be short and have no slash")
        return name

    @field_validator("seeds")
    @classmethod
    def _check_seeds(cls, seeds: int | list[int]) -> int | list[int]:
        if isinstance(seeds, list) and not (
            0 < len(set(seeds)) == len(seeds) <= MAX_SEEDS
            and 0 <= min(seeds) <= max(seeds) <= MAX_INT
        ):
            raise ValueError("list one or more different seeds, none below 0")
        return seeds

    @property
    def seed_list(self) -> list[int] | range:
        if isinstance(self.seeds, list):
            return self.seeds
        return range(self.first_seed, self.first_seed + self.seeds)


def bundled_studies() -> dict[str, Path]:
    folder = Path(str(files("sat_experiments.configs")))
    paths = (path for path in folder.glob("*/*.yaml") if path.parent.name != "examples")
    return {path.stem: path for path in sorted(paths, key=lambda path: path.name)}


def load_config(
    source: PathLike | Mapping[str, Any], scale: str | None = None
) -> tuple[Config, Document, str | None]:
    """The config at a scale, its document, and that scale: None if the config declares none."""
    document, scale = document_at(source, scale)
    with document.at():
        values = {"name": Path(document.name).stem, **document.data}
        config = parse_options(Config, values, "the config")
    document.folder /= config.folder
    return config, document, scale


def document_at(
    source: PathLike | Mapping[str, Any], scale: str | None
) -> tuple[Document, str | None]:
    if isinstance(source, Mapping):
        document = Document("config", Path(), plain(source))
    else:
        document = read_document(_find(source))
    if not isinstance(document.data, dict):
        raise document.error((), "a config is a mapping, with 'instances' and 'solvers'")
    if scale is not None and scale not in SCALES:
        raise SatxError(unknown("scale", scale, SCALES))
    scales = document.data.get("scales")
    if isinstance(scales, dict) and scales:
        scale = scale or next((name for name in SCALES if name in scales), next(iter(scales)))
        if scale not in scales:
            raise document.error(("scales",), f"the config has no scale {scale!r}")
        if isinstance(scales[scale], dict):
            document.promote("scales", scale)
    else:
        scale = None
    return document, scale


def _find(source: PathLike) -> PathLike:
    if Path(source).exists() and not Path(source).is_dir():
        return source
    studies = bundled_studies()
    if str(source) in studies:
        return studies[str(source)]
    # Scripts may name a study as configs/NAME.yaml, without its paper's folder.
    if (study := studies.get(Path(source).stem)) and Path(source).parent.name == "configs":
        return study
    if Path(source).suffix or len(Path(source).parts) > 1 or Path(source).is_dir():
        return source
    raise SatxError(f"no such file, and {unknown('study', str(source), studies)}")
