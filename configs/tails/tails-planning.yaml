title: Heavy tails in planning and circuit synthesis
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  The randomised lookahead solver on public files, without restarts and with the paper's cutoff of 16.
  SATLIB's logistics files are smaller than the paper's own logistics.d.
shuffle: false
solvers:
  no restarts: {solver: lookahead, equivalence: 30}
  restarts: {solver: lookahead, equivalence: 30, cutoff: 16, complete: false}
baseline: no restarts
scales:
  quick:
    instances: [{benchmarks: heavy-tails/logistics.b*, family: logistics}]
    seeds: 30
    limits: {time: 0.5s}
  standard:
    instances:
      - {benchmarks: heavy-tails/logistics.c*, family: logistics}
      - {benchmarks: heavy-tails/2bitadd_11*, family: adder}
    seeds: 40
    limits: {time: 20s}
  paper:
    instances:
      - {benchmarks: heavy-tails/logistics.d*, family: logistics}
      - {benchmarks: heavy-tails/3bitadd*, family: adder}
    seeds: 1000
    limits: {time: 1h}
figures:
  - {name: survival, kind: survival, cost: conflicts, panels: [instance]}
  - {name: tails, kind: tail-table}
  - {name: cutoffs, kind: cutoff-table, paper_figure: cutoff tables}
claims:
  - id: logistics-gain
    claim: On logistics, restarts gain an order of magnitude.
    where: {family: logistics}
    runs: {label: restarts}
    above: 10
    paper_note: 108 min to 95 s against the deterministic search (second-hand)
