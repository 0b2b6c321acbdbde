from pathlib import Path

from sat_experiments.workflows.run import prepare


def test_solvers_take_turns_and_take_turns_at_going_first(config):
    plan, _ = prepare(config(solvers={"a": {}, "b": {}}, seeds=2), None)
    assert "".join(job.variant.label for job in plan.jobs()) == "abbaabba"


def test_files_takes_a_folder(config):
    for name in ("cnf/a.cnf", "cnf/deep/b.cnf.xz", "cnf/.hidden", "cnf/README.md", "cnf/c"):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(name)
    plan, _ = prepare(config(instances=[{"files": "cnf/"}]), None)
    assert [source.name for source in plan.sources] == ["a.cnf", "b.cnf.xz"]
