"""Which runs still count when the limits change."""

from sat_experiments import load_results, run, write_dimacs
from tests.helpers import UNSAT, pigeonhole, program, stored

SPREAD = [{"generator": "ksat", "variables": 70, "ratio": 4.3, "count": 12}]


def test_a_raised_limit_makes_only_the_censored_runs_again(config, satx):
    first = run(config(instances=SPREAD, limits={"conflicts": 60, "time": 5}), "out")
    censored = (first["status"] == "LIMIT").sum()
    assert 0 < censored < 12
    file = config(instances=SPREAD, limits={"conflicts": 9999, "time": 50, "memory": "2GiB"})
    assert f"satx repeats {censored} stored run" in satx("run", file, "--out", "out").err
    assert stored().count(2) == censored
    assert load_results("out")["status"].isin(["SAT", "UNSAT"]).all()


def test_a_lowered_limit_censors_as_a_fresh_sweep_would_and_loses_nothing(config):
    whole = run(config(instances=SPREAD), "out")
    low = config(instances=SPREAD, limits={"conflicts": 60})
    columns = ["status", "verified", "conflicts"]
    assert run(low, "out")[columns].equals(run(low, "fresh")[columns])
    assert run(config(instances=SPREAD), "out").equals(whole)
    assert set(stored()) == {1}


def test_time_limits_go_both_ways(config):
    write_dimacs(pigeonhole(14), "hard.cnf")
    solvers = {
        "ours": {},
        "slow": program("import time\nwhile time.process_time() < 0.3: pass\nexit(20)"),
    }

    def outcome(**limits):
        runs = run(config(instances=[{"files": "hard.cnf"}], solvers=solvers, limits=limits), "out")
        return list(runs["status"]), sorted(stored())

    assert outcome(time=0.6) == (["TIMEOUT", "UNSAT"], [1, 1])
    assert outcome(time=0.6, memory="1GiB") == (["TIMEOUT", "UNSAT"], [1, 1])
    assert outcome(time=0.1) == (["TIMEOUT", "TIMEOUT"], [1, 1])
    assert list(load_results("out")["cpu_seconds"]) == [0.1, 0.1]
    assert outcome(time=0.7) == (["TIMEOUT", "UNSAT"], [1, 4])


def test_a_memory_limit_is_judged_by_the_peak_that_was_seen(config):
    solvers = {"hog": program("import time; x = b'x' * (100 << 20); time.sleep(0.5); exit(20)")}
    for memory, status in ((None, "UNSAT"), ("50MiB", "MEMOUT"), ("1GiB", "UNSAT")):
        file = config(instances=UNSAT, solvers=solvers, limits={"memory": memory})
        assert list(run(file, "out")["status"]) == [status]
    assert stored() == [1]


def test_verify_proof_makes_only_the_unproved_refutations_again(config):
    solvers = {"ours": {}, "no proofs": {"solver": "minisat22"}}
    first = run(config(instances=SPREAD, solvers=solvers), "out")
    run(config(instances=SPREAD, solvers=solvers, verify="proof"), "out")
    runs = run(config(instances=SPREAD, solvers=solvers), "out")
    assert stored().count(2) == (first["status"] == "UNSAT").sum() / 2 > 0
    assert (runs[runs["label"] == "ours"]["verified"].all(), 3 in stored()) == (True, False)


def test_without_a_counter_a_new_conflict_limit_needs_the_run_again(config):
    solvers = {"kissat": {"solver": "kissat404"}}
    run(config(instances=UNSAT, solvers=solvers), "out")
    run(config(instances=UNSAT, solvers=solvers, limits={"conflicts": 10**6}), "out")
    assert stored() == [2]
