"""The CDCL solver's options and presets."""

from typing import TYPE_CHECKING, Any, Literal, get_type_hints

from pydantic import model_validator

from sat_experiments._support.options import Options, option

from ..interface import SolverOptions
from .heuristics.darts import DartOptions
from .heuristics.modes import ModeOptions
from .heuristics.phases import PhaseOptions
from .heuristics.reduce import ReduceOptions
from .heuristics.tiers import TierOptions
from .heuristics.vsids import VsidsOptions
from .hooks.options import HookOptions
from .restarts.options import RestartOptions
from .restarts.policies import POLICIES
from .schedule import SCHEDULE

MODERN_SWITCHES = (
    *("target_phases", "reuse_trail", "bump_reasons", "bump_reasons_focused"),
    *(switch for kind in SCHEDULE if kind.in_modern for switch in kind.switches),
)
PRESETS: dict[str, dict[str, Any]] = {
    "minisat22": {},
    "minisat20": {"restart": "geometric", "phase_saving": False, "random_decisions": 0.02},
    "modern": {"restart": "moving-average", "initial_phase": True, "stable_work": 3}
    | {"preprocessor": "rounds"}
    | dict.fromkeys(MODERN_SWITCHES, True),
}


class _Basics(SolverOptions):
    preset: Literal["minisat22", "minisat20", "modern"] = option(
        "minisat22", "Defaults for the other options. Those listed are minisat22's."
    )
    random_decisions: float = option(0.0, "The share of decisions made at random.", ge=0, le=1)
    minimize: bool = option(True, "Minimise learnt clauses recursively.")
    bump_reasons: bool = option(False, "Bump the variables that imply the learnt clause's too.")
    bump_reasons_focused: bool = option(
        False, "With `modes`, let `bump_reasons` work in the focused mode too."
    )
    schedule_scale: float = option(
        1,
        "A factor on the conflicts between mode switches, rephases and inprocessing.",
        gt=0,
        le=1e6,
    )


class _SearchOptions(
    HookOptions,
    ModeOptions,
    TierOptions,
    RestartOptions,
    DartOptions,
    ReduceOptions,
    PhaseOptions,
    VsidsOptions,
    _Basics,
):
    """The options of the search loop's own parts. They are listed from the last base up."""


def _with_techniques() -> type[Options]:
    kinds = [_SearchOptions, *(get_type_hints(kind)["options"] for kind in SCHEDULE)]
    bases = [kind for kind in kinds if all(kind not in other.__mro__[1:] for other in kinds)]
    return type("_AllOptions", tuple(reversed(dict.fromkeys(bases))), {"__module__": __name__})


if TYPE_CHECKING:
    _AllOptions = _SearchOptions
else:
    _AllOptions = _with_techniques()


class CdclOptions(_AllOptions):
    """Each part and each technique declares its own."""

    @model_validator(mode="before")
    @classmethod
    def _fill_defaults(cls, given: Any) -> Any:
        """A given value beats the policy's default, which beats the preset's."""
        preset = PRESETS.get(str(given.get("preset")), {})
        policy = POLICIES.get(str((preset | given).get("restart")))
        values = preset | (policy.defaults if policy else {}) | given
        if values.get("preprocessor", "minisat") == "minisat" and "eliminate" in values:
            values.setdefault("subsume", values["eliminate"])  # MiniSat never eliminates without.
        return values
