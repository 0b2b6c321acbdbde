title: Darts on the paper's industrial instances
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Five instances of the paper's Figure 8 are public; the standard scale runs the two that take
  seconds. An unshuffled baseline varies only by timing noise, so the variance is given both ways.
solvers:
  plain: {solver: cdcl, shuffle: [true, false]}
  darts: {solver: cdcl, darts: [10, 250, 2500], shuffle: [true, false]}
baseline: plain
first_seed: 1
scales:
  quick:
    instances: [{generator: miter, bits: [5, 6]}]
    seeds: 4
    limits: {time: 10s}
  standard:
    instances: [{generator: miter, bits: 6}, {benchmarks: [darts/gus-md5-04*, darts/eq.atree.braun.8*]}]
    seeds: 5
    limits: {time: 1min}
  paper:
    instances: [{generator: miter, bits: 8}, {benchmarks: darts/*}]
    seeds: 25
    limits: {time: 2h}
figures:
  - name: figure-8
    kind: relative-table
    where: {label: darts}
    by: [instance]
    paper_figure: Figure 8
    caption: Mean and median speed, and variance, relative to no darts.
claims:
  - id: darts-fail-gracefully
    claim: On industrial instances, 10 darts cost at most 15% more time.
    where: {family: darts, shuffle: true}
    runs: {darts: 10}
    above: 0.87
    paper_note: typically 10% to 15% more time at worst
    paper_variables: 684
