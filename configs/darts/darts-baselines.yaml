title: Is it our baseline?
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Real MiniSat 2.2 beside our copy of its search, and darts without preprocessing or on a shuffled
  formula. PySAT's MiniSat has no preprocessor.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  real MiniSat: {solver: minisat22}
  unprocessed: {}
  unprocessed with 250 darts: {darts: 250}
  shuffled: {<<: *plain, shuffle: true}
  shuffled with 250 darts: {<<: *plain, shuffle: true, darts: 250}
shuffle: false
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6, first_seed: 5000}]
    limits: {time: 2s}
  standard:
    instances: [{generator: coloring, cliques: 90, count: 16, first_seed: 5000}]
    limits: {time: 20min}
  paper:
    instances: [{generator: coloring, cliques: 90, at_most_one: [true, false], count: 40, first_seed: 5000}]
    seeds: 10
    limits: {time: 1h}
figures:
  - {name: baselines, kind: relative-table, statistics: [mean-speed, pooled-variance], ratios: [conflicts], caption: Each solver against the baseline of the stated claims.}
  - {name: distributions, kind: cumulative, cost: conflicts, where: {label: [no darts, real MiniSat, unprocessed, shuffled]}, caption: "The conflicts that each baseline needs. A heavy tail would trail off to the right."}
claims:
  - id: darts-minisat-variance
    claim: Real MiniSat's conflicts vary more than those of our baseline, so darts would have more to cut.
    explains: darts-variance
    statistic: pooled-variance
    fewest_instances: 24
    runs: {label: "real MiniSat"}
    against: {label: "no darts"}
    above: 1
    cost: conflicts
  - id: darts-minisat-conflicts
    claim: Real MiniSat needs more conflicts than our copy of its search.
    explains: darts-speed
    statistic: mean-ratio
    runs: {label: "real MiniSat"}
    against: {label: "unprocessed"}
    above: 1
    cost: conflicts
  - id: darts-unprocessed
    claim: Without preprocessing, 250 darts are faster than none.
    explains: darts-speed
    runs: {label: "unprocessed with 250 darts"}
    against: {label: "unprocessed"}
    above: 1
  - id: darts-shuffled
    claim: On shuffled formulas, 250 darts are faster than none.
    explains: darts-speed
    runs: {label: "shuffled with 250 darts"}
    against: {label: "shuffled"}
    above: 1
