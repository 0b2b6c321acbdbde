"""How much work a plan has left."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from sat_experiments.config.plan import Plan
from sat_experiments.store.schema import FILE_NAME, reading


@dataclass(frozen=True)
class Workload:
    done: int
    core_hours: float | None
    basis: str


def workload(plan: Plan, folder: Path) -> Workload:
    done, measured, seconds = (
        _stored(plan, folder) if (folder / FILE_NAME).exists() else ({}, 0, {})
    )
    each = plan.runs // len(plan.variants)
    left = {variant.key: each - done.get(variant.key, 0) for variant in plan.variants}
    limit = plan.config.limits.time or plan.config.limits.wall
    if measured:
        typical = sum(seconds.values()) / len(seconds)
        total = sum(count * seconds.get(key, typical) for key, count in left.items())
        basis = f"from the mean search time of the {measured:,} runs in {folder}"
    elif limit:
        total, basis = limit * sum(left.values()), f"at most: if every run takes its {limit:g} s"
    else:
        return Workload(0, None, "there is no time limit, and no stored run to judge by")
    return Workload(sum(done.values()), total / 3600, basis)


def _stored(plan: Plan, folder: Path) -> tuple[dict[str, int], int, dict[str, float]]:
    """For each variant, the planned runs that are done and the mean time of all its runs."""
    seeds, done = set(plan.config.seed_list), Counter[str]()
    with reading(folder) as database:
        times = database.execute(
            "SELECT key, count(*), avg(cpu_seconds) "
            "FROM runs JOIN variants ON id = variant GROUP BY key"
        ).fetchall()
        for source in plan.sources:
            rows = database.execute(
                "SELECT v.key, seed FROM sources AS s JOIN runs ON source = s.id "
                "JOIN variants AS v ON v.id = variant "
                "WHERE s.key = ? AND instance_seed >= ? AND instance_seed < ?",
                (source.key, source.seeds.start, source.seeds.stop),
            )
            done.update(key for key, seed in rows if seed in seeds)
    planned = {variant.key: done[variant.key] for variant in plan.variants}
    return planned, sum(count for _, count, _ in times), {key: mean for key, _, mean in times}
