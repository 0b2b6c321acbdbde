title: The readings of the randomised constraint solver
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
pilot: true
description: >-
  The paper gives neither its model's propagation and symmetry breaking nor the order of values. Each
  reading compares a cutoff of 64 with one of 4, on 10 teams.
solvers:
  cutoff 4: &readings
    solver: csp
    cutoff: 4
    complete: false
    propagation: [matching, counting]
    value_order: [random, first]
  cutoff 64: {<<: *readings, cutoff: 64}
names: {cutoff 64: "{propagation}, {value_order} value"}
baseline: cutoff 4
instances: [{generator: round-robin, teams: 10, fix_first_week: [true, false]}]
first_seed: 100000
limits: {conflicts: 100000, time: 1min}
scales:
  quick: {seeds: 10}
  standard: {seeds: 100}
  paper: {seeds: 10000}
figures:
  - name: readings
    kind: relative-table
    cost: conflicts
    where: {label: cutoff 64}
    by: [fix_first_week]
    statistics: [mean-speed]
    caption: Every reading that we tried. The speed is in backtracks, against a cutoff of 4 under the same reading.
