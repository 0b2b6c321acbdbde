title: Darts on single circuit instances
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The paper's three case studies are not among the public files, so these are a generated miter
  and, if it has been fetched, an industrial model-checking instance.
solvers:
  plain: {solver: cdcl}
  darts: {solver: cdcl, darts: [3, 10, 30, 100, 300, 1000, 3000]}
baseline: plain
first_seed: 1
scales:
  quick:
    instances: [{generator: miter, bits: 6}]
    seeds: 6
    limits: {time: 10s}
  standard:
    instances: [{generator: miter, bits: 6}, {benchmarks: restarts/cmu-bmc-barrel6*}]
    seeds: 12
    limits: {time: 1min}
  paper:
    instances: [{generator: miter, bits: 8}, {benchmarks: darts/*}]
    solvers:
      plain: {solver: cdcl}
      darts:
        solver: cdcl
        darts: [1, 2, 3, 5, 7, 10, 20, 30, 50, 70, 100, 250, 500, 750, 1000, 2000, 2500, 5000, 7500, 10000, 15000, 20000, 25000]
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
    kind: relative-variance
    x: darts
    panels: [instance]
    paper_figure: Figures 5 and 6, right
    caption: Variance against darts.
  - name: figure-7-length
    kind: measure
    x: darts
    y: dart_length
    panels: [instance]
    paper_figure: Figure 7, right
    caption: The mean length of a minimised dart.
claims:
  - id: darts-few-dozen
    claim: On circuit instances, a few dozen darts are enough for a speed-up.
    runs: {darts: 30}
    above: 1
    paper_note: up to 25 times on its success stories, which we lack
