title: The best cutoff, with values tried in a fixed order
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  The reading that favoured a cutoff of 64 most in the reference run of tails-csp-readings. Only
  the choice of variable is random. Costs are backtracks, which the figures call conflicts.
solvers:
  no restarts: {solver: csp, value_order: first}
  restarts: {solver: csp, value_order: first, cutoff: [4, 16, 64, 256, 1024], complete: false}
baseline: no restarts
first_seed: 20000
scales:
  quick:
    instances: [{generator: round-robin, teams: 10}]
    seeds: 30
    limits: {conflicts: 10000, time: 1min}
  standard:
    instances: [{generator: round-robin, teams: 12}]
    seeds: 40
    limits: {conflicts: 200000, time: 1min}
  paper:
    instances: [{generator: round-robin, teams: 12}]
    seeds: 10000
    limits: {conflicts: 1e7, time: 1h}
figures:
  - {name: cutoff-curve, kind: cutoff, paper_figure: cutoff tables}
claims:
  - id: cutoff-too-low-best-reading
    claim: Under the reading that did best in the pilot, a cutoff of 64 beats one of 4.
    cost: conflicts
    runs: {cutoff: 64}
    against: {cutoff: 4}
    above: 1
    paper_variables: 1518
  - id: cutoff-too-high-best-reading
    claim: Under the reading that did best in the pilot, a cutoff of 64 beats never restarting.
    cost: conflicts
    runs: {cutoff: 64}
    above: 1
    paper_variables: 1518
