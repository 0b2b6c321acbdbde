import shutil
from pathlib import Path

import pytest

from sat_experiments import load_results, run
from tests.helpers import COUNTED, ROOT, UNSAT, program, stored


def ksat(first, count):
    return [
        {"generator": "ksat", "variables": 50, "ratio": 4.3, "first_seed": first, "count": count}
    ]


def test_overlapping_folders_give_each_run_once_and_the_sweep_goes_on_there(config, satx):
    solvers = {"plain": {}, "darts": {"darts": [1, 2]}}
    run(config(instances=ksat(0, 3), solvers=solvers), "may")
    run(config(instances=ksat(2, 3), solvers=solvers), "june")
    whole = run(config(instances=ksat(0, 5), solvers=solvers), "whole")
    assert "3 runs in more than one" in satx("merge", "may", "june", "--out", "all").err
    assert satx("merge", "june", "--out", "all").status == 0
    assert load_results("all")[[*COUNTED, "darts", "baseline"]].equals(
        whole[[*COUNTED, "darts", "baseline"]]
    )
    assert "no run is made again" in satx("run", "tiny.yaml", "--out", "all").err
    assert "results of its own" in satx("merge", "may", "--out", "june").err


def test_one_name_for_two_things_and_two_names_for_one(config, satx):
    for folder, clause, solvers in (
        ("a", "1", {"plain": {}, "mine": {"darts": 1}}),
        ("b", "-1", {"base": {}, "mine": {"darts": 2}}),
    ):
        Path("f.cnf").write_text(f"p cnf 1 1\n{clause} 0\n")
        run(config(instances=[{"files": "f.cnf"}], solvers=solvers), folder)
    satx("merge", "a", "b", "--out", "all")
    assert load_results("all")[["instance", "variant", "baseline"]].to_numpy().tolist() == [
        ["f.cnf", "plain", "plain"],
        ["f.cnf", "mine", "plain"],
        ["f.cnf (b)", "plain", "plain"],
        ["f.cnf (b)", "mine (b)", "plain"],
    ]


def test_contradicting_answers_are_found(config, satx):
    Path("f.cnf").write_text("p cnf 1 1\n1 0\n")
    files = [{"files": "f.cnf"}]
    run(config(instances=files), "ours")
    Path("old.csv").write_text("instance,solver,status,time\nsets/f.cnf.xz,old,UNSAT,1\n")
    satx("import", "old.csv", "--out", "old")
    ran = satx("merge", "old", "ours", "--out", "all")
    assert (ran.status, "another run found a model" in ran.err) == (1, True)
    assert list(load_results("all")["status"]) == ["SAT", "WRONG"]
    fickle = {"fickle": program("exit(int(open('code').read()))")}
    for code in ("10", "20"):
        Path("code").write_text(code)
        run(config(instances=files, solvers=fickle), code)
    assert satx("merge", "10", "20", "--out", "both").status == 1
    assert list(load_results("both")["status"]) == ["WRONG"]


def test_the_lowest_limit_censors_all_and_logs_come_along(config, satx):
    run(config(instances=UNSAT, limits={"conflicts": 5}), "low")
    run(config(instances=UNSAT, solvers={"other": {"darts": 1}}), "high")
    assert "judged by the lowest: conflicts 5" in satx("merge", "high", "low", "--out", "all").err
    assert list(load_results("all")["status"]) == ["LIMIT", "LIMIT"]
    run(config(instances=UNSAT, solvers={"talks": program("print('hello'); exit(20)")}), "loud")
    satx("merge", "high", "loud", "--out", "two")
    assert "hello" in satx("log", "two").out


def test_an_old_store_its_own_export_and_a_new_sweep_double_nothing(config, satx):
    shutil.copytree(ROOT / "tests/stores/format-1-mixed", "old")
    satx("import", "old/export.csv", "--out", "table")
    instances = [{"generator": "ksat", "variables": 60, "ratio": 5, "count": 3}]
    run(config(instances=instances), "new")
    assert satx("merge", "table", "old", "new", "--out", "all").status == 0
    assert len(load_results("all")) == len(stored("all")) == 28 + 1


@pytest.mark.parametrize(
    ("first", "second", "instances"),
    [
        (["sat/01.cnf"], ["unsat/01.cnf"], 2),
        (["easy/p.cnf"], ["hard\\p.cnf"], 2),
        (["2020/sat/p.cnf"], ["2021/sat/p.cnf"], 2),
        (["sat/01.cnf", "unsat/01.cnf"], ["/data/unsat/01.cnf.xz"], 2),
        (["sat/01.cnf", "unsat/01.cnf"], ["01.cnf"], 3),
        (["01.cnf"], ["sat/01.cnf", "unsat/01.cnf"], 3),
        (["./sets/p.cnf"], ["p.cnf.gz"], 1),
    ],
)
def test_tables_share_an_instance_only_if_its_folders_agree(satx, first, second, instances):
    for name, paths in (("a", first), ("b", second)):
        rows = "".join(f"{path},{name},SAT,1\n" for path in paths)
        Path(f"{name}.csv").write_text(f"instance,solver,status,time\n{rows}")
        satx("import", f"{name}.csv", "--out", name)
    satx("merge", "a", "b", "--out", "all")
    merged = load_results("all")
    assert (merged["instance"].nunique(), len(merged)) == (instances, len(first + second))


def test_a_table_joins_our_file_from_the_same_folder_and_never_another_formula(config, satx):
    for folder, clauses in (("sat", "1 0 1 0"), ("unsat", "1 0 -1 0")):
        Path(folder).mkdir()
        Path(folder, "01.cnf").write_text(f"p cnf 1 2\n{clauses}\n")
        run(config(instances=[{"files": f"{folder}/01.cnf", "family": "sat"}]), f"ran-{folder}")
    satx("export", "ran-unsat", "-o", "ours.csv")
    rows = "unsat/01.cnf,old,UNSAT,1\nsat/01.cnf,old,SAT,1\n"
    Path("theirs.csv").write_text(f"instance,solver,status,time\n{rows}")
    for name in ("ours", "theirs"):
        satx("import", f"{name}.csv", "--out", name)
        ran = satx("merge", "ran-sat", name, "--out", f"with-{name}")
        assert (ran.status, "are kept apart" in ran.err) == (0, True)
        assert load_results(f"with-{name}")["instance"].nunique() == 2
