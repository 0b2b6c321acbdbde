"""The control loop: give the most promising part a slice, a longer one each time."""

import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from typing import Any, cast

from ..cdcl import engine as cdcl
from ..cdcl.core.assumptions import freeze
from ..cdcl.core.constants import NEVER
from ..cdcl.core.share import import_clauses
from ..cdcl.engine import Engine, Outcome
from ..cdcl.pool import Pool
from ..interface import Result, Task
from .frontier import Frontier
from .options import BfsOptions
from .part import Part
from .split import closing_lemmas, split_variables

MEASURES = (
    *("slices", "switches", "returns", "parts_started", "parts_refuted", "parts_dropped"),
    *("most_live_parts", "switch_seconds", "share_all_false", "share_two_true", "model_all_false"),
)


class BestFirst:
    def __init__(
        self,
        task: Task,
        options: BfsOptions,
        root: Engine,
        split: tuple[int, ...],
        search_seconds: float,
    ) -> None:
        self.task, self.options = task, options
        self.frontier = Frontier(split, root, options, task.seed)
        self.limit = float(options.slice)
        self.counters = Counter(root.counters())
        self.counts = root.counts()
        self.conflicts_by_true = Counter[int]()  # By the split variables that a part sets true.
        self.model_true: int | None = None  # The same number, for the part that found the model.
        self.reserved = 0  # Conflicts that running parts may yet use.
        self.pool = Pool()
        self.last_engine = root
        self.last_cube: tuple[int, ...] | None = None
        self.slices = self.switches = self.returns = self.refuted = 0
        self.search_seconds = search_seconds
        self.outcome: Outcome | None = None
        self.model: list[int] | None = None
        self.changed = threading.Condition()  # Guards all of the above.

    def run(self) -> Outcome:
        with ThreadPoolExecutor(self.options.threads) as pool:
            helpers = [pool.submit(self.work) for _ in range(self.options.threads - 1)]
            self.work()
            for helper in helpers:
                helper.result()
        assert self.outcome is not None
        return self.outcome

    def work(self) -> None:
        try:
            while turn := self.next_turn():
                part, conflicts = turn
                engine = part.engine
                before, counts = engine.counters(), engine.counts()
                if part.slices > 1 and not self.options.resume:
                    engine.restart()
                started = time.thread_time()
                outcome = engine.run(before["conflicts"] + conflicts, self.should_stop)
                seconds = time.thread_time() - started
                with self.changed:
                    self.reserved -= conflicts
                    self.counters.update(engine.counters())
                    self.counters.subtract(before)
                    spent = engine.counters()["conflicts"] - before["conflicts"]
                    self.conflicts_by_true[part.true] += spent
                    for name, count in engine.counts().items():
                        self.counts[name] = self.counts.get(name, 0) + count - counts.get(name, 0)
                    self.search_seconds += seconds
                    self.after_slice(part, outcome)
                    self.changed.notify_all()
        finally:  # After Ctrl-C or an error, the other threads must stop too.
            with self.changed:
                self.outcome = self.outcome or "TIMEOUT"
                self.changed.notify_all()

    def should_stop(self) -> bool:
        return self.outcome is not None or self.task.clock.expired()

    def next_turn(self) -> tuple[Part, int] | None:
        """The best part and its conflicts. It waits while other threads have all there is."""
        with self.changed:
            while not self.should_stop():
                left = (self.task.conflict_limit or NEVER) - self.counters["conflicts"]
                if left <= 0:
                    self.outcome = "LIMIT"
                elif left > self.reserved and (part := self.frontier.take_best()):
                    if part.slices or self.options.unstarted != "probe":
                        self.limit = min(self.limit * self.options.slice_growth, 2.0**50)
                    conflicts = min(round(self.limit), left - self.reserved)
                    self.reserved += conflicts
                    self.before_slice(part)
                    return part, conflicts
                else:
                    self.changed.wait(0.1)
        return None

    def before_slice(self, part: Part) -> None:
        self.slices += 1
        self.switches += self.last_cube not in (None, part.cube)
        self.returns += part.slices > 0 and self.last_cube != part.cube
        self.last_cube, self.last_engine = part.cube, part.engine
        part.slices += 1
        if len(new := self.pool.since(part.shared_seen, part.cube)):
            part.engine.take_in(new, self.options.share_lbd)
        part.shared_seen = self.pool.batches

    def after_slice(self, part: Part, outcome: Outcome) -> None:
        for clauses in part.engine.take_exports():
            self.pool.add(part.cube, clauses)
        if outcome == "SAT":
            self.outcome, self.model = "SAT", part.engine.model()
            self.model_true = part.true
        elif outcome == "UNSAT":
            self.refute(part)
        else:
            self.frontier.put_back(part)
        # Even an unfinished part may be the last to go, if another thread's core covers it.
        if self.frontier.is_empty():
            self.outcome = "UNSAT"

    def refute(self, part: Part) -> None:
        core = part.engine.core()
        self.refuted += 1
        self.frontier.remove(part)
        if self.task.proof:
            with self.task.clock.not_counting():
                self.task.proof.write([*(-literal for literal in core), 0])
        if self.options.prune and core:
            self.frontier.drop_covered(core)
        if not core:
            self.outcome = "UNSAT"

    def statistics(self) -> dict[str, float]:
        return {
            "slices": self.slices,
            "switches": self.switches,
            "returns": self.returns,
            "parts_started": self.frontier.started,
            "parts_refuted": self.refuted,
            "parts_dropped": self.frontier.dropped,
            "most_live_parts": self.frontier.most_live,
            "switch_seconds": max(0, self.task.clock.cpu - self.search_seconds),
        } | self.where_it_searched()

    def where_it_searched(self) -> dict[str, float]:
        spent, found = self.conflicts_by_true, dict[str, float]()
        if total := spent.total():
            found["share_all_false"] = spent[0] / total
            found["share_two_true"] = (total - spent[0] - spent[1]) / total
        if self.model_true is not None:
            found["model_all_false"] = int(self.model_true == 0)
        return found


def prepare(options: BfsOptions) -> None:
    cdcl.measures(options, MEASURES)
    cdcl.prepare(options)
    import_clauses.prepare()


def solve(task: Task, options: BfsOptions) -> Result:
    """Preprocessing and darts come once, before the split, and every part inherits them."""
    root = Engine(task, options, keep_models=True)
    with task.clock:
        split = split_variables(task, options)
        freeze(root.state, split)
        splitting = task.clock.read()
        early = root.get_ready()
        search = BestFirst(task, options, root, split, task.clock.read() - splitting)
        outcome = early or search.run()
    if task.proof and outcome == "UNSAT":
        for lemma in closing_lemmas(split) if search.frontier.is_empty() else [[0]]:
            task.proof.write(lemma)
    return Result(
        outcome,
        root.model() if early == "SAT" else search.model,
        statistics=cdcl.statistics_of(search.counts) | search.statistics(),
        series=search.last_engine.series(),
        detail=root.detail,
        **cast(dict[str, Any], search.counters),
    )
