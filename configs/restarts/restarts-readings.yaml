title: "Pilot: the readings of the plateau policy"
paper: "Sinz and Iser, Problem-Sensitive Restart Heuristics for the DPLL Procedure"
description: >-
  Each signal, with the window emptied at a restart or not, on unsatisfiable circuits that are not
  pipelines. restarts-pipelines judges the fastest reading. P's floor can lie above a signal's lows, so
  that it never fires: compare the restarts ratio, and the row without restarts.
solvers:
  M: {preset: minisat20}
  P:
    preset: minisat20
    restart: plateau
    restart_signal: [backtrack_level, conflict_level, length, trail, lbd]
    restart_clears_window: [true, false]
  no restarts: {preset: minisat20, restart: none}
baseline: M
first_seed: 1000
scales:
  quick:
    instances: [{generator: miter, bits: 5, count: 4, first_seed: 1000}]
    limits: {time: 2s}
  standard:
    instances:
      - {generator: miter, bits: 6, count: 2, first_seed: 1000}
      - {generator: factoring, number: [1000000007, 2147483647]}
      - {benchmarks: [restarts/cmu-bmc*, restarts/een-tip*]}
    seeds: 3
    limits: {time: 10s}
  paper:
    instances:
      - {generator: miter, bits: 8, count: 10, first_seed: 1000}
      - {benchmarks: [restarts/cmu-bmc*, restarts/een-tip*, restarts/goldb*, restarts/schup*]}
    seeds: 10
    limits: {time: 900s}
figures:
  - {name: readings, kind: relative-table, statistics: [par2-speed], ratios: [conflicts, restarts], caption: Every reading tried against M.}
