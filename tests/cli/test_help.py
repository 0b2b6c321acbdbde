import pkgutil
import re

from sat_experiments import cli


def test_help_lists_every_command_once_under_a_job(satx):
    jobs = satx("--help").out.partition("Show this message and exit.\n\n")[2].split("\n\n")
    listed = [re.findall(r"^  (\w+)  ", job, re.MULTILINE) for job in jobs]
    files = [own.name for own in pkgutil.iter_modules(cli.__path__) if own.name[0] != "_"]
    assert sorted(name for job in listed for name in job) == sorted(files)
    assert jobs[0].startswith("Run an experiment:\n  run ")
    assert max(map(len, listed)) <= 6
