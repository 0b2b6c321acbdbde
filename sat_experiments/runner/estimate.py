"""How much work a plan has left."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from sat_experiments._support.errors import counted
from sat_experiments.config.plan import Plan
from sat_experiments.store.opening import reading
from sat_experiments.store.schema import PLANNED_RUNS
from sat_experiments.store.writing import Store

from .regenerate import adopt_unchanged
from .retiming import Retiming


@dataclass(frozen=True)
class Workload:
    done: int
    core_hours: float | None
    basis: str
    unchecked: int = 0  # Stored runs that a replay has yet to confirm.


def workload(plan: Plan, folder: Path, redo: Sequence[str] = ()) -> Workload:
    with reading(folder) as copy:
        store = Store(copy, plan, "", plan.named(redo))
        adopt_unchanged(store, None)
        for forerunner in (forerunners := store.variants.forerunners()):
            store.variants.settle(forerunner, keep=True)
        done = dict(copy.execute(f"SELECT v.name, count(*) FROM {PLANNED_RUNS} GROUP BY 1"))
        times = copy.execute(
            "SELECT name, count(*), avg(cpu_seconds) "
            "FROM runs LEFT JOIN planned_variants USING (variant) GROUP BY variant"
        ).fetchall()
        repeats = Retiming(store).variants
    each = {True: plan.instances, False: plan.instances * len(plan.config.seed_list)}
    left = {v.name: max(0, each[v.deterministic] - done.get(v.name, 0)) for v in plan.variants}
    for variant in repeats:
        left[variant.name] += 1
    limit = plan.config.limits.time or plan.config.limits.wall
    if measured := sum(count for _, count, _ in times):
        seconds = {name: mean or 0 for name, _, mean in times}
        typical = sum(seconds.values()) / len(seconds)
        total = sum(count * seconds.get(name, typical) for name, count in left.items())
        basis = f"from the mean search time of the {counted(measured, 'run')} in {folder}"
    elif limit:
        total, basis = limit * sum(left.values()), f"at most: if every run takes its {limit:g} s"
    else:
        return Workload(0, None, "there is no time limit, and no stored run to judge by")
    unchecked = sum(len(forerunner.runs) for forerunner in forerunners)
    return Workload(sum(done.values()), total / 3600, basis, unchecked)
