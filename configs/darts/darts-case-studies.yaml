title: Darts on a harder industrial instance
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The instances of the paper's Figures 6 and 7 are not among the public files. The second quickest
  instance of its Figure 8 stands in for both. Each seed shuffles the formula, in the same way with
  darts and without.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10, 30, 70, 250, 1000, 2500]}
names: {darts: "{darts} darts"}
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: miter, bits: 5}]
    seeds: 6
    limits: {time: 10s}
  standard:
    instances: [{benchmarks: darts/eq.atree.braun.8*}]
    seeds: 10
    limits: {time: 20min, wall: 48h}
  paper:
    instances: [{benchmarks: [darts/eq.atree*, darts/AProVE*]}]
    solvers:
      no darts: *plain
      darts: {<<: *plain, darts: [1, 2, 3, 5, 7, 10, 20, 30, 50, 70, 100, 250, 500, 750, 1000, 2000, 2500, 5000, 7500, 10000, 15000, 20000, 25000]}
    seeds: 25
    limits: {time: 2h}
figures:
  - name: figure-6-speed
    kind: relative-speed
    x: darts
    names: {darts: ours}
    panels: [instance]
    same_y: true
    yscale: log
    reference: &harder {file: paper-values/figure-8.csv, x: darts, y: mean_speed, series: instance, by_title: true, name: "the paper's mean, on this file (its Figure 8)"}
    paper_figure: Figures 6 and 7, left
    caption: Speed against darts. The paper's own instances reach about 1.5 and 1.6.
  - name: figure-6-variance
    kind: relative-variance
    x: darts
    names: {darts: ours}
    panels: [instance]
    reference: {<<: *harder, y: variance, name: "the paper, on this file (its Figure 8)"}
    paper_figure: Figure 6, right
    caption: Variance against darts. On the paper's own instance it is about 0.5 from 20 darts on.
  - name: figure-7-length
    kind: measure
    x: darts
    names: {darts: ours}
    y: dart_length
    panels: [instance]
    paper_figure: Figure 7, right
    caption: The mean length of a minimised dart. On the paper's own instance it levels off at about 9.
