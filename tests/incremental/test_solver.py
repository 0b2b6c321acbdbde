import lzma
import os
import signal
import threading
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from pysat.formula import CNF, CNFPlus
from pysat.solvers import Minisat22

from sat_experiments import Formula, SatxError, generate, solve
from sat_experiments.incremental import Solver
from sat_experiments.policies import count
from sat_experiments.solvers.cdcl.incremental import session
from tests.helpers import counters, dratify_accepts, pigeonhole

CHAIN = [[-1, 2], [-2, 3], [-3, 4]]
PRESETS = ["minisat22", "minisat20", "modern"]


@pytest.mark.parametrize("preset", PRESETS)
def test_the_edge_cases_are_pysats(preset):
    def calls(solver):
        yield solver.get_status(), solver.get_model(), solver.get_core()
        yield solver.solve(), solver.get_model()
        yield solver.append_formula(CNF(from_clauses=CHAIN)), solver.nof_clauses()
        yield solver.propagate([2]), solver.propagate([])
        yield solver.solve([1, 2, 3, -4]), solver.get_model(), -4 in solver.get_core()
        yield solver.solve([5, -5]), sorted(solver.get_core()), solver.nof_vars()
        yield solver.solve((1, -5)), solver.get_model(), solver.get_core()
        yield solver.add_clause({1}, no_return=False), solver.get_model()
        yield solver.add_clause(iter([-4]), no_return=False), solver.get_status()
        yield solver.solve([2]), solver.get_core(), solver.propagate([5])
        yield sorted(solver.accum_stats()), solver.supports_atmost()

    with Solver(preset) as ours, Minisat22() as theirs:
        assert list(calls(ours)) == list(calls(theirs))


@pytest.mark.parametrize(
    "options",
    [{}, {"eliminate": True, "darts": 20}, {"preset": "modern", "lucky": False, "symmetry": False}],
)
def test_the_first_call_is_the_one_shot_search_and_the_second_needs_none(options):
    formula = generate("ksat", variables=150, ratio=4, seed=3)
    once, solver = solve(formula, **options), Solver(bootstrap_with=formula, **options)
    assert (solver.solve(), solver.get_model()) == (True, once.model)
    assert tuple(solver.accum_stats().values()) == counters(once)
    assert solver.solve(once.model[:75])
    assert solver.accum_stats()["conflicts"] == once.conflicts > 0


def test_learnt_clauses_carry_over():
    solver = Solver(bootstrap_with=[[*clause, -99] for clause in pigeonhole(6)])
    assert (solver.solve([99]), solver.solve([-99])) == (False, True)
    conflicts = solver.accum_stats()["conflicts"]
    assert (solver.solve([99]), solver.accum_stats()["conflicts"]) == (False, conflicts)


@pytest.mark.parametrize("options", [{"eliminate": True}, {"preset": "modern"}])
def test_an_eliminated_variable_comes_back_when_it_is_named(options):
    solver = Solver(bootstrap_with=CHAIN, **options)
    assert solver.solve()
    assert solver.statistics()["restore_variables"] == 0
    assert (solver.solve([1, -4]), sorted(solver.get_core())) == (False, [-4, 1])
    assert solver.statistics()["restore_variables"] >= 2


@pytest.mark.parametrize("options", [{}, {"preset": "modern"}, {"darts_alone": True}])
def test_every_model_is_listed_once(options):
    clauses = generate("ksat", variables=10, ratio=2).clauses
    rows = map(list, product(*((-v, v) for v in range(1, 11))))
    wanted = [row for row in rows if all(set(row) & set(clause) for clause in clauses)]
    assert sorted(Solver(bootstrap_with=clauses, **options).enum_models()) == wanted
    projected = Solver(bootstrap_with=clauses, **options).enum_models([1], projection=[7, 2])
    assert sorted(map(tuple, projected)) == sorted({(m[6], m[1]) for m in wanted if 1 in m})


def test_phases_hold_through_elimination_darts_and_later_calls():
    solver = Solver("modern", CHAIN, darts=5)
    assert solver.solve()
    for wanted in ([-1, -2, 3, 4, 5], [-1, 2, 3, 4, -5]):
        solver.set_phases(wanted)
        assert solver.solve([1])
        assert (solver.solve(), solver.get_model()) == (True, wanted)


@pytest.mark.parametrize(
    ("budget", "counter"),
    [("conf_budget", "conflicts"), ("prop_budget", "propagations"), ("dec_budget", "decisions")],
)
def test_a_budget_counts_from_when_it_is_set(budget, counter):
    solver = Solver(bootstrap_with=pigeonhole(7))
    for total in (200, 400):
        getattr(solver, budget)(200)
        assert (solver.solve_limited(), solver.solve_limited(), solver.get_status()) == (None,) * 3
        assert total <= solver.accum_stats()[counter] <= total + 100 * (counter == "propagations")
    getattr(solver, budget)(-1)
    assert solver.solve_limited() is False


def guarded(holes):
    return [[*clause, -999] for clause in pigeonhole(holes)]


def test_an_interrupt_holds_until_it_is_cleared():
    solver = Solver(bootstrap_with=guarded(14), use_timer=True)
    threading.Timer(0.1, solver.interrupt).start()
    assert solver.solve_limited([999], expect_interrupt=True) is None
    assert 0 < solver.time() == solver.time_accum()
    assert solver.solve_limited([-999]) is None
    solver.clear_interrupt()
    assert solver.solve_limited([-999])


@pytest.mark.parametrize("delay", [0.002, 0.01, 0.03, 0.1])
def test_ctrl_c_leaves_the_solver_usable(delay):
    """Most of this search's time goes to its techniques, so that is where the signal falls."""
    options = {"eliminate_effort": 100, "sweep_effort": 20, "schedule_scale": 0.01}
    solver = Solver(
        "modern", guarded(14), pigeonhole=False, matching=False, check_invariants=True, **options
    )
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)

    def interrupted():
        threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT)).start()
        solver.solve([999])

    try:
        with pytest.raises(KeyboardInterrupt):
            interrupted()
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, usual)
    solver.add_clause([1])
    assert (solver.get_status(), solver.solve([-999]), solver.solve([999, 15])) == (
        None,
        True,
        False,
    )


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ([7, 0], "has 0, which is not a literal"),
        ([7, 1.0], "has 1.0, but a literal must be an integer"),
        (["7"], "has '7', but"),
        ([7, None], "has None, but"),
        ([[7]], r"has \[7\], but"),
        ([2**28], "past the limit"),
        ([-(2**70)], "past the limit"),
        (7, "must be a list of literals, not 7"),
        (b"abcd", "must be a list"),
    ],
)
def test_bad_literals_are_refused_and_change_nothing(bad, cause):
    solver = Solver(bootstrap_with=CHAIN)
    calls = [solver.add_clause, solver.solve, solver.solve_limited, solver.propagate]
    for call in (*calls, solver.set_phases, lambda own: solver.append_formula([[-4], own])):
        with pytest.raises(SatxError, match=cause):
            call(bad)
    assert (solver.solve(np.array([1])), solver.get_model()) == (True, [1, 2, 3, 4])


def test_other_mistakes_are_named():
    with pytest.raises(SatxError, match="did you mean 'darts'"):
        Solver(dart=3)
    with pytest.raises(SatxError, match="preset of cdcl cannot be g3"):
        Solver("g3")
    with pytest.raises(SatxError, match="cannot record the calls there"):
        Solver(record="no/such.icnf")
    (formula := CNFPlus()).append([[1, 2], 1], is_atmost=True)
    with pytest.raises(NotImplementedError, match="CardEnc"):
        Solver(bootstrap_with=formula)
    with Solver() as solver, pytest.raises(SatxError, match="a budget must be an integer"):
        solver.conf_budget(1e3)
    solver.delete()
    for call in (solver.solve, solver.get_model, solver.nof_vars, lambda: solver.add_clause([1])):
        with pytest.raises(SatxError, match="has been deleted"):
            call()


def test_a_wrong_model_is_never_given(monkeypatch):
    solver = Solver(bootstrap_with=CHAIN)
    assert solver.solve()
    monkeypatch.setattr(session.search, "direct", lambda state: session.SATISFIABLE)
    solver.add_clause([5, 6])
    with pytest.raises(SatxError, match="model is wrong"):
        solver.solve()
    assert solver.get_model() is None


def test_a_users_function_sees_the_formula_grow_and_its_error_is_reported():
    Path("lab.py").write_text(
        "from sat_experiments.policies import formula_clause, is_free, variable_memory\n"
        "def decide(search):\n"
        "    variable_memory(search, 7)[search.variables] += 1\n"
        "    last = formula_clause(search, search.clauses - 1)[0]\n"
        "    return last if last == 13 or is_free(search, abs(last)) else 0\n"
    )
    solver = Solver(heuristic="lab")
    for variable in (3, 5000, 9):
        solver.add_clause([variable, variable + 1])
        assert (solver.solve([-1]), variable in solver.get_model()) == (True, True)
    solver.add_clause([13, 14])
    with pytest.raises(SatxError, match=r"^lab.py:2: the hook decide returned 13"):
        solver.solve([-13])
    with pytest.raises(SatxError, match=r"cannot go on.*returned 13"):
        solver.solve()


def test_a_hooks_error_is_explained_once():
    Path("lab.py").write_text("def decide(search):\n    return int(search.memory[-999])\n")
    solver = Solver(bootstrap_with=[[1, 2], [-1, 2], [1, 3]], heuristic="lab")
    with pytest.raises(SatxError, match=r"^lab.py:2: the hook decide raised IndexError.*debug"):
        solver.solve()


def test_an_independent_checker_accepts_a_proof_over_several_calls():
    *first, last = clauses = generate("miter", bits=3).clauses
    solver = Solver("modern", first, with_proof=True, schedule_scale=0.01)
    assert solver.solve()
    solver.add_clause(last)
    assert not solver.solve()
    assert solver.statistics()["restore_clauses"] > 0
    Path("proof").write_text("\n".join(solver.get_proof()) + "\n")
    assert dratify_accepts(Formula.from_clauses(clauses), "proof")
    assert Solver().get_proof() is None


def test_the_new_variables_of_a_proof_follow_the_users_last():
    solver = Solver("modern", pigeonhole(5), with_proof=True)
    assert not solver.solve()
    solver.append_formula(later := [[-v, -v - 1] for v in range(31, 60)])
    Path("proof").write_text("\n".join(solver.get_proof()) + "\n")
    assert dratify_accepts(Formula.from_clauses([*pigeonhole(5), *later]), "proof")


@pytest.mark.parametrize(("name", "read"), [("calls.icnf", open), ("calls.icnf.xz", lzma.open)])
def test_a_recording_replays(name, read):
    with Solver(bootstrap_with=guarded(6), record=name) as solver:
        solver.conf_budget(1)
        answers = [solver.solve_limited([999]), solver.solve([999]), solver.solve()]
        solver.add_clause([999])
        answers.append(solver.solve_limited())
    assert answers == [None, False, True, False]
    assert solve(name).answers == ["UNSAT", "SAT", "UNSAT"]
    with read(name, "rt") as file:
        assert file.read().endswith("a 999 0\na 0\n999 0\na 0\n")


def _count_high_lbds(search):
    count(search, "high", search.lbd > 1 + max(0, search.conflict_level - 81))
    count(search, "long", search.length > 30)


def test_the_assumptions_count_as_one_level_of_an_lbd():
    clauses = [[*own, -100 - i] for i, own in enumerate(pigeonhole(5).clauses)]
    assert len(clauses) == 81
    with Solver(bootstrap_with=clauses, on_conflict=_count_high_lbds) as solver:
        assert not solver.solve(range(100, 181))
        assert solver.statistics()["long"] > 0
        assert solver.statistics()["high"] == 0
