title: The best cutoff for 16 teams
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  The paper's table of cutoffs is for a league of 16 teams. A try at it succeeds too seldom for us to
  predict the cost from runs without restarts, so we run each cutoff. Costs are backtracks, which the
  figures call conflicts.
shuffle: false
solvers:
  restarts: {solver: csp, value_order: first, cutoff: [200, 3000, 50000, 1000000], complete: false}
names: {restarts: "a cutoff of {cutoff}"}
first_seed: 70000
scales:
  quick:
    instances: [{generator: round-robin, teams: 10}]
    solvers: {restarts: {solver: csp, value_order: first, cutoff: [200, 3000, 1000000], complete: false}}
    seeds: 6
    limits: {conflicts: 10000, time: 1min}
  standard:
    instances: [{generator: round-robin, teams: 16}]
    seeds: 8
    limits: {conflicts: 3e7, time: 1h, wall: 48h}
  paper:
    instances: [{generator: round-robin, teams: 16}]
    solvers: {restarts: {solver: csp, value_order: first, cutoff: [200, 1000, 3000, 10000, 50000, 250000, 1000000], complete: false}}
    seeds: 100
    limits: {conflicts: 1e9, time: 24h}
figures:
  - name: table-2
    kind: tries-table
    paper_figure: Table 2
    caption: Our copy of the paper has lost this table's digits, so its own values are not beside ours.
claims:
  - &low
    id: cutoff-too-low-sixteen
    claim: On 16 teams, a cutoff of 3,000 beats one of 200.
    explains: cutoff-too-low
    reading: on 16 teams, with cutoffs of 3,000 and 200
    cost: conflicts
    runs: {cutoff: 3000}
    against: {cutoff: 200}
    above: 1
  - <<: *low
    id: cutoff-too-high-sixteen
    claim: On 16 teams, a cutoff of 3,000 beats one of a million.
    explains: cutoff-too-high
    reading: on 16 teams, with cutoffs of 3,000 and a million
    against: {cutoff: 1000000}
