title: Heavy tails in round-robin scheduling and quasigroups
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  Many seeds of the randomised constraint solver on single instances, without restarts and with
  fixed cutoffs. Costs are backtracks, which the figures call conflicts.
solvers:
  no restarts: {solver: csp}
  restarts: {solver: csp, cutoff: [4, 16, 64, 256, 1024], complete: false}
baseline: no restarts
scales:
  quick:
    instances:
      - {generator: round-robin, teams: 10}
      - {generator: quasigroup, order: 27, holes: 0.42}
    seeds: 100
    limits: {conflicts: 10000, time: 1min}
  standard:
    instances:
      - {generator: round-robin, teams: 12}
      - {generator: quasigroup, order: 27, holes: 0.42}
    seeds: 300
    limits: {conflicts: 100000, time: 1min}
  paper:
    instances:
      - {generator: round-robin, teams: [12, 14]}
      - {generator: quasigroup, order: 30, holes: 0.42}
    seeds: 10000
    limits: {conflicts: 1e7, time: 1h}
figures:
  - name: survival
    kind: survival
    cost: conflicts
    where: {cutoff: [null, 64]}
    panels: [instance]
    paper_figure: log-log plot of the tail
    caption: The share of runs still going, with and without restarts. An arrowhead marks censoring.
  - {name: running-mean, kind: running-mean, cost: conflicts, where: {cutoff: [null, 64]}, panels: [instance]}
  - {name: tails, kind: tail-table, where: {cutoff: [null, 64]}}
  - {name: cutoff-curve, kind: cutoff}
  - {name: cutoffs, kind: cutoff-table, paper_figure: cutoff tables}
claims:
  - id: tail-round-robin
    claim: Round-robin scheduling has a tail index below 1, and so no finite mean.
    statistic: tail-index
    cost: conflicts
    where: {family: round-robin, teams: {to: 12}}
    runs: {label: no restarts}
    below: 1
    paper_variables: 1518
  - id: tail-removed
    claim: Restarts remove round-robin's heavy tail (its shape falls below 0.5).
    statistic: tail-shape
    cost: conflicts
    where: {family: round-robin, teams: {to: 12}}
    runs: {cutoff: 64}
    below: 0.5
    paper_variables: 1518
  - id: cutoff-too-low
    claim: The best cutoff is interior, so 64 beats 4.
    cost: conflicts
    where: {family: round-robin, teams: {to: 12}}
    runs: {cutoff: 64}
    against: {cutoff: 4}
    above: 1
    paper_variables: 1518
  - id: cutoff-too-high
    claim: The best cutoff is interior, so 64 beats never restarting.
    cost: conflicts
    where: {family: round-robin, teams: {to: 12}}
    runs: {cutoff: 64}
    above: 1
    paper_variables: 1518
