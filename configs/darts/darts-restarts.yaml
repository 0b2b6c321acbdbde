title: What does a dart at each restart change?
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Besides its clause, a dart raises the scores of its variables (its bumps) and saves its random values
  as their phases. This study throws a dart at each restart, as darts-future does but on other graphs,
  and switches off each of those two effects in turn.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  a dart at each restart: &darts {<<: *plain, darts_per_restart: 1, dart_deletable: true}
  without its phases: {<<: *darts, dart_save_phases: false}
  without its bumps: {<<: *darts, dart_bump: false}
shuffle: false
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6, first_seed: 7500}]
    limits: {time: 2s}
  standard:
    instances: [{generator: coloring, cliques: 90, count: 10, first_seed: 7500}]
    limits: {time: 90s}
  paper:
    instances: [{generator: coloring, cliques: 90, count: 40, first_seed: 7500}]
    seeds: 10
    limits: {time: 1h}
figures:
  - {name: parts, kind: relative-table, statistics: [par2-speed], ratios: [conflicts], caption: Each solver against the plain search.}
claims:
  - id: darts-restart-phases
    claim: A dart at each restart is faster with its phases than without.
    statistic: par2-speed
    runs: {label: a dart at each restart}
    against: {label: without its phases}
    above: 1
  - id: darts-restart-bumps
    claim: A dart at each restart is faster with its bumps than without.
    statistic: par2-speed
    runs: {label: a dart at each restart}
    against: {label: without its bumps}
    above: 1
