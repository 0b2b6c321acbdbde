from sat_experiments.workflows.run import prepare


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
