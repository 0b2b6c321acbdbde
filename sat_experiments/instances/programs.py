"""Instances from any program that prints DIMACS."""

import subprocess
import tempfile
from pathlib import Path
from typing import ClassVar

from sat_experiments._support.errors import SatxError
from sat_experiments._support.processes import describe_exit
from sat_experiments._support.programs import ProgramOptions
from sat_experiments.cnf.dimacs import read_dimacs
from sat_experiments.cnf.formula import Formula

from .families import Family


class GeneratorOptions(ProgramOptions):
    _placeholders: ClassVar[tuple[str, ...]] = ("seed",)


def _build(options: GeneratorOptions, seed: int) -> Formula:
    name, *arguments = options.arguments(seed=seed)
    with tempfile.TemporaryDirectory() as folder, (path := Path(folder, "out")).open("wb") as file:
        done = subprocess.run(
            [options.program(), *arguments],
            stdin=subprocess.DEVNULL,
            stdout=file,
            stderr=subprocess.PIPE,
            cwd=options.folder(),
        )
        if done.returncode:
            said = " ".join(done.stderr.decode(errors="replace").split())
            said = said if len(said) <= 400 else f"{said[:200]} ... {said[-200:]}"
            raise SatxError(f"{name} {describe_exit(done.returncode)}{said and ': '}{said}")
        try:
            return read_dimacs(path)
        except SatxError as error:
            raise SatxError(str(error).replace(str(path), f"the output of {name}")) from None


COMMAND = Family(
    "command",
    "Any program that prints DIMACS. {seed} in its command is the instance's seed.",
    GeneratorOptions,
    _build,
    depends_on=GeneratorOptions.version,
)
