import pytest


@pytest.mark.parametrize(
    ("keys", "status", "message"),
    [
        (
            {"claims": [{"runs": {"darts": 25}}]},
            0,
            "claim a cannot be judged: no variant has darts: 25",
        ),
        ({"claims": [{"runs": {"label": "plain", "darts": 250}}]}, 0, "cannot be judged"),
        ({"claims": [{"cost": "conflict"}]}, 1, "did you mean 'conflicts'"),
        ({"figures": [{"kind": "cactus", "cost": "cpu_second"}]}, 1, "did you mean 'cpu_seconds'"),
        ({"figures": [{"kind": "measure", "x": "darts", "y": "dart_lenght"}]}, 1, "'dart_length'"),
        ({"figures": [{"kind": "relative-table", "ratios": ["restart"]}]}, 1, "'restarts'"),
        ({"figures": [{"kind": "scatter", "y": "dart"}]}, 1, "did you mean 'darts'"),
        ({"figures": [{"kind": "cactus", "names": {"plian": "x"}}]}, 1, "did you mean 'plain'"),
        ({"figures": [{"kind": "cactus", "width": "12"}]}, 1, "such as 8.5cm"),
        ({"figures": [{"kind": "cactus", "reference": "none.csv"}]}, 1, "none.csv: No such file"),
    ],
)
def test_a_dry_run_finds_a_slip_in_a_claim_or_a_figure(keys, status, message, config, satx):
    keys = keys | {
        "claims": [{"id": "a", "claim": "b", "above": 1} | c for c in keys.get("claims", [])]
    }
    ran = satx("run", config(solvers={"plain": {}, "darts": {"darts": 250}}, **keys), "--dry-run")
    assert (ran.status, message in ran.err) == (status, True), ran.err
