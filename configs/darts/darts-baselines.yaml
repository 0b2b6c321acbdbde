title: "Pilot: the encoding, shuffling and preprocessing under darts"
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The choices that the paper leaves open about everything but the darts. Each setting is compared
  with the same setting without darts.
solvers:
  plain: {solver: cdcl, shuffle: [true, false], eliminate: [false, true]}
  darts: {solver: cdcl, darts: 250, shuffle: [true, false], eliminate: [false, true]}
baseline: plain
first_seed: 1
seeds: 2
limits: {time: 30s}
scales:
  quick:
    instances:
      - {generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, at_most_one: [true, false], count: 4, first_seed: 1000}
  standard:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: 80, at_most_one: [true, false], count: 12, first_seed: 1000}
  paper:
    instances:
      - {generator: coloring, cliques: 90, at_most_one: [true, false], count: 40, first_seed: 1000}
    seeds: 10
    limits: {time: 1h}
figures:
  - name: baselines
    kind: relative-table
    where: {label: darts}
    by: [at_most_one]
    statistics: [mean-speed, variance, pooled-variance]
    caption: >-
      250 darts against none. Unshuffled, the baseline repeats itself and varies only by timing
      noise, so its relative variance says nothing about darts; the pooled one is over all graphs.
