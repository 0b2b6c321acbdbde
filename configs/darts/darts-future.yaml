title: "The paper's future work: darts during the search, or in place of it"
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The paper proposes to throw darts during the search, or to use darts with no search at all. It has no
  results for either.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  a dart at each restart: {<<: *plain, darts_per_restart: 1, dart_deletable: true}
  a dart from every 100th node: {<<: *plain, dart_node_interval: 100, dart_deletable: true}
  darts alone: {<<: *plain, darts_alone: true, dart_deletable: true}
shuffle: false
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6, first_seed: 7000}]
    limits: {time: 2s}
  standard:
    instances: [{generator: coloring, cliques: 90, count: 12, first_seed: 7000}]
    limits: {time: 90s}
  paper:
    instances: [{generator: coloring, cliques: 90, count: 40, first_seed: 7000}]
    seeds: 10
    limits: {time: 1h}
figures:
  - {name: future, kind: relative-table, statistics: [par2-speed], ratios: [conflicts], caption: Each solver against the plain search.}
claims:
  - id: darts-at-restarts
    claim: A dart at each restart gives a gain.
    statistic: par2-speed
    runs: {label: "a dart at each restart"}
    above: 1
  - id: darts-at-nodes
    claim: Darts from the tree's nodes give a gain.
    statistic: par2-speed
    runs: {label: "a dart from every 100th node"}
    above: 1
  - id: darts-alone
    claim: Darts alone are faster than the search.
    statistic: par2-speed
    runs: {label: "darts alone"}
    above: 1
