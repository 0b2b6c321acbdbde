title: Darts on single industrial instances
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The paper's three case studies are not among the public files, so these are the two quickest
  instances of its Figure 8.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10, 30, 70, 250, 1000, 2500]}
deterministic: [no darts]
names: {darts: "{darts} darts"}
shuffle: false
first_seed: 1
scales:
  quick:
    instances: [{generator: miter, bits: 6}]
    seeds: 6
    limits: {time: 10s}
  standard:
    instances: [{benchmarks: [darts/gus-md5-04*, darts/eq.atree.braun.8*]}]
    seeds: 10
    grow: {by: seeds, most: 40}
    limits: {time: 20min}
  paper:
    instances: [{benchmarks: darts/*}]
    solvers:
      no darts: *plain
      darts: {<<: *plain, darts: [1, 2, 3, 5, 7, 10, 20, 30, 50, 70, 100, 250, 500, 750, 1000, 2000, 2500, 5000, 7500, 10000, 15000, 20000, 25000]}
    seeds: 25
    limits: {time: 2h}
figures:
  - name: figure-5-speed
    kind: relative-speed
    x: darts
    panels: [instance]
    paper_figure: Figures 5 to 7, left
    caption: Speed against darts.
  - name: figure-6-variance
    kind: summary-table
    by: [instance]
    paper_figure: Figures 5 and 6, right
    caption: Times and their variance. The baseline has none but timing noise, which may explain the paper's ratios of up to 1,000.
  - name: figure-7-length
    kind: measure
    x: darts
    y: dart_length
    panels: [instance]
    paper_figure: Figure 7, right
    caption: The mean length of a minimised dart.
  - name: figure-8
    where: {darts: [10, 250, 2500]}
    kind: relative-table
    by: [instance]
    statistics: [mean-speed, median-speed]
    reference: {file: paper-values/figure-8.csv, x: instance, y: mean_speed, series: darts, name: the paper's mean speed}
    paper_figure: Figure 8
    caption: The same speeds, beside the paper's.
claims:
  - id: darts-md5
    claim: On gus-md5-04, 2,500 darts are slower than none.
    stated: true
    where: {instance: [gus-md5-04.cnf.xz, gus-md5-04.cnf]}
    runs: {darts: 2500}
    below: 1
    paper_value: 0.09
    paper_variables: 68679
