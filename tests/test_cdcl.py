import random
import signal
import time
from itertools import product

import pytest

from sat_experiments import Formula, SatxError, generate, read_dimacs, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.instances.public import manifest
from sat_experiments.solvers.cdcl import engine
from sat_experiments.solvers.cdcl.core import room
from sat_experiments.solvers.cdcl.options import MODERN_SWITCHES, CdclOptions
from sat_experiments.solvers.cdcl.restarts.policies import POLICIES
from sat_experiments.solvers.interface import Task

from .helpers import assert_right, counters, lemmas, oracle, pigeonhole, random_formula


def random_options(random):
    """Limits so low that every technique runs on a tiny formula."""
    share = random.choice([0, 0.5, 0.8, 1])
    switches = ["phase_saving", "initial_phase", "minimize", "dart_bump", "dart_save_phases"]
    switches += ["dart_deletable", "dart_raises_limit", "restart_clears_window", "track_agility"]
    return {
        "preset": random.choice(["minisat22", "minisat20", "modern"]),
        **{name: random.random() < share for name in MODERN_SWITCHES},
        **{name: random.random() < 0.6 for name in switches},
        "reduce": random.random() < 0.9,
        "random_decisions": random.choice([0, 0.3]),
        "variable_decay": random.choice([0.95, 0.01]),
        "clause_decay": random.choice([0.999, 0.5]),
        "learnt_fraction": random.choice([1 / 3, 0.01]),
        "darts": random.choice([0, 0, 3, 40]),
        "dart_polarity": random.choice(["random", "saved", "negative", "positive"]),
        "dart_clause": random.choice(["uip", "decisions"]),
        "restart": random.choice(list(POLICIES)),
        "restart_interval": random.randint(1, 4),
        "restart_schedule": [1, 3],
        "restart_window": random.randint(2, 5),
        "restart_short_window": 2,
        "restart_repeats": 1,
        "restart_floor": 0,
        "schedule_scale": random.choice([0.001, 0.004]),
        "tier_core": random.randint(0, 2),
        "tier_interval": 2,
        "stable_interval": 2,
    }


@pytest.mark.property
@pytest.mark.parametrize("batch", range(4))
def test_answers_and_proofs_hold_for_any_options_as_the_arrays_grow(batch, monkeypatch):
    monkeypatch.setattr(room, "SPARE", 0)
    answers = set()
    for seed in range(500 * batch, 500 * batch + 500):
        dice = random.Random(seed)
        formula = random_formula(dice, dice.choice([9, 40, 80]))
        result = solve(formula, seed=seed, proof="proof", **random_options(dice))
        assert_right(formula, result)
        assert result.status == "SAT" or proof_fault(formula, "proof") is None, seed
        answers.add(result.status)
    assert answers == {"SAT", "UNSAT"}


@pytest.mark.property
def test_a_core_is_a_part_of_the_assumptions_that_is_enough_to_refute():
    for seed in range(500):
        dice = random.Random(seed)
        formula = random_formula(dice, 25)
        assumed = [dice.choice((1, -1)) * dice.randint(1, formula.variables) for _ in range(4)]
        result = solve(formula, seed=seed, assumptions=assumed, **random_options(dice))
        assert_right(formula, result, assumed)
        if result.status == "UNSAT":
            assert set(result.core) <= set(assumed)
            assert oracle(formula, result.core) == "UNSAT"


@pytest.mark.property
@pytest.mark.parametrize("preset", ["minisat22", "modern"])
def test_neither_growth_nor_pauses_nor_logging_change_the_search(preset, monkeypatch):
    formula, options = (
        generate("miter", bits=5),
        {"preset": preset, "darts": 20, "schedule_scale": 0.05},
    )
    usual = solve(formula, **options)
    monkeypatch.setattr(room, "SPARE", 0)
    monkeypatch.setattr(engine, "TICKS_PER_SLICE", 700)
    assert counters(solve(formula, proof="proof", trace="trace", **options)) == counters(usual)
    assert proof_fault(formula, "proof") is None


@pytest.mark.parametrize("switch", MODERN_SWITCHES)
def test_every_modern_switch_changes_the_search(switch):
    formula, options = generate("miter", bits=5), {"preset": "modern", "schedule_scale": 0.05}
    assert counters(solve(formula, **options)) != counters(
        solve(formula, **options, **{switch: False})
    )


@pytest.mark.parametrize(
    "solver", ["cdcl", "bfs", "lookahead", "minisat22", "glucose4", "cadical195"]
)
@pytest.mark.parametrize(
    ("clauses", "status"), [([], "SAT"), ([[]], "UNSAT"), ([[1], [-1]], "UNSAT")]
)
def test_the_smallest_formulas(solver, clauses, status):
    assert solve(clauses, solver).status == status


def test_an_independent_generators_formulas_have_their_known_answers():
    import cnfgen

    for formula, status in [
        (cnfgen.OrderingPrinciple(9), "UNSAT"),
        (cnfgen.RamseyNumber(3, 3, 5), "SAT"),
        (cnfgen.RamseyNumber(3, 3, 6), "UNSAT"),
    ]:
        for preset in ("minisat22", "minisat20", "modern"):
            assert solve(formula.clauses(), preset=preset).status == status


def test_public_files_get_their_published_answers(benchmarks):
    easy = ("formats/", "other/qwh-", "heavy-tails/log", "restarts/velev-sss", "restarts/stric")
    files = [f for f in manifest() if f.file.startswith(easy) and f.expected in ("SAT", "UNSAT")]
    assert len(files) > 20
    for file in files:
        if "uuf250" not in file.file:
            formula = read_dimacs(benchmarks / file.file)
            assert {solve(formula, preset=p).status for p in ("minisat22", "modern")} == {
                file.expected
            }


def test_a_conflict_limit_is_exact():
    result = solve(pigeonhole(10), conflict_limit=1234, darts=50)
    assert (result.status, result.conflicts) == ("LIMIT", 1234)


@pytest.mark.parametrize("solver", ["cdcl", "bfs", "lookahead", "minisat22", "cadical195"])
def test_a_time_limit_stops_a_search_that_would_take_years(solver):
    result = solve(pigeonhole(16), solver, time_limit=0.1)
    assert result.status == "TIMEOUT"
    assert result.cpu_seconds >= 0.1


@pytest.mark.parametrize(
    ("solver", "options"), [("cdcl", {}), ("bfs", {"threads": 2}), ("minisat22", {})]
)
def test_a_signal_reaches_python_during_a_search(solver, options):
    formula, started = pigeonhole(16), time.monotonic()
    usual = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.3)
    with pytest.raises(KeyboardInterrupt):
        solve(formula, solver, time_limit=30, **options)
    signal.signal(signal.SIGALRM, usual)
    assert time.monotonic() - started < 20  # So it was not the limit that ended it.


def test_seed_0_is_the_formula_as_written_and_other_seeds_shuffle_it():
    formula = pigeonhole(6)
    unshuffled = {counters(solve(formula, seed=seed, shuffle=False)) for seed in range(4)}
    assert unshuffled == {counters(solve(formula))}
    assert len({counters(solve(formula, seed=seed)) for seed in [0, 1, 2, 3, 3]}) == 4


def test_the_learnt_clause_limit_ignores_restarts():
    limits = set()
    for restart in ("none", "geometric", "plateau"):
        search = engine.Engine(
            Task(pigeonhole(9)), CdclOptions(preset="minisat20", restart=restart)
        )
        search.run(500, lambda: False)
        limits.add(search.state.reduction.limit)
    # It has grown at conflicts 100, 250 and 475.
    assert list(limits) == [pytest.approx(len(pigeonhole(9)) / 3 * 1.1**3)]


@pytest.mark.parametrize("polarity", ["random", "saved", "positive"])
@pytest.mark.parametrize("clause", ["uip", "decisions"])
def test_no_dart_is_thrown_twice(polarity, clause):
    """Proposition 2.1: no clause of the formula, nor any earlier dart, subsumes a dart."""
    formula = pigeonhole(7)
    options = {"darts": 300, "dart_polarity": polarity, "dart_clause": clause}
    result = solve(formula, proof="proof", conflict_limit=300, **options)
    known, darts = [set(clause) for clause in formula], lemmas("proof")
    assert len(darts) == result.statistics["darts_thrown"] == 300
    assert result.statistics["dart_length"] == pytest.approx(sum(map(len, darts)) / 300)
    assert 0 < result.statistics["dart_seconds"] <= result.cpu_seconds
    for dart in map(set, darts):
        assert not any(earlier <= dart for earlier in known)
        known.append(dart)


@pytest.mark.parametrize("k", [2, 4, 6])
def test_two_to_the_k_darts_find_a_strict_backdoor(k):
    """Proposition 2.2: the darts name only the backdoor, and leave a tree of at most 2^k."""
    backdoor = [list(signs) for signs in product(*[(v, -v) for v in range(1, k + 1)])]
    bystanders = [[v, v + 1, v + 2] for v in range(k + 1, k + 30)]
    for seed in range(5):
        result = solve(backdoor + bystanders, seed=seed, darts=2**k, proof="proof")
        thrown = int(result.statistics["darts_thrown"])
        darts = lemmas("proof")[:thrown]
        assert {abs(literal) for dart in darts for literal in dart} <= set(range(1, k + 1))
        assert result.status == "UNSAT"
        assert result.conflicts - thrown <= 2**k


def test_a_dart_that_meets_no_conflict_is_a_model():
    result = solve(Formula.from_clauses([[1, 2]], 30), darts=5)
    assert (result.status, result.statistics["darts_thrown"]) == ("SAT", 0)
    assert 5 < sum(literal > 0 for literal in result.model) < 25  # The search would say false.


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"dart": 1}, "did you mean 'darts'"),
        ({"darts": -1}, "greater than or equal to 0"),
        ({"darts": True}, "expected a number"),
        ({"darts": 10**30}, "too large"),
        ({"restart": "lubby"}, "did you mean 'luby'"),
        ({"restart": "schedule"}, "needs restart_schedule"),
        ({"assumptions": [9]}, "literal of the formula"),
        ({"seed": -1}, "seed"),
        ({"solver": "minisat22", "proof": "proof"}, "takes no proof"),
    ],
)
def test_a_bad_argument_names_its_cause(keywords, message):
    with pytest.raises(SatxError, match=message):
        solve([[1, 2]], **keywords)
