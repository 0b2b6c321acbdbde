import json
from pathlib import Path

from tests.helpers import SATX, UNSAT, program, started, wait_until

WAITING = """
import os, sys, time
print('seed', sys.argv[2]); print('\\x1b[31mtrouble', file=sys.stderr)
while sys.argv[2] == '2' and not os.path.exists('go'): time.sleep(0.05)
exit(3 if sys.argv[2] == '1' else 20)
"""


def test_status_and_log_follow_a_sweep_from_outside(config, satx):
    solver = program(WAITING)
    solver["command"].append("{seed}")
    file = config(instances=UNSAT, solvers={"own": solver}, seeds=4)
    with started(*SATX, "run", file, "--out", "out", "--workers", "1") as runner:
        wait_until(lambda: '"done": 2' in satx("status", "out", "--json").out)
        found = json.loads(satx("status", "out", "--json").out)
        assert found.pop("seconds_left") > 0
        statuses = {"UNSAT": 1, "ERROR": 1}
        assert found == {"planned": 4, "done": 2, "running": True, "statuses": statuses}
        ran = satx("status", "out")
        assert ("2 of 4 runs, running" in ran.out, "1 run failed" in ran.err) == (True, True)
        Path("go").touch()
        assert runner.wait(60) == 0
    found = json.loads(satx("status", "out", "--json").out)
    assert (found["done"], found["running"], found["seconds_left"]) == (4, False, 0)
    log = satx("log", "out", "--where", "status=ERROR").out
    assert log.endswith("\nseed 1\n[standard error]\ntrouble\n\n")
    assert satx("log", "out").out.count("== own on ") == 4
    satx("report", "out")
    assert "seed 1\n[standard error]" in Path("out/report.html").read_text()
