title: Why would darts be so slow on gus-md5-04?
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  In the paper, the loss from darts shrinks on the harder files of this family, which suggests that
  throwing the darts has a high fixed cost. So we try the readings of the paper that make each dart cost
  more. Each seed shuffles the formula, in the same way for every solver.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  2500 fully minimised: {<<: *plain, darts: 2500, dart_minimal: true}
  2500 that keep the whole path: {<<: *plain, darts: 2500, dart_clause: path}
  2500 before preprocessing: {<<: *plain, darts: 2500, darts_first: true}
first_seed: 100
verify: sample
scales:
  quick:
    instances: [{generator: miter, bits: 5}]
    seeds: 6
    limits: {time: 2s}
  standard:
    instances: [{benchmarks: darts/gus-md5-04*}]
    seeds: 15
    limits: {time: 20min, wall: 48h}
  paper:
    instances: [{benchmarks: darts/gus-md5-04*}]
    seeds: 100
    limits: {time: 1h}
figures:
  - {name: overhead, kind: relative-table, cost: ticks, statistics: [mean-speed], ratios: [conflicts], caption: "Each against no darts. The paper reports a speed of 0.09."}
claims:
  - id: darts-md5-minimal
    claim: On gus-md5-04, 2,500 fully minimised darts are slower than none.
    explains: darts-md5
    cost: ticks
    runs: {label: 2500 fully minimised}
    below: 1
  - id: darts-md5-first
    claim: On gus-md5-04, 2,500 darts thrown before preprocessing are slower than none.
    explains: darts-md5
    cost: ticks
    runs: {label: 2500 before preprocessing}
    below: 1
