title: Darts at up to 60 cliques, with 10 colours
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  With so few cliques, the paper finds that darts neither help nor harm.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [250]}
names: {darts: "{darts} darts"}
shuffle: false
first_seed: 1
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, at_most_one: false, cliques: [10, 40], count: 3, first_seed: 11000}]
    limits: {time: 10s}
    verify: sample
  standard:
    instances: [{generator: coloring, colors: 10, at_most_one: false, cliques: [5, 20, 40, 60], count: 3, first_seed: 11000}]
    grow: {by: instances, most: 12}
    limits: {time: 8h, wall: 240h}
  paper:
    instances: [{generator: coloring, colors: 10, at_most_one: false, cliques: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60], count: 40, first_seed: 11000}]
    seeds: 40
    deterministic: [no darts]
    limits: {time: 8h}
    verify: sample
figures:
  - name: speeds
    kind: relative-table
    cost: ticks
    by: [cliques]
    statistics: [mean-speed, median-speed, pooled-variance]
    ratios: [ticks, cpu_seconds, propagations]
    caption: Each number of darts against none, with time and propagations beside the ticks.
claims:
  - id: darts-harmless-ten
    claim: With 10 colours, 250 darts cost little at up to 60 cliques.
    explains: darts-harmless
    reading: in the 10-colour reading
    prevails: true
    cost: ticks
    runs: {darts: 250}
    above: 0.8
    paper_value: 0.99
    paper_variables: 1000
