"""The parts that wait for their turn."""

import heapq
import math
from itertools import count

from sat_experiments._support.seeds import seeded

from ..cdcl.engine import Engine
from .options import BfsOptions
from .part import Part
from .split import cubes

_UNSTARTED_SCORES = {"zero": 0.0, "first": math.inf, "last": -math.inf, "probe": math.inf}


class Frontier:
    """A part is made on its first turn, so most of the 2^k may never take any memory."""

    def __init__(
        self, variables: tuple[int, ...], root: Engine, options: BfsOptions, seed: int = 0
    ) -> None:
        self._random, self._unmade = seeded(seed, "parts"), 2 ** len(variables)
        self._root, self._options = root, options
        self._waiting: list[tuple[float, int, Part]] = []
        self._arrivals = count()  # Of equal scores, the longest waiting goes first.
        self._cubes = cubes(variables)
        self._next_cube = next(self._cubes, None)
        self._cores: list[set[int]] = []
        self._bytes: dict[Part, int] = {}  # Of every live part, running or waiting.
        self._total_bytes = 0
        self._spare: Engine | None = None
        self.started = self.most_live = self.dropped = 0

    def is_empty(self) -> bool:
        return not self._bytes and self._next_cube is None

    def take_best(self) -> Part | None:
        if self._next_cube is not None and self._wants_new() and self._has_room():
            part = Part(self._next_cube, self._engine_for(self._next_cube), self._options)
            self._advance(next(self._cubes, None))
            self._weigh(part)
            self.started += 1
            self._unmade -= 1
            self.most_live = max(self.most_live, len(self._bytes))
            return part
        if self._waiting and self._options.choose == "random":  # All keys are then 0.
            return self._waiting.pop(self._random.randint(len(self._waiting)))[2]
        return heapq.heappop(self._waiting)[2] if self._waiting else None

    def _wants_new(self) -> bool:
        if not self._waiting or self._options.choose == "turns":
            return True
        if self._options.choose == "random":
            return bool(self._random.randint(self._unmade + len(self._waiting)) < self._unmade)
        return _UNSTARTED_SCORES[self._options.unstarted] > -self._waiting[0][0]

    def put_back(self, part: Part) -> None:
        if self._is_covered(part.cube):
            self.remove(part)
            self.dropped += 1
        else:
            self._weigh(part)
            score = part.score() if self._options.choose == "score" else 0
            heapq.heappush(self._waiting, (-score, next(self._arrivals), part))

    def remove(self, part: Part) -> None:
        self._total_bytes -= self._bytes.pop(part)
        # Refuted by propagation alone, it has learnt nothing, and can save the next part a copy.
        if part.engine.state.conflicts == self._root.state.conflicts and not part.shared_seen:
            self._spare = part.engine

    def _engine_for(self, cube: tuple[int, ...]) -> Engine:
        engine, self._spare, options = self._spare, None, self._options
        if engine is None:
            return self._root.clone(
                cube, options.share * options.share_length, options.threads == 1
            )
        engine.reassign(cube, self._root)
        return engine

    def drop_covered(self, core: list[int]) -> None:
        """Every cube that has all of these literals is refuted as well."""
        if len(core) == self._options.split_variables:
            return
        self._cores.append(set(core))
        waiting, self._waiting = sorted(self._waiting), []
        for _, _, part in waiting:
            self.put_back(part)
        self._advance(self._next_cube)

    def _advance(self, cube: tuple[int, ...] | None) -> None:
        while cube is not None and self._is_covered(cube):
            self.dropped += 1
            self._unmade -= 1
            cube = next(self._cubes, None)
        self._next_cube = cube

    def _is_covered(self, cube: tuple[int, ...]) -> bool:
        literals = set(cube)
        return any(core <= literals for core in self._cores)

    def _weigh(self, part: Part) -> None:
        size = part.engine.memory()
        self._total_bytes += size - self._bytes.get(part, 0)
        self._bytes[part] = size

    def _has_room(self) -> bool:
        budget = self._options.memory_budget
        return not budget or not self._bytes or self._total_bytes + self._root.memory() <= budget
