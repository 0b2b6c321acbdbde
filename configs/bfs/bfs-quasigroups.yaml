title: Best-first search on more quasigroups
paper: "Bartók and Mann, Accelerating SAT Solving with Best-First Search"
description: >-
  The quasigroups of the study bfs-families, each with a run of the plain search. The runs were made on
  different days, so we compare propagations and not times. Where both searches were timed together, a
  propagation takes best-first search a fifth less time, so its speed in time is about 1.25 times the
  speed shown here.
solvers:
  plain search: {solver: cdcl}
  best-first: &bfs {solver: bfs, unstarted: probe}
  retuned weights:  # The winner of configs/examples/tune-bfs-weights.yaml, on other and smaller instances.
    <<: *bfs
    weight_depth: 9
    weight_max_depth: -1
    weight_mean_depth: -163
    weight_learnt_length: -165
    weight_level: -196
    weight_max_level: 316
    weight_steps: -87
verify: sample
scales:
  quick:
    instances: [{generator: quasigroup, order: 28, holes: 0.42, count: 8}]
    limits: {time: 10s}
  standard:
    instances: [{generator: quasigroup, order: 37, holes: 0.44, count: 160, first_seed: 2000}]
    limits: {time: 1h, wall: 48h}
  paper:
    instances: [{generator: quasigroup, order: 37, holes: 0.44, count: 1000, first_seed: 2000}]
    limits: {time: 1h}
figures:
  - {name: speeds, kind: relative-table, cost: propagations, statistics: [mean-speed, median-speed, pooled-variance], ratios: [conflicts], caption: Against the plain search.}
claims:
  - id: bfs-quasigroup
    claim: Best-first search costs less on average on quasigroups.
    stated: true
    reading: in propagations
    cost: propagations
    runs: {label: best-first}
    above: 1
    paper_variables: 4500
    paper_value: 1.55
  - id: bfs-variance-quasigroup
    claim: On quasigroups, best-first search lowers the variance.
    explains: bfs-variance
    reading: on quasigroups, in propagations
    statistic: pooled-variance
    cost: propagations
    runs: {label: best-first}
    below: 1
  - id: bfs-quasigroup-retuned
    claim: With weights that are tuned on smaller quasigroups, best-first search costs less on average.
    explains: bfs-quasigroup
    reading: with retuned weights, in propagations
    cost: propagations
    runs: {label: retuned weights}
    above: 1
