title: Blocks world, where the paper finds no heavy tail
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  The randomised lookahead solver, without restarts and with a cutoff of 16. Only the paper scale has
  the paper's own instance, which is too slow for the others.
shuffle: false
solvers:
  no restarts: {solver: lookahead, equivalence: 30}
  restarts: {solver: lookahead, equivalence: 30, cutoff: 16, complete: false}
baseline: no restarts
scales:
  quick:
    instances: [{benchmarks: heavy-tails/bw_large.b*}]
    seeds: 30
    limits: {time: 1s}
  standard:
    instances: [{benchmarks: heavy-tails/bw_large.c*}]
    seeds: 200
    limits: {time: 30s}
  paper:
    instances: [{benchmarks: heavy-tails/bw_large.d*}]
    seeds: 1000
    limits: {time: 1h}
figures:
  - {name: survival, kind: survival, cost: conflicts}
  - {name: tails, kind: tail-table}
claims:
  - id: blocks-light
    claim: Blocks world has no heavy tail (its shape is below 0.5).
    statistic: tail-shape
    cost: conflicts
    runs: {label: no restarts}
    below: 0.5
    paper_variables: 6325
  - id: blocks-gain
    claim: On blocks world, restarts gain little (under 2 times).
    runs: {label: restarts}
    below: 2
    paper_note: 30 min to 23 min against the deterministic search (second-hand)
    paper_variables: 6325
