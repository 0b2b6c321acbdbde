from sat_experiments import load_results, run
from tests.helpers import SAT, UNSAT, outcomes, program


def test_wrong_answers_are_wrong_and_the_command_fails(config, satx):
    solvers = {
        "bad model": program("print('s SATISFIABLE\\nv 1 2 3 0')"),
        "stray model": program("print('s SATISFIABLE\\nv 99 0')"),
        "liar": program("print('s UNSATISFIABLE')"),
        "honest": {},
    }
    ran = satx("run", config(instances=SAT, solvers=solvers), "--out", "out")
    assert outcomes(load_results("out")) == dict.fromkeys(solvers, "WRONG") | {"honest": "SAT"}
    assert (ran.status, "another run found a model" in ran.err) == (1, True)


def test_unchecked_answers_that_disagree_do_not_pass(config):
    solvers = {"yes": program("exit(10)"), "no": program("exit(20)")}
    assert outcomes(run(config(instances=SAT, solvers=solvers), "a")) == {
        "yes": "WRONG",
        "no": "WRONG",
    }
    assert outcomes(run(config(instances=UNSAT, solvers=solvers), "b")) == {
        "yes": "WRONG",
        "no": "UNSAT",
    }


def test_a_public_files_answer_is_known(config, benchmarks):
    instances = [{"files": str(benchmarks / "formats" / "uf20-01.cnf")}]
    assert outcomes(
        run(config(instances=instances, solvers={"no": program("exit(20)")}), "out")
    ) == {"no": "WRONG"}
