import json
import shutil

import numpy as np
import pytest

from sat_experiments import advise, generate, run, solve, write_dimacs
from tests.helpers import INPUTS, advised, pigeonhole

EXAMPLE = "status,conflicts\n" + "SAT,10\n" * 4 + "SAT,1000\n"
KEYS = ("mean", "optimal_cutoff", "mean_with_restarts", "first_restart")


def table(costs, limit=np.inf, prefix=""):
    return "".join(
        f"{prefix}{'SAT' if c < limit else 'TIMEOUT'},{min(c, limit):.0f}\n" for c in costs
    )


def test_the_worked_example(satx):
    advised(EXAMPLE)
    advice = json.loads(satx("advise", "runs.csv", "--json").out)
    assert [advice[key] for key in KEYS] == [208, 10, 12.5, 10]
    assert (advice["tail_index"], advice["restarts_help"]) == (None, None)
    assert "too few runs" in satx("advise", "runs.csv").out
    assert advised(EXAMPLE + "UNSAT,100\n", prior=0.5)["schedule"][:3] == [10, 10, 100]


def test_a_schedule_goes_straight_into_a_solver():
    schedule = advised(EXAMPLE + "UNSAT,100\n", prior=0.5)["schedule"]
    for solver in ("cdcl", "lookahead"):
        result = solve(
            pigeonhole(10),
            solver,
            restart="schedule",
            restart_schedule=schedule,
            conflict_limit=125,
        )
        assert result.restarts == 3


def test_restarts_help_a_heavy_tail_but_not_a_steady_or_memoryless_run():
    random, head = np.random.RandomState(0), "status,conflicts\n"
    heavy = advised(head + table(10 * (1 + random.pareto(0.6, 500)), limit=10**4))
    assert (heavy["restarts_help"], heavy["tail"], heavy["mean"]) == (True, "heavy", None)
    assert heavy["tail_index"] == pytest.approx(0.6, rel=0.25)
    assert "lower bounds" in heavy["warnings"][0]
    steady = advised(head + table(random.normal(1000, 50, 300)))
    assert (steady["restarts_help"], steady["first_restart"], steady["schedule"]) == (
        False,
        None,
        [],
    )
    memoryless = advised(head + table(1 + random.exponential(1000, 1000)))
    assert (memoryless["restarts_help"] is True, memoryless["tail"]) == (False, "light")


def test_an_ensemble_is_kept_apart_from_its_instances():
    """Pooled, the easy instances make restarts look good. No restart makes a hard one easy."""
    rows = [table([cost] * 25, prefix=f"i{i},") for i, cost in enumerate([10] * 8 + [5000] * 2)]
    advice = advised("instance,status,conflicts\n" + "".join(rows))
    assert (advice["scope"], advice["optimal_cutoff"], advice["restarts_help"]) == (
        "ensemble",
        10,
        False,
    )
    assert "not a new instance" in advice["warnings"][0]
    assert advise("runs.csv", where={"instance": "i9"})["mean"] == 5000


def test_runs_that_cost_nothing_promise_no_endless_gain():
    advice = advised("status,conflicts\n" + table([0, 1, 1, 2, 40, 90, 200, 500] * 5))
    assert (advice["optimal_cutoff"], advice["parallel_gain"]["64"]) == (1, None)
    assert any("flatters" in warning for warning in advice["warnings"])


def test_too_much_censoring_is_said():
    advice = advised("status,conflicts\n" + table(range(1, 200), limit=40))
    assert any("80% of the runs are censored" in warning for warning in advice["warnings"])


def test_several_solvers_get_a_winner_and_a_split(satx):
    text = (
        "solver,status,conflicts\n"
        + table([30, 2000] * 15, prefix="a,")
        + table([70, 1000] * 15, prefix="b,")
    )
    advice = advised(text, budget=100)
    assert (advice["best_solver"], advice["portfolio"]["split"]) == ("b", {"a": 30, "b": 70})
    assert "The best solver is b" in satx("advise", "runs.csv").out


def test_a_map_interpolates_between_its_cells():
    rows = ["SAT,9,100,400\n"] * 10 + ["SAT,99,100,500\n"] * 5 + ["UNSAT,500,100,500\n"] * 5
    text = "status,conflicts,formula_variables,formula_clauses\n" + "".join(rows)
    advice = advised(text, instance=generate("ksat", ratio=4.5))
    assert (advice["sat_chance"], advice["outside_map"]) == (0.75, False)
    # Halfway in log(1 + cost): the root of 10 × 100, less 1.
    assert [own["50%"] for own in advice["quantiles_by_answer"].values()] == [31, 500]


def test_the_bundled_map_predicts_and_knows_its_bounds(satx):
    easy, hard = (
        advise(instance=generate("ksat", variables=90, ratio=ratio)) for ratio in (3.2, 5.5)
    )
    assert easy["sat_chance"] > 0.95 > 0.05 > hard["sat_chance"]
    assert easy["warnings"] == hard["warnings"] == []
    for formula, cause in (
        (generate("ksat", variables=900, ratio=4), "900 variables"),
        (pigeonhole(6), "3 literals"),
    ):
        write_dimacs(formula, "f.cnf")
        said = satx("advise", "--for", "f.cnf").out
        assert "outside the map" in said
        assert cause in said


def test_one_run_on_each_of_many_instances_tells_nothing_of_restarts(satx):
    advice = advise(INPUTS / "one-run-each.csv")
    assert (advice["instance_count"], advice["restarts_help"]) == (40, None)
    assert advice["gain"]["low"] <= advice["gain"]["value"] <= advice["gain"]["high"]
    assert "40 instances with one run each" in satx("advise", INPUTS / "one-run-each.csv").out


@pytest.mark.parametrize(("suffix", "instances"), [(".cnf", 40), ("", 1)])
def test_a_column_of_unknown_name_cannot_pool_instances_in_silence(suffix, instances):
    text = (INPUTS / "one-run-each.csv").read_text().replace("benchmark", "thing")
    advice = advised(text.replace(".cnf", suffix))
    assert (advice["instance_count"], advice["restarts_help"]) == (instances, None)
    assert suffix or "--column instance=thing" in advice["warnings"][-1]
    assert advise("runs.csv", columns={"instance": "thing"})["instance_count"] == 40


def test_a_stopped_run_with_no_cost_is_not_a_quick_one():
    advice = advise(INPUTS / "stopped-without-cost.csv")
    assert (advice["mean"], advice["tail"] == "light") == (None, False)
    assert advice["tail_index_interval"][0] < 0.6 < advice["tail_index_interval"][1]
    assert "62 runs with no cost" in advice["warnings"][0]


def test_a_program_that_stops_itself_gives_censored_runs():
    if not shutil.which("cadical"):
        pytest.skip("there is no cadical")
    runs = run(INPUTS / "stops-itself.yaml", "out")
    stopped = runs[runs["status"] != "SAT"]
    assert (set(stopped["status"]), stopped["conflicts"].min() >= 1000) == ({"LIMIT"}, True)
    assert advise("out")["censored"] == len(stopped)


def test_a_solver_that_crashes_half_the_time_is_not_the_best():
    rows = table([100] * 30, prefix="steady,") + "flaky,SAT,90\nflaky,ERROR,1\n" * 15
    advice = advised("solver,status,conflicts\n" + rows)
    assert (advice["best_solver"], advice["solvers"][1]["mean"]) == ("steady", None)


def test_a_restarts_cost_can_make_it_not_worth_while():
    # Past 10 there are 990 to go, against a mean of 208 and the restart.
    table = "status,conflicts\n" + "SAT,10\n" * 4 + "SAT,1000\n"
    assert [advised(table, restart_cost=own)["first_restart"] for own in (781, 783)] == [10, None]
