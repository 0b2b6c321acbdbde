title: What a dart leaves behind, and the paper's open choices
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The paper leaves several details of a dart open. We change one of them at a time, with 250 darts and
  with 7,500. Like any conflict, a dart leaves a clause, raises the scores (activities) of its
  variables, and saves their values.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  250 darts: &few {<<: *plain, darts: 250}
  250 with activities but no clauses: {<<: *few, dart_clause: none}
  250 with clauses but no activities: {<<: *few, dart_bump: false, dart_save_phases: false}
  250 with saved values: {<<: *few, dart_polarity: saved}
  250 that keep the whole path: {<<: *few, dart_clause: path}
  250 fully minimised: {<<: *few, dart_minimal: true}
  250 before preprocessing: {<<: *few, darts_first: true}
  7500 darts: &many {<<: *plain, darts: 7500}
  7500 as ordinary learnt clauses: {<<: *many, dart_deletable: true, dart_raises_limit: false}
  7500 with activities but no clauses: {<<: *many, dart_clause: none}
shuffle: false
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6, first_seed: 6000}]
    limits: {time: 2s}
  standard:
    instances: [{generator: coloring, cliques: 90, count: 16, first_seed: 6000}]
    limits: {time: 20min}
  paper:
    instances: [{generator: coloring, cliques: 90, count: 40, first_seed: 6000}]
    seeds: 10
    limits: {time: 1h}
figures:
  - {name: readings, kind: relative-table, statistics: [mean-speed, pooled-variance], ratios: [conflicts], caption: "Every reading that we tried. Among so many intervals, one may exclude 1 by chance."}
claims:
  - id: darts-activities-alone
    claim: The activities of 250 darts, without their clauses, give a gain.
    explains: darts-speed
    runs: {label: "250 with activities but no clauses"}
    above: 1
  - id: darts-clauses-alone
    claim: The clauses of 250 darts, without their activities, give a gain.
    explains: darts-speed
    runs: {label: "250 with clauses but no activities"}
    above: 1
  - id: darts-before-preprocessing
    claim: Before preprocessing, 250 darts give a gain.
    explains: darts-speed
    runs: {label: "250 before preprocessing"}
    above: 1
  - id: darts-many-clauses-cost
    claim: 7,500 darts are faster if their clauses are thrown away.
    explains: darts-many
    runs: {label: "7500 with activities but no clauses"}
    against: {label: "7500 darts"}
    above: 1
  - id: darts-many-as-learnt
    claim: As ordinary learnt clauses, which can be deleted, 7,500 darts give a gain.
    explains: darts-many
    runs: {label: "7500 as ordinary learnt clauses"}
    above: 1
  - id: darts-many-as-learnt-variance
    claim: As ordinary learnt clauses, 7,500 darts lower the variance.
    explains: darts-many-variance
    statistic: pooled-variance
    fewest_instances: 24
    runs: {label: "7500 as ordinary learnt clauses"}
    below: 1
