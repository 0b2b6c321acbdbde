"""The CDCL solver's options and presets."""

from typing import Any, Literal, Self

from pydantic import PrivateAttr, ValidationInfo, field_validator, model_validator

from sat_experiments._support.errors import unknown
from sat_experiments._support.options import folder_of, option

from ..common.cutoffs import Cutoffs
from ..interface import SolverOptions
from .restarts.policies import POLICIES
from .restarts.user_policy import UserPolicy, find_policy

MODERN_SWITCHES = (
    *("tiers", "modes", "target_phases", "rephase", "walk", "reuse_trail", "bump_reasons"),
    *("vivify", "subsume", "eliminate", "inprocess"),
)
PRESETS: dict[str, dict[str, Any]] = {
    "minisat22": {},
    "minisat20": {"restart": "geometric", "phase_saving": False, "random_decisions": 0.02},
    "modern": {"restart": "moving-average", "initial_phase": True}
    | dict.fromkeys(MODERN_SWITCHES, True),
}
MAX_WINDOW = 10**6


class CdclOptions(SolverOptions):
    preset: Literal["minisat22", "minisat20", "modern"] = option(
        "minisat22", "Defaults for the other options. Those listed are minisat22's."
    )
    phase_saving: bool = option(True, "Decide a variable as it was last assigned.")
    initial_phase: bool = option(False, "The value that a variable is first given.")
    random_decisions: float = option(0.0, "The share of decisions made at random.", ge=0, le=1)
    variable_decay: float = option(0.95, "VSIDS decay at each conflict.", ge=0.01, le=1)
    clause_decay: float = option(0.999, "Decay of clause activities.", ge=0.5, le=1)
    minimize: bool = option(True, "Minimise learnt clauses recursively.")
    reduce: bool = option(True, "Delete learnt clauses.")
    learnt_fraction: float = option(1 / 3, "The first limit on learnt clauses, per clause.", gt=0)
    learnt_growth: float = option(1.1, "What the limit is multiplied by when it grows.", gt=1)

    darts: int = option(0, "Darts to throw before the search.", ge=0)
    dart_polarity: Literal["random", "saved", "negative", "positive"] = option(
        "random", "The value that a dart gives its variables."
    )
    dart_clause: Literal["uip", "decisions"] = option(
        "uip", "Keep the minimised first-UIP clause, or the decisions that caused the conflict."
    )
    dart_bump: bool = option(True, "Darts bump activities, as conflicts do.")
    dart_save_phases: bool = option(True, "Darts leave their values as the saved phases.")
    dart_deletable: bool = option(False, "Darts are learnt clauses, which reduction may delete.")
    dart_raises_limit: bool = option(
        True, "Darts count among the clauses that set the limit on learnt clauses."
    )

    restart: str = option("luby", f"The policy: {', '.join(POLICIES)}, or module:function.")
    restart_interval: int = option(
        100, "The unit or first cutoff (constant: 200; moving-average: 2).", ge=1, le=10**12
    )
    restart_growth: float = option(
        1.5, "The factor of geometric, of a schedule past its end, and of inner-outer (1.1).", ge=1
    )
    restart_outer: int = option(1000, "inner-outer: the first outer cutoff.", ge=1)
    restart_schedule: Cutoffs = option((), "schedule: the cutoffs, in conflicts.")
    restart_signal: Literal["conflict_level", "backtrack_level", "length", "trail", "lbd"] = option(
        "backtrack_level", "What the windows hold (glucose and moving-average: lbd)."
    )
    restart_window: int = option(
        30, "Conflicts in the window (plateau: 24; glucose: 50).", ge=1, le=MAX_WINDOW
    )
    restart_short_window: int = option(7, "ratio: the short window.", ge=1, le=MAX_WINDOW)
    restart_clears_window: bool = option(True, "A restart empties the windows.")
    restart_ratio: float = option(3.5, "ratio: restart from this ratio of the means up.", gt=0)
    restart_repeats: int = option(4, "plateau: the minimum must occur more often than this.", ge=0)
    restart_floor: float = option(100, "plateau: it must exceed this × variables / clauses.", ge=0)
    restart_variance: float = option(1.69, "variance: restart below this.", ge=0)
    restart_margin: float = option(
        0.8, "glucose, moving-average (0.9): the factor on the recent mean.", gt=0
    )
    restart_block_after: int = option(10_000, "glucose: conflicts before it may block.", ge=0)
    restart_block_window: int = option(5000, "glucose: trails to average.", ge=1, le=MAX_WINDOW)
    restart_block_margin: float = option(1.4, "glucose: block above this × the mean trail.", gt=0)
    restart_fast_average: float = option(33, "moving-average: the fast span, in conflicts.", ge=1)
    restart_slow_average: float = option(1e5, "moving-average: the slow span.", ge=1)
    restart_agility: float = option(0.23, "agility: skip restarts from this up.", ge=0, le=1)
    restart_agility_decay: float = option(1e-4, "The weight of one assignment.", gt=0, le=1)
    restart_parameters: tuple[float, ...] = option((), "Numbers for your own policy to read.")
    track_agility: bool = option(False, "Measure agility. The agility policy turns this on.")

    tiers: bool = option(False, "Reduce learnt clauses by LBD, in three tiers, not by activity.")
    tier_core: int = option(2, "Clauses up to this LBD stay for good.", ge=0)
    tier_middle: int = option(6, "Clauses up to this LBD stay while used, and are vivified.", ge=0)
    tier_interval: int = option(500, "Reduction n comes after this × √n conflicts.", ge=1, le=10**9)
    modes: bool = option(False, "Alternate a focused mode, run by the policy, with a stable one.")
    stable_interval: int = option(1024, "The stable mode's unit of restarts.", ge=1, le=10**9)
    target_phases: bool = option(False, "Prefer the longest assignment that had no conflict.")
    rephase: bool = option(False, "Reset the saved phases now and then.")
    walk: bool = option(False, "When rephasing, improve the phases by local search.")
    reuse_trail: bool = option(False, "A restart keeps the decisions that it would make again.")
    bump_reasons: bool = option(False, "Bump the variables that imply the learnt clause's too.")
    vivify: bool = option(False, "Shorten good learnt clauses by propagation.")
    subsume: bool = option(False, "Preprocess by subsumption and strengthening.")
    eliminate: bool = option(False, "Preprocess by bounded variable elimination.")
    inprocess: bool = option(False, "Repeat `subsume` and `eliminate` during the search.")
    schedule_scale: float = option(
        1,
        "A factor on the conflicts between mode switches, rephases and inprocessing.",
        gt=0,
        le=1e6,
    )

    _user_policy: UserPolicy | None = PrivateAttr(None)

    @model_validator(mode="before")
    @classmethod
    def _fill_defaults(cls, given: Any) -> Any:
        """A given value beats the policy's default, which beats the preset's."""
        preset = PRESETS.get(str(given.get("preset")), {})
        policy = POLICIES.get(str((preset | given).get("restart")))
        return preset | (policy.defaults if policy else {}) | given

    @field_validator("restart")
    @classmethod
    def _check_policy(cls, name: str) -> str:
        if name not in POLICIES and ":" not in name:
            raise ValueError(unknown("policy", name, [*POLICIES, "module:function"]))
        return name

    @field_validator("restart_signal", mode="before")
    @classmethod
    def _allow_hyphens(cls, name: Any) -> Any:
        return name.replace("-", "_") if isinstance(name, str) else name

    @model_validator(mode="after")
    def _finish(self, info: ValidationInfo) -> Self:
        if self.restart == "schedule" and not self.restart_schedule:
            raise ValueError("restart: schedule needs restart_schedule, a list of cutoffs")
        if self.restart == "ratio" and self.restart_short_window > self.restart_window:
            raise ValueError("restart_short_window cannot be longer than restart_window")
        if self.restart == "variance" and self.restart_window < 2:
            raise ValueError("a variance needs a restart_window of 2 or more")
        if self.restart not in POLICIES:
            self._user_policy = find_policy(self.restart, folder_of(info))
        return self

    def policy_address(self) -> int:
        return (self._user_policy or POLICIES[self.restart].rule).address

    def policy_version(self) -> str:
        return self._user_policy.version if self._user_policy else ""
