title: "Pilot: the readings of best-first search"
paper: "Bartók and Mann, Accelerating SAT Solving with Best-First Search"
description: >-
  The score of a part that has not run, the unit of a step, and restarts inside a slice, on small
  instances that bfs-families does not use.
solvers:
  plain: {solver: cdcl}
  bfs: {solver: bfs, unstarted: [zero, first], step: [conflicts, decisions, slices], restart: [none, luby]}
baseline: plain
scales:
  quick:
    instances:
      - {generator: factoring, bits: 14, count: 4, first_seed: 1000}
      - {generator: ksat, k: 7, variables: 55, ratio: 60, count: 4, first_seed: 1000}
    limits: {time: 5s}
  standard:
    instances:
      - {generator: quasigroup, order: 32, holes: 0.42, count: 10, first_seed: 1000}
      - {generator: factoring, bits: 17, count: 10, first_seed: 1000}
      - {generator: ksat, k: 7, variables: 75, ratio: 60, count: 10, first_seed: 1000}
    limits: {time: 10s}
  paper:
    instances: [{generator: quasigroup, order: 37, holes: 0.44, count: 50, first_seed: 1000}]
    limits: {time: 1h}
figures:
  - {name: readings, kind: relative-table, statistics: [par2-speed], ratios: [conflicts], caption: Every reading tried against the plain solver.}
