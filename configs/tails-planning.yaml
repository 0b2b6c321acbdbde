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
    instances: [{benchmarks: [heavy-tails/logistics.b*, heavy-tails/bw_large.b*]}]
    seeds: 30
    limits: {time: 0.5s}
  standard:
    instances:
      - {benchmarks: heavy-tails/logistics.c*, family: logistics}
      - {benchmarks: heavy-tails/2bitadd_11*, family: adder}
      - {benchmarks: heavy-tails/bw_large.c*, family: blocks}
    seeds: 100
    limits: {time: 2s}
  paper:
    instances:
      - {benchmarks: heavy-tails/logistics.d*, family: logistics}
      - {benchmarks: heavy-tails/3bitadd*, family: adder}
      - {benchmarks: heavy-tails/bw_large.d*, family: blocks}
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
  - id: blocks-light
    claim: Blocks world has no heavy tail (its shape is below 0.5).
    statistic: tail-shape
    cost: conflicts
    where: {family: blocks}
    runs: {label: no restarts}
    below: 0.5
    paper_variables: 6325
  - id: blocks-gain
    claim: On blocks world, restarts gain little (under 2 times).
    where: {family: blocks}
    runs: {label: restarts}
    below: 2
    paper_note: 30 min to 23 min against the deterministic search (second-hand)
    paper_variables: 6325
