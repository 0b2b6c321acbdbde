from pathlib import Path

import numpy as np

from sat_experiments.solvers.trace import BLOCK, writing_trace


def test_the_viewer_keeps_a_short_plateau_among_a_million_conflicts(page, satx):
    signals = np.tile(np.arange(1000, dtype=np.int32), 1000)[:, None].repeat(6, axis=1)
    signals[500_400:500_430, 1] = 415  # Well inside the band of its bucket.
    signals[:, 5] = np.arange(1_000_000) % 100_000 == 99_999
    with writing_trace("big.trace", {"restart": "</script><b>"}) as writer:
        for start in range(0, len(signals), BLOCK):
            writer.write(signals[start : start + BLOCK])
    assert satx("view", "big.trace").status == 0
    page.goto(Path("big.html").resolve().as_uri())
    page.wait_for_selector("body[data-ready]")

    def drawn(name):
        return page.evaluate("name => chart.data.find(trace => trace.name === name)?.y", name)

    def strokes(name):
        path = page.evaluate("name => chart.layout.shapes.find(s => s.name === name).path", name)
        return path.split("M")[1:]

    def shown():
        return page.evaluate("chart.layout.xaxis.range")

    assert "</script><b>" in page.inner_text("body")
    assert [",415H" in stroke for stroke in strokes("backtrack_level plateaus")] == [True]
    assert len(drawn("backtrack_level")) <= 1000
    assert (min(drawn("backtrack_level low")), max(drawn("backtrack_level high"))) == (0, 999)
    assert len(strokes("restarts")) == 10
    assert drawn("lbd") is None
    page.check("[value=lbd]")
    page.fill("[name=average]", "1000")
    assert set(drawn("lbd high")[1:]) == {499.5}
    page.mouse.move(600, 400)
    page.mouse.wheel(0, -300)
    page.wait_for_function("range[1] - range[0] < 990000")
    before = shown()
    page.mouse.down()
    page.mouse.move(400, 400, steps=4)
    page.mouse.up()
    page.wait_for_function("start => range[0] > start", arg=before[0])
    page.fill("[name=average]", "1")
    page.evaluate("show(500_390, 500_440)")
    assert drawn("backtrack_level").count(415) == 30


def test_view_refuses_what_is_not_a_trace(satx):
    Path("f").write_text("p cnf 0 0\n")
    assert "not a trace" in satx("view", "f").err
