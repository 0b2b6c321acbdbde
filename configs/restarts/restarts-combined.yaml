title: "The paper's future work: plateaus in several signals"
paper: "Sinz and Iser, Problem-Sensitive Restart Heuristics for the DPLL Procedure"
pilot: true
description: >-
  The paper watches the backtrack level alone, and suggests combining signals. Here the plateau rule also
  watches the conflict level and the learnt clause's length, and restarts when one, two or all three show
  a plateau. The ratio of restarts shows how often each fires.
solvers:
  backtrack level alone: &plateau {preset: minisat20, restart: plateau}
  combined: {<<: *plateau, restart_signals: [backtrack_level, conflict_level, length], restart_votes: [1, 2, 3]}
names: {combined: "{restart_votes} of three signals"}
first_seed: 1100
verify: sample
scales:
  quick:
    instances: [{generator: pipeline, stages: [4, 5, 6], address_bits: 3, bits: 2, first_seed: 1100}]
    limits: {time: 2s}
  standard:
    instances: [{generator: pipeline, stages: [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19], address_bits: 5, bits: 2, first_seed: 1100}]
    limits: {time: 2min}
  paper:
    instances: [{generator: pipeline, stages: [10, 12, 14, 16, 18], address_bits: 6, bits: 3, count: 4, first_seed: 1100}]
    seeds: 5
    limits: {time: 900s}
figures:
  - {name: combined, kind: relative-table, statistics: [par2-speed], ratios: [conflicts, restarts], caption: Each solver against the paper's one signal.}
