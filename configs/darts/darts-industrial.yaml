title: Darts on the paper's industrial instances
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The five instances of the paper's Figure 8 that are public. One search of a file can be lucky or
  unlucky, so each seed shuffles its variables and clauses, for both sides.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10]}
names: {darts: "{darts} darts"}
instances: [{benchmarks: darts/*}]
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: miter, bits: [5, 6]}]
    seeds: 4
    limits: {time: 10s}
  standard:
    seeds: 5
    grow: {by: seeds, most: 10}
    limits: {time: 3h, wall: 48h}
  paper:
    solvers:
      no darts: *plain
      darts: {<<: *plain, darts: [10, 250, 2500]}
    seeds: 25
    limits: {time: 3h}
figures:
  - name: figure-8
    kind: relative-table
    cost: ticks
    where: {darts: [10, 250, 2500]}
    by: [instance]
    statistics: [mean-speed, median-speed, variance]
    reference:
      - &values {file: paper-values/figure-8.csv, x: instance, y: mean_speed, series: darts, name: the paper's mean}
      - {<<: *values, y: median_speed, name: the paper's median}
      - {<<: *values, y: variance, name: the paper's variance}
    paper_figure: Figure 8
    caption: >-
      A variance ratio needs a shuffled baseline. An unshuffled one has no variance but timing noise, which
      may explain the paper's ratios of up to 3,700.
claims:
  - id: darts-industrial
    claim: Over shuffles of five industrial instances, 10 darts cost at most 15% more.
    stated: true
    statistic: geometric-speed
    cost: ticks
    over: seeds
    runs: {darts: 10}
    above: 0.87
    paper_value: 0.97
    paper_variables: 1111
