"""Everything that the search remembers. Each technique's file says how it uses its part."""

from sat_experiments._jit import Float64s, Int8s, Int32s, Int64s, Struct, UInt32s

from ..common.randomness import Random
from .restarts.signals import Search

NO_CLAUSE = NO_VARIABLE = -1
NEVER = 2**62

# Why `search` returned.
RUNNING, SATISFIABLE, UNSATISFIABLE, PAUSED, NEEDS_ROOM, READY = range(6)

# What the solver is busy with. Each job goes in small steps, so that it can pause anywhere.
SEARCHING, ELIMINATING, VIVIFYING, WALKING = range(4)


class Scores(Struct):
    """VSIDS activities, and a binary heap of variables with the most active on top."""

    activities: Float64s
    increment: float
    decay: float
    heap: Int32s
    size: int
    positions: Int32s


class Queue(Struct):
    """A doubly linked list of variables, with the latest to be bumped last."""

    before: Int32s
    after: Int32s
    stamps: Int64s
    last: int
    cursor: int  # No variable after this one is free.


class Reduction(Struct):
    count: int
    # By activity.
    limit: float  # Learnt clauses allowed, beyond one for each assigned variable.
    fraction: float
    growth: float
    until_growth: int  # Conflicts until the limit grows.
    interval: float
    increment: float  # Of clause activities.
    decay: float
    # By LBD.
    tiers: bool
    core_lbd: int
    middle_lbd: int
    tier_interval: int
    next_reduction: int


class Darts(Struct):
    wanted: int
    thrown: int
    literals: int
    order: Int32s  # A permutation of the variables.
    polarity: int
    bump: bool
    save_phases: bool
    decisions_only: bool
    deletable: bool
    raise_limit: bool


class Restarts(Struct):
    policy: int  # The address of its machine code.
    search: Search
    pending: bool
    count: int
    reuse_trail: bool
    track_agility: bool
    agility_decay: float
    agility_position: int  # How much of the trail the agility covers.


class Modes(Struct):
    alternate: bool
    focused: bool
    stable: bool  # Without modes the search is neither.
    switches: int
    unit: int  # The ticks that the first focused spell took.
    next_switch: int
    stable_interval: int
    stable_restarts: int
    next_stable_restart: int


class Phases(Struct):
    saving: bool
    initial: int
    saved: Int8s
    targeting: bool
    target: Int8s
    target_size: int
    best: Int8s
    best_size: int
    rephases: int
    next_rephase: int


class Walk(Struct):
    enabled: bool
    true: Int8s  # By literal.
    broken: int  # Falsified clauses. They are listed in `State.keys`.
    fewest: int
    flips: Int32s  # Since the best assignment.
    flip_count: int
    weights: Float64s
    last_ticks: int


class Vivification(Struct):
    next_round: int
    rounds: int
    remaining: int  # Candidates, in `State.keys`.
    counts: Int32s  # By literal.
    order: Int64s
    last_ticks: int


class Elimination(Struct):
    eliminate: bool
    subsume: bool
    repeat: bool
    next_phase: int
    phases: int
    round: int
    rounds_left: int
    growth: int  # Clauses that removing one variable may add.
    cursor: int  # The next clause to try as a subsumer.
    remaining: int  # Candidate variables, in `State.keys`.
    changed: bool
    added: Int32s  # The last round in which a variable got a new clause.
    touched: Int8s
    frozen: Int8s
    extension: Int32s
    extension_size: int
    last_ticks: int


class Log(Struct):
    """Numbers on their way to Python."""

    enabled: bool
    words: Int32s
    size: int


class State(Struct):
    variables: int
    refuted: bool  # The empty clause follows, whatever the assumptions.
    random: Random
    schedule_scale: float
    job: int
    job_started: int  # In ticks, as are the next two.
    job_limit: int
    job_ticks: int  # Spent on all jobs but searching.

    # The assignment.
    values: Int8s  # By literal.
    levels: Int32s
    reasons: Int32s
    trail: Int32s
    trail_size: int
    propagated: int  # How much of the trail has been propagated.
    level: int
    level_starts: Int32s  # Where each level above 0 starts on the trail.
    assumptions: Int32s
    eliminated: Int8s

    # The clauses.
    arena: Int32s
    arena_size: int
    problem_clauses: int
    learnt_clauses: int
    watches: Int64s
    watches_size: int
    watch_lists: UInt32s
    keys: Int64s  # Room to rank clauses or variables.

    # Conflict analysis.
    learnt: Int32s  # The clause being built.
    learnt_size: int
    marks: Int8s
    marked: Int32s
    marked_size: int
    stack: Int32s
    level_stamps: Int64s
    stamp: int
    minimize: bool
    bump_reasons: bool

    # Heuristics.
    scores: Scores
    queue: Queue
    random_decisions: float
    phases: Phases
    modes: Modes
    restarts: Restarts
    reduction: Reduction
    darts: Darts
    walk: Walk
    vivification: Vivification
    elimination: Elimination
    simplified_at: int  # The size of the trail at the last simplification.
    next_simplification: int  # In propagations.

    # Output.
    proof: Log
    units_logged: int
    # If other searches share the proof, only learnt clauses longer than this are ours to delete.
    shared_length: int
    exports: Log
    export_length: int
    trace: Log

    conflicts: int
    decisions: int
    propagations: int
    ticks: int  # A rough measure of work that is the same on every machine.
    conflict_limit: int
    tick_limit: int
    stop_before_search: bool  # Return READY after preprocessing and darts.
    # Over all conflicts, for best-first search.
    trail_total: int
    trail_highest: int
    level_highest: int
    length_total: int
