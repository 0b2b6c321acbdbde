import random
import shutil
from pathlib import Path

import pytest

from benchmarks.minisat import left_by_minisat, left_by_us
from sat_experiments import Formula, generate, read_dimacs, solve, write_dimacs
from tests.helpers import lemmas, oracle, pigeonhole, random_formula


@pytest.fixture
def simplified(satx):
    def call(formula, *settings, seed=0):
        write_dimacs(formula, "in.cnf")
        flags = [word for setting in settings for word in ("--set", setting)]
        ran = satx("simplify", "in.cnf", "-o", "out.cnf", "--seed", seed, *flags)
        assert ran.status == 0, ran.err
        return read_dimacs("out.cnf")

    return call


@pytest.mark.parametrize("seed", [0, 5])
def test_the_formula_is_followed_by_the_darts_that_solve_throws(simplified, seed):
    formula = pigeonhole(8)
    solve(formula, darts=30, conflict_limit=30, seed=seed, proof="proof")
    assert len(lemmas("proof")) == 30
    assert simplified(formula, "darts=30", seed=seed).clauses == formula.clauses + lemmas("proof")


@pytest.mark.property
@pytest.mark.parametrize("setting", ["minimize=true", "eliminate=true", "preset=modern"])
def test_the_answer_stays_and_each_clause_follows_in_the_variables_own_numbers(simplified, setting):
    answers = set()
    for seed in range(40):
        formula = random_formula(random.Random(seed), 30)
        left = simplified(formula, setting, f"darts={seed % 3 * 4}", seed=seed % 2 * seed)
        assert left.variables == formula.variables
        assert (solve(left).status, []) == (
            oracle(formula),
            [c for c in left if oracle(formula, [-x for x in c]) == "SAT"],
        )
        answers.add(oracle(formula))
    assert answers == {"SAT", "UNSAT"}


def test_eliminated_variables_are_in_no_clause(simplified):
    left = simplified(
        generate("coloring", colors=10, cliques=5, at_most_one=False), "eliminate=true", "darts=9"
    )
    assert (left.variables, len(set(abs(left.literals)))) == (1000, 900)


@pytest.mark.skipif(not shutil.which("minisat"), reason="there is no minisat")
def test_darts_before_preprocessing_are_as_minisat_reads_them_from_the_file(simplified):
    formula = generate("miter", bits=5)
    left = left_by_us(formula, darts=50, darts_first=True)
    assert left == left_by_minisat(simplified(formula, "darts=50")) != left_by_us(formula)


def test_it_prints_the_formula_and_says_what_it_did(satx):
    write_dimacs(Formula.from_clauses([[1, 2], [-1, 2]]), "in.cnf")
    ran = satx("simplify", "in.cnf", "-o", "-", "--set", "subsume=true")
    assert ran.out == "c satx simplify --set subsume=true --seed 0\np cnf 2 1\n2 0\n"
    assert "2 clauses became 1" in ran.err
    assert "nothing was asked for" in satx("simplify", "in.cnf", "-o", "-").err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "in.cnf"], "would overwrite"),
        (["-o", "out.cnf", "--set", "dart=1"], "did you mean 'darts'"),
        (["-o", "out.cnf", "--set", "darts_alone=true"], "makes no search"),
        (["-o", "out.cnf", "--set", "darts=1e9", "--time-limit", "1ms"], "nothing is written"),
    ],
)
def test_a_slip_is_named_and_nothing_is_written(satx, arguments, cause):
    write_dimacs(pigeonhole(12), "in.cnf")
    ran = satx("simplify", "in.cnf", *arguments)
    assert (ran.status, Path("out.cnf").exists()) == (1, False)
    assert cause in ran.err
    assert read_dimacs("in.cnf").clauses == pigeonhole(12).clauses
