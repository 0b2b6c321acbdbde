title: Darts on the paper's industrial instances
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The five instances of the paper's Figure 8 that are public. The baseline repeats itself exactly, so
  each row holds darts against one search, which may itself be lucky or unlucky.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10]}
deterministic: [no darts]
names: {darts: "{darts} darts"}
instances: [{benchmarks: darts/*}]
shuffle: false
first_seed: 1
scales:
  quick:
    instances: [{generator: miter, bits: [5, 6]}]
    seeds: 4
    limits: {time: 10s}
  standard:
    seeds: 5
    grow: {by: seeds, most: 10}
    limits: {time: 1h}
  paper:
    solvers:
      no darts: *plain
      darts: {<<: *plain, darts: [10, 250, 2500]}
    seeds: 25
    limits: {time: 2h}
figures:
  - name: figure-8
    kind: relative-table
    by: [instance]
    statistics: [mean-speed, median-speed]
    reference: {file: paper-values/figure-8.csv, x: instance, y: mean_speed, series: darts, name: the paper's mean speed}
    paper_figure: Figure 8
    caption: Speed on each instance.
claims:
  - id: darts-industrial
    claim: On five industrial instances, 10 darts cost at most 15% more time.
    stated: true
    statistic: geometric-speed
    over: seeds
    runs: {darts: 10}
    above: 0.87
    paper_value: 0.97
    paper_variables: 1111
