title: Synthesising a 3-bit adder
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  A solver that probes each variable as Satz does, and learns nothing. Randomised, it chooses among the
  variables within 30% of the best, and restarts after 16 backtracks.
shuffle: false
solvers:
  deterministic: {solver: lookahead, randomize: false}
  randomised restarts: {solver: lookahead, equivalence: 30, cutoff: 16, complete: false}
deterministic: [deterministic]
first_seed: 1000
scales:
  quick:
    instances: [{benchmarks: heavy-tails/2bitadd_11*}]
    seeds: 8
    limits: {time: 2s}
  standard:
    instances: [{benchmarks: heavy-tails/3bitadd_32*}]
    seeds: 10
    grow: {by: seeds, most: 20}
    limits: {time: 30min}
  paper:
    instances: [{benchmarks: heavy-tails/3bitadd*}]
    seeds: 100
    limits: {time: 24h}
figures:
  - name: times
    kind: summary-table
    by: [instance]
    reference: {name: "the paper's time (s), second-hand", points: [[deterministic, 3bitadd, 86400], [randomised restarts, 3bitadd_32, 165], [randomised restarts, 3bitadd_31, 1020]]}
    paper_figure: Table 1
    caption: The paper's deterministic search had not finished after 24 hours.
claims:
  - id: adder-gain
    claim: On the 3-bit adder, randomised restarts beat the deterministic search.
    stated: true
    over: seeds
    runs: {label: randomised restarts}
    above: 1
    paper_variables: 8704
    paper_value: 500
    paper_note: that is a lower bound, and our source is second-hand
