from pathlib import Path


def test_a_dry_run_counts_and_estimates_but_writes_nothing(config, satx):
    ran = satx("run", config(seeds=500_000, limits={"time": "36s"}), "--dry-run")
    assert "1000000 runs" in ran.out
    assert "10,000.0 (at most" in ran.out
    assert not Path("results").exists()
    satx("run", config())
    assert "2 already done" in (ran := satx("run", config(seeds=3), "--dry-run")).out
    assert "mean search time of the 2 runs" in ran.out
