title: The best cutoff, with values picked at random too
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  Restarts at several cutoffs, in a search that makes more random choices than the paper's. Costs are
  backtracks, which the figures call conflicts.
solvers:
  no restarts: {solver: csp}
  restarts: {solver: csp, cutoff: [4, 16, 64, 256, 1024], complete: false}
names: {restarts: "a cutoff of {cutoff}"}
first_seed: 60000
scales:
  quick:
    instances: [{generator: round-robin, teams: 10}]
    seeds: 30
    limits: {conflicts: 10000, time: 1min}
  standard:
    instances: [{generator: round-robin, teams: 12}]
    seeds: 200
    limits: {conflicts: 100000, time: 1min}
  paper:
    instances: [{generator: round-robin, teams: 12}]
    seeds: 10000
    limits: {conflicts: 1e7, time: 1h}
figures:
  - {name: cutoff-curve, kind: cutoff}
claims:
  - id: cutoff-too-low-random-values
    claim: With random values, a cutoff of 64 still beats one of 4.
    explains: cutoff-too-low
    cost: conflicts
    runs: {cutoff: 64}
    against: {cutoff: 4}
    above: 1
