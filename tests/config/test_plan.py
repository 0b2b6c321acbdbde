from sat_experiments.workflows.run import prepare


def test_solvers_take_turns_and_take_turns_at_going_first(config):
    plan, _ = prepare(config(solvers={"a": {}, "b": {}}, seeds=2), None)
    assert "".join(job.variant.label for job in plan.jobs()) == "abbaabba"
