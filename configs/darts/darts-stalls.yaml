title: "The paper's future work: new darts when the search stops improving"
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The search stalls when the mean LBD of 1,000 conflicts is no lower than that of the 1,000 before. It then
  restarts, and throws 10 darts. About every second period stalls, so the control throws them once in 2,000
  conflicts, whatever the search does. The quick scale's periods are 20 times shorter.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts at each stall: &stalls {<<: *plain, darts_per_stall: 10, dart_deletable: true}
  darts on a schedule: {<<: *stalls, dart_stall_period: 2000, dart_stall_gain: 1}
shuffle: false
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6, first_seed: 7700}]
    limits: {time: 2s}
    solvers:  # These searches end within one period of the usual length.
      no darts: *plain
      darts at each stall: {<<: *stalls, dart_stall_period: 50}
      darts on a schedule: {<<: *stalls, dart_stall_period: 100, dart_stall_gain: 1}
  standard:
    instances: [{generator: coloring, cliques: 90, count: 12, first_seed: 7700}]
    limits: {time: 90s}
  paper:
    instances: [{generator: coloring, colors: 10, at_most_one: false, cliques: 90, count: 40, first_seed: 7700}]
    seeds: 10
    limits: {time: 4h}
figures:
  - {name: stalls, kind: relative-table, statistics: [par2-speed], ratios: [conflicts, propagations], caption: Each solver against the plain search.}
claims:
  - id: darts-at-stalls
    claim: New darts at each stall give a gain.
    statistic: par2-speed
    runs: {label: darts at each stall}
    above: 1
    paper_note: proposed, not tested
  - id: darts-stalls-matter
    claim: Darts gain more at stalls than on a schedule.
    statistic: par2-speed
    runs: {label: darts at each stall}
    against: {label: darts on a schedule}
    above: 1
