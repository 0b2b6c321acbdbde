title: Deterministic against randomised scheduling
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: The deterministic solver gives the same run for every seed.
solvers:
  deterministic: {solver: csp, randomize: false}
  randomised: {solver: csp, cutoff: 100, complete: false}
baseline: deterministic
seeds: 6
scales:
  quick:
    instances: [{generator: round-robin, teams: [8, 10, 12]}, {generator: quasigroup, order: 27, holes: 0.42}]
    limits: {time: 1s}
  standard:
    instances: [{generator: round-robin, teams: [10, 12, 14]}, {generator: quasigroup, order: 27, holes: 0.42}]
    limits: {time: 10s}
  paper:
    instances: [{generator: round-robin, teams: [14, 16, 18]}, {generator: quasigroup, order: 33, holes: 0.42}]
    limits: {time: 48h}
figures:
  - {name: times, kind: summary-table, by: [instance], paper_figure: table of solution times}
claims:
  - id: scheduling-gain
    claim: On 14 teams, randomised restarts beat the deterministic search.
    where: {teams: 14}
    runs: {label: randomised}
    above: 1
    paper_value: 1.64
    paper_note: 411 s to 250 s (second-hand)
