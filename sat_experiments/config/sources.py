"""The instance side of a sweep: a source is one file, or one generator setting and its seeds."""

import hashlib
import os
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Any, Literal

from sat_experiments._support.errors import SatxError
from sat_experiments._support.files import matching_files
from sat_experiments._support.options import MAX_INT, OptionError, Options, option, parse_options
from sat_experiments._support.programs import ProgramOptions
from sat_experiments._support.watched import Watched
from sat_experiments.instances import public
from sat_experiments.instances.families import FAMILIES

from .axes import axes_of, flattened, nested, points, with_settings
from .document import Document
from .fingerprint import fingerprint
from .keys import Config
from .watching import watched_files, without_depends

_CNF_NAME = re.compile(r"\.(i?cnf|dimacs)\b", re.IGNORECASE)


class Entry(Options):
    """The keys of an entry under `instances`, other than a generator's own options."""

    generator: str | None = option(None, "A family, or module:NAME for your own.")
    files: list[str] | None = option(None, "DIMACS files, folders or patterns, beside the config.")
    benchmarks: list[str] | None = option(
        None, "Patterns of public files, such as `darts/*`. Those not fetched are left out."
    )
    count: int = option(1, "Instances for each generator setting.", ge=1, le=10**9)
    first_seed: int = option(0, "The seed of the first of them.", ge=0, le=MAX_INT - 10**9)
    family: str | None = option(None, "A name to group by. The default is the generator or folder.")
    expect: Literal["SAT", "UNSAT"] | None = option(None, "The answer, if you know it.")
    force: bool = option(False, "Read files with fewer clauses than their headers promise.")


@dataclass(frozen=True)
class Source:
    # It comes first, so that a worker unpickles it before any of the user's code.
    watched: Watched = field(default_factory=Watched, kw_only=True)
    name: str
    key: str  # Runs are reused when this is the same, whatever the name.
    family: str
    expected: str | None = None
    seeds: range = range(1)
    parameters: dict[str, Any] = field(default_factory=dict)  # Those that the config sets.
    generator: str | None = None
    options: Options | None = None
    version: str = ""  # Of the generator. When it changes, the formulas' hashes decide.
    path: Path | None = None
    file_sha256: str = ""
    force: bool = False


@dataclass
class Sources:
    found: list[Source] = field(default_factory=list)
    unfetched: set[str] = field(default_factory=set)  # Public sets that lack files.


def expand_sources(config: Config, document: Document) -> Sources:
    sources = Sources()
    for index, values in enumerate(config.instances):
        with document.at("instances", index):
            own = {key: value for key, value in values.items() if key in Entry.model_fields}
            rest = {key: value for key, value in values.items() if key not in own}
            entry = parse_options(Entry, own if "generator" in own else values, "an instance entry")
            if sum(x is not None for x in (entry.generator, entry.files, entry.benchmarks)) != 1:
                raise SatxError(
                    "an instance entry needs exactly one of 'generator', 'files' or 'benchmarks'"
                )
            if entry.generator is not None:
                named, folder = values["generator"], document.folder
                sources.found += _generated(entry, named, rest, folder, config.depends)
            elif {"count", "first_seed"} & set(own):
                raise SatxError("'count' and 'first_seed' go with a generator, not with files")
            elif entry.files is not None:
                sources.found += _files(entry, entry.files, document.folder)
            else:
                _add_public(entry, entry.benchmarks or [], sources)
    most = config.grow.most if config.grow and config.grow.by == "instances" else 0
    with document.at("instances"):
        sources.found = _told_apart(sources.found, document.folder, most)
    return sources


def _generated(
    entry: Entry, named: str, values: dict[str, Any], folder: Path, shared: list[str]
) -> list[Source]:
    try:
        family = FAMILIES.get(name := FAMILIES.name_of(named, folder))
    except SatxError as error:
        raise OptionError(str(error), ("generator",)) from None
    values, depends = without_depends(family.options, values)
    sources, flat = [], flattened(family.options, values)
    for point in points(flat, axes_of(family.options, flat)):
        options = parse_options(family.options, nested(point, values), name, folder)
        settings = options._settings()
        parameters = {key: settings[key] for key in point}
        shown, group = with_settings(name, parameters), family.name
        if isinstance(options, ProgramOptions):
            parameters = {key: settings[key] for key in options.parameters}
            shown, group = _spelt(options), Path(options.arguments()[0]).name
        sources.append(
            Source(
                shown,
                fingerprint(options, name),
                entry.family or group,
                entry.expect or family.answer(options),
                range(entry.first_seed, entry.first_seed + entry.count),
                parameters,
                name,
                options,
                family.version + family.depends_on(options),
                watched=watched_files(
                    name, family.build.__module__, options, folder, depends, shared
                ),
            )
        )
    return sources


def _spelt(program: ProgramOptions) -> str:
    """Its command line. A long one, such as a script, is cut and told apart by a hash."""
    line = " ".join(" ".join(program.arguments()).split())
    return line if len(line) <= 80 else f"{line[:70]}~{fingerprint(program)[:8]}"


def _files(entry: Entry, patterns: list[str], folder: Path) -> list[Source]:
    paths: dict[Path, None] = {}
    for pattern in patterns:
        try:
            matches = matching_files(pattern, folder)
        except SatxError as error:
            raise OptionError(str(error), ("files",)) from None
        if (folder / os.path.expanduser(pattern)).is_dir():  # It may hold notes or logs too.
            matches = [path for path in matches if _CNF_NAME.search(path.name)] or matches
        paths |= dict.fromkeys(matches)
    return [_file(path, entry, public.known_answer(path)) for path in paths]


def _add_public(entry: Entry, patterns: list[str], sources: Sources) -> None:
    for file in public.matching(patterns):
        if (path := file.local_path()) is None:
            sources.unfetched.add(file.set)
        else:
            sources.found.append(_file(path, entry, public.known_answer(path)))


def _file(path: Path, entry: Entry, answer: str | None) -> Source:
    path = Path(os.path.abspath(path))
    digest = file_sha256(path)
    family = entry.family or path.parent.name
    name = os.fsencode(path.name).decode(errors="replace")
    source = Source(
        name, digest[:32], family, entry.expect or answer, path=path, file_sha256=digest
    )
    return replace(source, force=True, version="forced") if entry.force else source


def file_sha256(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise SatxError(f"{path}: {error.strerror}") from None


def _told_apart(sources: list[Source], folder: Path, most: int) -> list[Source]:
    """Give files their own names and keys, and refuse an instance that is listed twice."""
    names, copies = Counter(source.name for source in sources), Counter[str]()
    seeds: dict[object, list[Source]] = defaultdict(list)
    result = []
    for source in sources:
        seeds[source.path or source.key].append(source)
        if source.path:
            copies[source.key] += 1
            name = os.path.relpath(source.path, folder) if names[source.name] > 1 else source.name
            source = replace(source, name=name, key=f"{source.key}-{copies[source.key]}")
        result.append(source)
    for same in seeds.values():
        for first, second in pairwise(sorted(same, key=lambda source: source.seeds.start)):
            if second.seeds.start < first.seeds.stop:
                raise SatxError(f"{first.name} is listed twice")
            if second.seeds.start < first.seeds.start + most:
                raise SatxError(f"{first.name} would grow into its other entry; raise first_seed")
    return result
