title: The readings of the plateau rule
paper: "Sinz and Iser, Problem-Sensitive Restart Heuristics for the DPLL Procedure"
pilot: true
description: >-
  The plateau rule can watch any of the paper's signals, such as the backtrack level. We try each, with
  and without emptying the rule's window of recent values at a restart, and with phase saving. The rule
  fires only above a fixed floor, so with some signals it never fires. The ratio of restarts shows that.
solvers:
  geometric restarts: {preset: minisat20}
  plateau: {preset: minisat20, restart: plateau, restart_signal: [backtrack_level, conflict_level, length, trail]}
  plateau with the window kept: {preset: minisat20, restart: plateau, restart_clears_window: false}
  plateau with phase saving: {preset: minisat20, restart: plateau, phase_saving: true}
  Luby with phase saving: {preset: minisat20, restart: luby, phase_saving: true}
  no restarts: {preset: minisat20, restart: none}
names: {plateau: "plateau of {restart_signal}"}
first_seed: 1000
verify: sample
scales:
  quick:
    instances: [{generator: pipeline, stages: [4, 5, 6], address_bits: 3, bits: 2, first_seed: 1000}]
    limits: {time: 2s}
  standard:
    instances: [{generator: pipeline, stages: [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19], address_bits: 5, bits: 2, first_seed: 1000}]
    limits: {time: 2min}
  paper:
    instances: [{generator: pipeline, stages: [10, 12, 14, 16, 18], address_bits: 6, bits: 3, count: 4, first_seed: 1000}]
    seeds: 5
    limits: {time: 900s}
figures:
  - {name: readings, kind: relative-table, statistics: [par2-speed], ratios: [conflicts, restarts], caption: Every reading that we tried.}
