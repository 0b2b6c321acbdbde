title: Deterministic against randomised lookahead
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  The formulas are not shuffled, so the deterministic solver gives the same run for every seed.
  pilot-best had the highest PAR-2 speed in the reference run of tails-satz-readings.
shuffle: false
solvers:
  deterministic: {solver: lookahead, randomize: false}
  randomised: {solver: lookahead, equivalence: 30, cutoff: 16}
  pilot-best: {solver: lookahead, equivalence: 10, cutoff: 16}
baseline: deterministic
seeds: 6
scales:
  quick:
    instances: [{generator: quasigroup, order: 25, holes: 0.42}, {benchmarks: heavy-tails/logistics.a*}]
    limits: {time: 1s}
  standard:
    instances:
      - {benchmarks: ["heavy-tails/logistics.[ad]*"], family: logistics}
      - {benchmarks: heavy-tails/3bitadd_32*, family: adder}
      - {benchmarks: heavy-tails/bw_large.c*, family: blocks}
    limits: {time: 10s}
  paper:
    instances:
      - {benchmarks: heavy-tails/logistics*, family: logistics}
      - {benchmarks: heavy-tails/3bitadd*, family: adder}
      - {benchmarks: heavy-tails/bw_large.d*, family: blocks}
    limits: {time: 24h}
figures:
  - {name: times, kind: summary-table, by: [instance], paper_figure: table of solution times}
claims:
  - id: adder-gain
    claim: On the 3-bit adder, randomised restarts gain an order of magnitude.
    where: {family: adder}
    runs: {label: randomised}
    above: 10
    paper_note: over 24 h to 165 s (second-hand)
    paper_variables: 8704
  - id: adder-gain-best-reading
    claim: Under the reading that did best in the pilot, restarts gain an order of magnitude on the 3-bit adder.
    where: {family: adder}
    runs: {label: pilot-best}
    above: 10
    paper_note: over 24 h to 165 s (second-hand)
    paper_variables: 8704
