title: Darts on gus-md5-04
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The quickest file of the paper's Figure 8. One search of a file can be lucky or unlucky, so each seed
  shuffles its variables and clauses, for both sides. It also stands in for the easy instance of Figure 5,
  which is not among the public files.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10, 70, 250, 1000, 2500]}
names: {darts: "{darts} darts"}
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: miter, bits: 5}]
    seeds: 6
    limits: {time: 10s}
  standard:
    instances: [{benchmarks: darts/gus-md5-04*}]
    seeds: 20
    grow: {by: seeds, most: 80}
    limits: {time: 20min, wall: 48h}
  paper:
    instances: [{benchmarks: darts/gus-md5-04*}]
    solvers:
      no darts: *plain
      darts: {<<: *plain, darts: [1, 2, 3, 5, 7, 10, 20, 30, 50, 70, 100, 250, 500, 750, 1000, 2000, 2500, 5000, 7500, 10000, 15000, 20000, 25000]}
    seeds: 100
    limits: {time: 2h}
figures:
  - name: figure-5-speed
    kind: relative-speed
    x: darts
    names: {darts: ours}
    cost: ticks
    same_y: true
    yscale: log
    reference:
      - &easy {file: paper-values/figure-8.csv, x: darts, y: mean_speed, where: {instance: gus-md5-04}, name: "the paper, on gus-md5-04 (its Figure 8)"}
      - {<<: *easy, y: median_speed, panel: 2}
    paper_figure: Figure 5, left
    caption: Speed against darts. The paper's own instance peaks at a speed of 25, with 70 darts.
  - name: figure-5-variance
    kind: relative-variance
    x: darts
    names: {darts: ours}
    cost: ticks
    reference: {<<: *easy, y: variance}
    paper_figure: Figure 5, right
    caption: Variance against darts. On the paper's own instance it falls below 0.01, with 70 darts.
  - name: figure-8
    kind: relative-table
    where: {darts: [10, 250, 2500]}
    cost: ticks
    ratios: [cpu_seconds, propagations]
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
  - id: darts-md5
    claim: Over shuffles of gus-md5-04, 2,500 darts are slower than none.
    stated: true
    cost: ticks
    runs: {darts: 2500}
    below: 1
    paper_value: 0.09
    paper_variables: 68679
