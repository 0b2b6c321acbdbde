"""The options of an outside program that solves."""

import re
from typing import Any, ClassVar

from pydantic import field_validator

from sat_experiments._support.options import option
from sat_experiments._support.programs import ProgramOptions

from ..interface import SolverOptions


class CommandOptions(ProgramOptions, SolverOptions):
    command: list[str] = option(
        ...,
        "The program and its arguments. {instance}, {seed}, {time_limit} and {conflict_limit} are "
        "filled in, and so are {model} and {proof}: files for it to write.",
        min_length=1,
    )
    measures: dict[str, str] = option(
        {}, "For each new column, a pattern with one group. Its last match in the output counts."
    )
    _placeholders: ClassVar[tuple[str, ...]] = (
        *("instance", "seed", "time_limit", "conflict_limit", "model", "proof"),
    )

    @field_validator("measures")
    @classmethod
    def _check_patterns(cls, measures: dict[str, str]) -> dict[str, str]:
        for name, pattern in measures.items():
            try:
                groups = re.compile(pattern.encode()).groups
            except re.error as error:
                raise ValueError(f"the pattern of {name} is not valid: {error}") from None
            if groups != 1:
                raise ValueError(f"the pattern of {name} needs one group, such as (\\d+)")
        return measures

    def _identity(self) -> dict[str, Any]:
        return {"shuffle": self.shuffle, "command": self.arguments()}
