title: Deterministic against randomised scheduling
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: The constraint solver on larger leagues, with a cutoff of 3,000 backtracks.
shuffle: false
solvers:
  deterministic: {solver: csp, value_order: first, randomize: false}
  randomised restarts: {solver: csp, value_order: first, cutoff: 3000, complete: false}
deterministic: [deterministic]
first_seed: 1000
scales:
  quick:
    instances: [{generator: round-robin, teams: [10, 12]}]
    seeds: 6
    limits: {time: 2s}
  standard:
    instances: [{generator: round-robin, teams: [14, 16]}]
    seeds: 8
    limits: {time: 30min}
  paper:
    instances: [{generator: round-robin, teams: [14, 16, 18]}]
    seeds: 20
    limits: {time: 48h}
figures:
  - name: times
    kind: summary-table
    by: [teams]
    reference:
      name: the paper's time (s), second-hand
      points:
        [[deterministic, "14", 411], [deterministic, "16", 86400], [deterministic, "18", 172800],
         [randomised restarts, "14", 250], [randomised restarts, "16", 5040], [randomised restarts, "18", 79200]]
    paper_figure: Table 1
    caption: The paper's deterministic search did not finish 16 or 18 teams in those times.
  - name: tries
    kind: tries-table
    where: {label: randomised restarts}
    paper_figure: Table 2
    caption: At our one cutoff of 3,000 backtracks. The study tails-sixteen has others.
claims:
  - id: scheduling-gain
    claim: On 14 and 16 teams, randomised restarts beat the deterministic search.
    stated: true
    statistic: geometric-speed
    over: seeds
    where: {teams: {to: 16}}
    runs: {label: randomised restarts}
    above: 1
    paper_variables: 2457
    paper_value: 1.6
    paper_note: that is for 14 teams, and it has over 17 for 16; our source is second-hand
