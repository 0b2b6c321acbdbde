import csv
import io
import json
import shutil
import sqlite3
from pathlib import Path

import pytest
import yaml

from sat_experiments import SatxError, generate, load_results, run, solve, write_dimacs
from sat_experiments.store.writing import writing
from sat_experiments.workflows.run import prepare
from sat_experiments.workflows.tune import finer_values

from .helpers import ROOT, pigeonhole

COUNTED = ["instance", "variant", "seed", "status", "conflicts", "decisions", "propagations"]


def stored(folder="out", query="SELECT launch FROM runs"):
    with sqlite3.connect(Path(folder, "results.sqlite")) as database:
        return [row[0] for row in database.execute(query)]


def test_a_sweep_exports_a_row_for_each_run_with_its_settings(config, satx):
    instances = [{"generator": "ksat", "variables": [20, 30], "ratio": 4.3, "count": 2}]
    solvers = {"plain": {}, "darts": {"darts": [1, 5]}, "glucose": {"solver": "glucose4"}}
    ran = satx("run", config(instances=instances, solvers=solvers, seeds=2))
    assert (ran.status, "darts[darts=5]" in ran.out, "results/tiny" in ran.err) == (0, True, True)
    rows = list(csv.DictReader(io.StringIO(satx("export", "results/tiny").out)))
    assert len({(row["instance"], row["variant"], row["seed"]) for row in rows}) == len(rows) == 32
    assert {(row["label"], row["darts"]) for row in rows} == {
        ("plain", "0"),
        ("darts", "1"),
        ("darts", "5"),
        ("glucose", ""),
    }
    assert all(row["verified"] == str(row["status"] == "SAT") for row in rows)
    row = next(
        row for row in rows if (row["darts"], row["seed"], row["instance_seed"]) == ("5", "1", "1")
    )
    formula = generate("ksat", variables=row["variables"], ratio=4.3, seed=1)
    assert int(row["propagations"]) == solve(formula, seed=1, darts=5).propagations
    assert row["formula_sha256"] == formula.sha256()
    assert "numba" in json.loads(*stored("results/tiny", "SELECT description FROM environments"))
    assert stored("results/tiny", "PRAGMA user_version") == [1]


def test_counters_do_not_depend_on_the_workers(config):
    file = config(
        solvers={"a": {"darts": 3}, "b": {"solver": "bfs"}, "c": {"preset": "minisat20"}}, seeds=4
    )
    assert run(file, "one", workers=1)[COUNTED].equals(run(file, "two", workers=2)[COUNTED])


def test_solvers_take_turns_and_take_turns_at_going_first(config):
    plan, folder = prepare(config(solvers={"a": {}, "b": {}}, seeds=2), None)
    with writing(folder) as store:
        store.begin(plan, "1")
        assert "".join(job.variant.label for job in store.missing(plan, False)) == "abbaabba"


def test_an_edited_config_reuses_what_it_shares_and_shows_nothing_else(config):
    first = run(config(solvers={"a": {}, "b": {"darts": 2}}), "out")
    edited = run(config(solvers={"renamed": {"darts": "2.0"}}, seeds=2), "out")
    assert sorted(stored()) == [1] * 4 + [2] * 2
    assert list(edited["label"]) == ["renamed"] * 4
    assert run(config(solvers={"a": {}, "b": {"darts": 2}}), "out").equals(first)
    assert len(stored()) == 6
    assert len(run(config(limits={"conflicts": 1}), "out")) == 2
    assert len(stored()) == 8


def test_a_changed_file_is_noticed(config):
    file = config(instances=[{"files": "*.cnf"}])
    for clauses, status in (("1 0\n2 0", "SAT"), ("1 0\n-1 0", "UNSAT")):
        Path("a [1].cnf").write_text(f"p cnf 2 2\n{clauses}\n")
        assert run(file, "out", workers=1)[["instance", "status"]].to_numpy().tolist() == [
            ["a [1].cnf", status]
        ]


def test_a_baseline_with_axes_is_matched_on_them(config):
    solvers = {
        "plain": {"shuffle": [True, False]},
        "darts": {"darts": [1], "shuffle": [True, False]},
    }
    pairs = {v.name: v.baseline for v in prepare(config(solvers=solvers), None)[0].variants}
    assert pairs["darts[darts=1,shuffle=false]"] == "plain[shuffle=false]"
    assert (
        pairs["darts[darts=1,shuffle=true]"]
        == pairs["plain[shuffle=false]"]
        == "plain[shuffle=true]"
    )


def test_only_a_list_of_lists_sweeps_a_list(config):
    solvers = {"one": {"restart_schedule": [1, 2]}, "two": {"restart_schedule": [[1], [2, 3]]}}
    variants = prepare(config(solvers=solvers), None)[0].variants
    assert [variant.options.restart_schedule for variant in variants] == [(1, 2), (1,), (2, 3)]


def test_a_scale_replaces_keys_and_names_the_folder(config):
    file = config(seeds=2, scales={"quick": None, "paper": {"seeds": 50}})
    assert [
        (plan.runs, str(folder)) for plan, folder in (prepare(file, None), prepare(file, "paper"))
    ] == [
        (4, "results/quick/tiny"),
        (100, "results/paper/tiny"),
    ]


def test_a_dry_run_counts_and_estimates_but_writes_nothing(config, satx):
    ran = satx("run", config(seeds=500_000, limits={"time": "36s"}), "--dry-run")
    assert "1000000 runs" in ran.out
    assert "10,000.0 (at most" in ran.out
    assert not Path("results").exists()
    satx("run", config())
    assert "2 already done" in (ran := satx("run", config(seeds=3), "--dry-run")).out
    assert "mean search time of the 2 runs" in ran.out


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"seed": 1}, "did you mean 'seeds'"),
        ({"seeds": [1, 1]}, "different seeds"),
        ({"name": "../up"}, "no slash"),
        ({"baseline": "plian"}, "did you mean 'plain'"),
        ({"solvers": {"a": {"solver": "glucos4"}}}, r"tiny.yaml:9: unknown solver"),
        ({"solvers": {"a": {"darts": []}}}, "is empty"),
        ({"solvers": {"a": {"darts": [1, 1]}}}, "listed twice"),
        ({"instances": [{"generator": "miter"}] * 2}, "listed twice"),
        ({"instances": [{"count": 2}]}, "one of 'generator'"),
        ({"instances": [{"generator": "miter", "count": 10**9}]}, "limit of 100,000,000"),
        ({"limits": {"time": "soon"}}, "give a duration"),
        ({"scales": {"quick": {"limits": {"tim": 1}}}}, r"tiny.yaml:12: .*did you mean 'time'"),
        ({"figures": [{"kind": "cactuss"}]}, "did you mean 'cactus'"),
        ({"figures": [{"kind": "measure", "x": "variable"}]}, "did you mean 'variables'"),
        ({"figures": [{"kind": "cactus", "name": "../x"}]}, "name of cactus"),
        ({"claims": [{"id": "a", "claim": "b"}]}, "give a threshold"),
        (
            {"claims": [{"id": "a", "claim": "b", "above": 1, "runs": {"label": "x"}}]},
            "unknown label",
        ),
    ],
)
def test_a_mistake_in_a_config_is_found_before_any_run(keys, message, config):
    with pytest.raises(SatxError, match=message):
        prepare(config(**keys), None)


def test_yaml_cannot_expand_without_bound():
    lines = ["a0: &a0 [x, x]", *(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]" for i in range(1, 30))]
    for text, message in (
        ("\n".join(lines), "200,000 values"),
        ("a: &a [*a]", "32 levels"),
        ("[" * 5000, "32 levels"),
    ):
        Path("big.yaml").write_text(text)
        with pytest.raises(SatxError, match=message):
            prepare("big.yaml", None)


def test_a_store_of_format_1_opens_whole():
    shutil.copytree(ROOT / "tests" / "stores" / "format-1", "old")
    expected = list(csv.DictReader(Path("old/export.csv").read_text().splitlines()))
    loaded = list(csv.DictReader(load_results("old").to_csv(index=False).splitlines()))
    assert len(expected) == 12
    assert [{key: row[key] for key in expected[0]} for row in loaded] == expected


def test_a_newer_or_foreign_store_is_refused_and_left_alone(config):
    Path("out").mkdir()
    for pragmas, message in (
        ("", "not a satx store"),
        ("PRAGMA application_id = 1935766648; PRAGMA user_version = 9", "upgrade"),
    ):
        with sqlite3.connect("out/results.sqlite") as database:
            database.executescript(f"CREATE TABLE IF NOT EXISTS theirs (x); {pragmas}")
        before = Path("out/results.sqlite").read_bytes()
        for action in (lambda: run(config(), "out"), lambda: load_results("out")):
            with pytest.raises(SatxError, match=message):
                action()
        assert Path("out/results.sqlite").read_bytes() == before


def test_tuning_finds_the_better_value_and_judges_it_on_other_instances(config, satx):
    write_dimacs(pigeonhole(5), "5.cnf")
    instances = [
        {"generator": "ksat", "variables": 70, "ratio": 4.6, "count": 8},
        {"files": "5.cnf"},
    ]
    solver = {
        "minimize": False,
        "random_decisions": [1, 0.9, 0.5, 0.1],
        "variable_decay": [0.01, 0.9],
    }
    file = config(instances=instances, solvers={"mine": solver}, tune={"cost": "conflicts"})
    ran = satx("tune", file, "--out", "out")
    assert ran.status == 0
    winner = yaml.safe_load(Path("out/tuned.yaml").read_text())["solvers"]["mine"]
    assert winner["random_decisions"] < 0.5
    assert set(load_results("out")["instance_seed"].dropna()) == {4, 5, 6, 7}
    early = stored(
        query="SELECT DISTINCT instance_seed FROM runs "
        "WHERE launch < (SELECT max(id) FROM launches)"
    )
    assert sorted(early) == [0, 1, 2, 3]
    count = len(stored())
    assert satx("tune", file, "--out", "out").out.splitlines()[:2] == ran.out.splitlines()[:2]
    assert len(stored()) == count
    assert prepare("out/tuned.yaml", None)[0].runs == 9


@pytest.mark.parametrize(
    ("best", "coarse", "finer"),
    [
        (6, [0, 3, 6, 9], [4, 5, 7, 8]),
        (10, [1, 10], [4, 7, 40, 70]),
        (0.0, [0.0, 3.0], [-2, -1, 1, 2]),
        (True, [True, False], []),
    ],
)
def test_the_second_pass_looks_between_the_neighbours(best, coarse, finer):
    assert finer_values(best, coarse) == finer
