from pathlib import Path

import pytest

from sat_experiments import SatxError, generate, read_trace, solve
from sat_experiments.policies import bump, count, record, saved_phase, set_saved_phase
from sat_experiments.solvers.cdcl.hooks.measures import POINTS
from tests.helpers import SEARCHING, counters, pigeonhole

MODERN = SEARCHING | {"schedule_scale": 0.1}


def watch_conflicts(search):
    count(search, "seen")
    count(search, "halves", 0.5)
    count(search, "in stable mode", search.stable)
    if search.lbd < 0:
        count(search, "never")
    record(search, "square", search.conflicts**2)
    record(search, "decided", search.decisions)
    record(search, "propagated", search.propagations)


def watch_restarts(search):
    count(search, "restarted")


WATCHING = {"on_conflict": watch_conflicts, "on_restart": watch_restarts}


@pytest.mark.parametrize("options", [{}, {"darts": 50, "darts_per_restart": 1}, MODERN])
def test_watching_counts_what_the_solver_does_and_changes_nothing(options):
    formula = generate("miter", bits=5)
    watched = solve(formula, **WATCHING, **options)
    assert counters(watched) == counters(solve(formula, **options))
    found, learnt = watched.statistics, watched.conflicts - 1  # The last conflict learns nothing.
    assert (found["seen"], found["halves"], found["never"]) == (learnt, learnt / 2, 0)
    assert found["restarted"] == found["hook_on_restart_calls"] == watched.restarts
    assert (0 < found["in stable mode"] < learnt) == (options is MODERN)


@pytest.mark.parametrize("conflicts", [1, POINTS, POINTS + 1, 2 * POINTS + 1, 5000])
def test_a_series_is_an_even_sample_with_both_ends(conflicts):
    result = solve(pigeonhole(10), **WATCHING, conflict_limit=conflicts, trace="trace")
    stride = next(2**k for k in range(9) if conflicts <= POINTS * 2**k)
    kept = sorted({*range(1, conflicts + 1, stride), conflicts})
    assert result.series["square"] == [(at, at**2) for at in kept]
    ends = [result.series[name][-1][1] for name in ("decided", "propagated")]
    assert ends == [result.decisions, result.propagations]
    assert read_trace("trace").series == result.series


def test_the_parts_of_best_first_search_add_up():
    result = solve(pigeonhole(10), "bfs", **WATCHING, conflict_limit=1000, choose="turns")
    assert (result.statistics["seen"], result.statistics["parts_started"] > 1) == (1000, True)


def bump_all(search):
    for variable in search.conflict_variables:
        bump(search, variable)


def bump_first_and_last(search):
    bump(search, 1), bump(search, search.variables)


def test_bumping_every_variable_of_a_conflict_is_vsids():
    """Long enough for the scores to be scaled down."""
    formula = generate("ksat", variables=250, ratio=4.4)
    ours = solve(formula, rescore=bump_all, conflict_limit=6000)
    assert counters(ours) == counters(solve(formula, conflict_limit=6000))


def test_a_bump_at_a_restart_works_in_both_modes():
    options = MODERN | {"check_invariants": True, "check_interval": 2}
    bumped = solve(formula := generate("miter", bits=5), on_restart=bump_first_and_last, **options)
    assert counters(bumped) != counters(solve(formula, **options))


def all_true(search):
    count(search, "levels", search.level)
    for variable in range(1, search.variables + 1):
        set_saved_phase(search, variable, True)


def first_phase_is_true(search, variable):
    count(
        search,
        "lost",
        search.restarts > 0 and not search.since_restart and not saved_phase(search, variable),
    )
    return saved_phase(search, variable)


def test_phases_set_at_a_restart_are_not_saved_over():
    result = solve(pigeonhole(7), on_restart=all_true, phase=first_phase_is_true)
    assert (result.statistics["levels"], result.statistics["lost"], result.restarts > 5) == (
        0,
        0,
        True,
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('count(search, "conflicts")', "lab.py:3: .* reports conflicts itself"),
        ('count(search, "ticks")', "reports ticks itself"),
        ('count(search, "<b>")', "lab.py:3: .* will not do as a name"),
        ('count(search, "a" if search.lbd else "b")', "lab.py:3: .*name in quotes"),
        ('record(search, "arm")', "lab.py:3: .*call it as record"),
        ('record(search, "arm", search.learnt)', "lab.py:3: .*not with a Vector"),
        ('record(search, "arm", 1e308 * 10 * search.lbd)', "lab.py:3: .* gave inf to count or"),
        ("set_score(search, 1, -1e308 * 10 * search.lbd)", "lab.py:3: .* set a score to -inf"),
        ("scale_scores(search, 1e300)", "lab.py:3: .* made one infinite"),
    ],
)
def test_a_mistake_is_named(line, cause):
    Path("lab.py").write_text(
        f"from sat_experiments.policies import *\ndef on_conflict(search):\n    {line}\n"
    )
    with pytest.raises(SatxError, match=cause):
        solve(pigeonhole(4), heuristic="lab")


def test_a_misspelt_hook_gets_a_warning_and_a_helper_does_not(caplog):
    Path("lab.py").write_text(
        "def on_restrat(search): pass\n"
        "def on_conflict(search, more): pass\n"
        "def decider(search): return 0\n"
        "def rescore(search): on_conflict(search, decider(search))\n"
    )
    assert "hook_on_conflict_calls" not in solve(pigeonhole(3), heuristic="lab").statistics
    assert caplog.messages == [
        "lab: nothing calls on_restrat, as it is no hook; did you mean on_restart?"
    ]
