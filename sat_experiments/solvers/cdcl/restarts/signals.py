"""What a restart policy sees."""

from sat_experiments._jit import Float64s, Int64s, Struct, kernel

from .window import Window, clear, push

SIGNALS = ("conflict_level", "backtrack_level", "length", "trail", "lbd")
MEMORY = 64


class Search(Struct):
    """A policy is `(search: Search) -> bool`. It is asked after each conflict."""

    variables: int
    clauses: int  # As the formula was given.
    conflicts: int  # This one included. Darts do not count.
    restarts: int
    since_restart: int  # Conflicts, this one included.

    # This conflict's signals.
    conflict_level: int
    backtrack_level: int
    length: int  # Of the learnt clause.
    trail: int  # Assigned variables.
    lbd: int
    agility: float  # Needs `track_agility`.
    signal: int  # The one that `restart_signal` names.
    window: Window  # The last values of `signal`, this one included.
    short_window: Window

    # The policy's own, from one conflict to the next. All start at zero.
    cutoff: float
    memory: Float64s
    long_window: Window

    # The options `restart_*`.
    interval: int
    growth: float
    outer: int
    ratio: float
    repeats: int
    floor: float
    variance: float
    margin: float
    block_after: int
    block_margin: float
    agility_limit: float
    fast_average: float
    slow_average: float
    schedule: Int64s
    parameters: Float64s
    signal_index: int
    clears_window: bool


@kernel
def note_conflict(search: Search) -> None:
    search.conflicts += 1
    search.since_restart += 1
    signals = (
        search.conflict_level,
        search.backtrack_level,
        search.length,
        search.trail,
        search.lbd,
    )
    search.signal = signals[search.signal_index]
    push(search.window, search.signal)
    push(search.short_window, search.signal)


@kernel
def note_restart(search: Search) -> None:
    search.restarts += 1
    search.since_restart = 0
    if search.clears_window:
        clear(search.window)
        clear(search.short_window)
