"""Any program that follows the SAT Competition's conventions. It always runs in a sandbox."""

import os
import re
import shutil
import signal
import subprocess
import tempfile
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

from pydantic import PrivateAttr, ValidationInfo, model_validator

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import folder_of, option
from sat_experiments._support.processes import describe_exit, end_descendants
from sat_experiments._support.text import read_text
from sat_experiments.cnf.dimacs import dimacs_chunks
from sat_experiments.cnf.formula import Formula
from sat_experiments.cnf.model import read_model

from ..interface import COUNTERS, Result, Solver, SolverOptions, Status, Task

_ANSWERS: dict[str, Status] = {"SATISFIABLE": "SAT", "UNSATISFIABLE": "UNSAT"}
_EXIT_CODES: dict[int, Status] = {10: "SAT", 20: "UNSAT"}
_ANSWER_LINE = re.compile(rb"(?:s +)?((?:UN)?SATISFIABLE)\s*$")
_COUNTER_LINE = re.compile(rb"(?:c +)?(%s) *: *(\d{1,18})\b" % "|".join(COUNTERS).encode())


class CommandOptions(SolverOptions):
    command: list[str] = option(
        ...,
        "The program and its arguments. {instance} and {seed} are filled in, and so are "
        "{model} and {proof}: files for it to write.",
        min_length=1,
    )
    _folder: str = PrivateAttr("")

    @model_validator(mode="after")
    def _check(self, info: ValidationInfo) -> Self:
        self._folder = os.path.abspath(folder_of(info))
        self.program()
        return self

    def program(self) -> str:
        name = os.path.expanduser(self.command[0])
        if found := shutil.which(os.path.join(self._folder, name) if os.sep in name else name):
            return os.path.abspath(found)
        hint = "; give each argument as an item of a list" if " " in name else ""
        raise SatxError(f"there is no program {self.command[0]!r} that can be run{hint}")

    def folder(self) -> str | None:
        """Arguments are relative to the config. On a cluster its folder may not exist."""
        return self._folder if os.path.isdir(self._folder) else None

    def uses(self, placeholder: str) -> bool:
        return any(f"{{{placeholder}}}" in argument for argument in self.command)


def _version(options: CommandOptions) -> str:
    """A hash of the program, and of any argument that is a file, such as a script."""
    paths = [
        options.program(),
        *(os.path.join(options.folder() or "", a) for a in options.command[1:]),
    ]
    files = [(path, os.stat(path).st_mtime_ns) for path in paths if os.path.isfile(path)]
    return _digest(tuple(files))


@cache
def _digest(files: tuple[tuple[str, int], ...]) -> str:
    return sha256(b"".join(Path(path).read_bytes() for path, _ in files)).hexdigest()[:16]


def _solve(task: Task, options: CommandOptions) -> Result:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = {key: folder / key for key in ("model", "proof")} | {"instance": folder / "in.cnf"}
        plain = Formula(task.formula.variables, task.formula.literals, task.formula.offsets)
        with files["instance"].open("wb") as file:
            file.writelines(dimacs_chunks(plain))
        fill = {**files, "seed": task.seed}
        arguments = [
            re.sub(r"\{(instance|seed|model|proof)\}", lambda found: str(fill[found[1]]), argument)
            for argument in options.command[1:]
        ]
        source = os.devnull if options.uses("instance") else files["instance"]
        with open(source, "rb") as given, (folder / "out").open("wb") as out, task.clock:
            process = subprocess.run(
                [options.program(), *arguments],
                stdin=given,
                stdout=out,
                stderr=subprocess.STDOUT,
                cwd=options.folder(),
                check=False,
            )
            end_descendants()  # Waiting for them adds their time to the clock.
        result = _interpret(process.returncode, folder / "out", files["model"])
        if task.proof and result.status == "UNSAT" and files["proof"].exists():
            task.proof.copy_from(files["proof"])
        return result


def _interpret(code: int, output: Path, model_file: Path) -> Result:
    answers = {_EXIT_CODES[code]} if code in _EXIT_CODES else set()
    values, last = [], b""
    counters: dict[str, Any] = {}
    with output.open("rb") as file:
        for line in filter(bytes.strip, file):
            last = line
            if line.startswith((b"v ", b"v\t")):
                values.append(line.decode(errors="replace").strip())
            elif answer := _ANSWER_LINE.match(line):
                answers.add(_ANSWERS[answer[1].decode()])
            elif counter := _COUNTER_LINE.match(line):
                counters[counter[1].decode()] = int(counter[2])
    if code == -signal.SIGKILL:
        return Result("MEMOUT", detail="killed by SIGKILL, most likely for lack of memory")
    if len(answers) > 1:
        return Result("WRONG", detail="its output and its exit status give both answers")
    if not answers or code < 0:
        said = f"; it last said {last.decode(errors='replace').strip()[:200]!r}" if last else ""
        return Result("ERROR", detail=f"the program {describe_exit(code)} with no answer{said}")
    status, model = answers.pop(), None
    if status == "SAT" and (values or model_file.exists()):
        try:
            model = read_model("\n".join(values) or read_text(model_file), "its model")
        except SatxError as error:
            return Result("WRONG", detail=str(error))
    return Result(status, model, **counters)


COMMAND = Solver(
    "command",
    "An external program. Its time includes its start and its parsing.",
    CommandOptions,
    _solve,
    depends_on=_version,
    features=lambda options: {"proof"} if options.uses("proof") else set(),
)
