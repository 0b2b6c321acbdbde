title: Why is best-first search no faster on quasigroups?
paper: "Bartók and Mann, Accelerating SAT Solving with Best-First Search"
description: >-
  Why does best-first search gain nothing on quasigroups? Most of their variables are false in a model,
  so a part that sets several of the split variables true seldom holds a model. The score does not know
  that. The control keeps the score, but puts such parts last. The instances are new ones.
solvers:
  plain search: {solver: cdcl}
  best-first: &best {solver: bfs, unstarted: probe}
  at most one true: {<<: *best, most_true: 1}
verify: sample
scales:
  quick:
    instances: [{generator: quasigroup, order: 28, holes: 0.42, count: 6, first_seed: 5000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: quasigroup, order: 37, holes: 0.44, count: 30, first_seed: 5000}]
    grow: {by: instances, most: 120}
    limits: {time: 1h, wall: 48h}
  paper:
    instances: [{generator: quasigroup, order: 37, holes: 0.44, count: 500, first_seed: 5000}]
    limits: {time: 1h}
figures:
  - {name: speeds, kind: relative-table, cost: propagations, statistics: [mean-speed, median-speed], ratios: [conflicts], caption: Against the plain search.}
  - name: all-false
    kind: summary-table
    cost: share_all_false
    where: {solver: bfs}
    columns: [solver, runs, mean]
    caption: The share of a run's conflicts in the one part of 64 that sets every split variable false.
claims:
  - id: bfs-searches-true-parts
    claim: Best-first search spends most of its conflicts in parts that set two or more split variables true.
    explains: bfs-quasigroup
    statistic: mean
    cost: share_two_true
    runs: {label: best-first}
    above: 0.5
    grows: false
  - id: bfs-models-all-false
    claim: It finds most of its models in the one part that sets them all false.
    explains: bfs-quasigroup
    statistic: mean
    cost: model_all_false
    runs: {label: best-first}
    above: 0.5
    grows: false
  - id: bfs-true-parts-cost
    claim: It is faster if the parts with two or more true come last.
    explains: bfs-quasigroup
    cost: propagations
    runs: {label: at most one true}
    against: {label: best-first}
    above: 1
