title: Blocks world, where the paper gains little from restarts
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
description: >-
  The probing solver on a plan for stacking blocks. The standard and paper scales have the paper's instance.
  As in the paper, the cutoff was tuned on it: 1,024 was the best power of 4 in trials with other seeds.
shuffle: false
solvers:
  deterministic: {solver: lookahead, randomize: false}
  randomised restarts: {solver: lookahead, equivalence: 30, cutoff: 1024, complete: false}
  randomised without restarts: {solver: lookahead, equivalence: 30}
deterministic: [deterministic]
first_seed: 2000
scales:
  quick:
    instances: [{benchmarks: heavy-tails/bw_large.b*}]
    seeds: 30
    limits: {time: 1s}
  standard:
    instances: [{benchmarks: heavy-tails/bw_large.d*}]
    seeds: 40
    limits: {time: 30min}
  paper:
    instances: [{benchmarks: heavy-tails/bw_large.d*}]
    seeds: 1000
    limits: {time: 2h}
figures:
  - {name: survival, kind: survival, cost: conflicts, where: &seeded {label: [randomised restarts, randomised without restarts]}}
  - {name: tails, kind: tail-table, where: *seeded}
  - name: times
    kind: summary-table
    by: [instance]
    reference: {name: "the paper's time (s), second-hand", points: [[deterministic, bw_large.d, 1800], [randomised restarts, bw_large.d, 1380]]}
    paper_figure: Table 1
claims:
  - id: blocks-gain
    claim: On blocks world, restarts gain little on the deterministic search.
    stated: true
    runs: {label: randomised restarts}
    below: 2
    paper_variables: 6325
    paper_value: 1.3
    paper_note: our source for that figure is second-hand
  - id: blocks-gain-over-randomised
    claim: On blocks world, restarts gain little on the randomised search without them.
    explains: blocks-gain
    runs: {label: "randomised restarts"}
    against: {label: "randomised without restarts"}
    below: 2
  - id: blocks-unlucky-baseline
    claim: On blocks world, the randomised search beats the deterministic one even without restarts.
    explains: blocks-gain
    runs: {label: randomised without restarts}
    above: 1
