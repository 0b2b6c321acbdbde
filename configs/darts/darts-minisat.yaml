title: Darts in the real MiniSat, with 9 colours
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The darts' clauses are written into the formula, and the minisat program solves it, so this needs
  no trust in our search. It counts no ticks, so the cost is its propagations.
solvers:
  darts:
    solver: simplify
    darts: &counts [0, 250, 7500]
    then: {solver: command, command: [minisat, "{instance}", "{model}"]}
programs: [minisat]
names: {darts: "{darts} darts"}
shuffle: false
first_seed: 1
scales:
  quick:  # PySAT's copy of MiniSat's search needs no program.
    solvers: {darts: {solver: simplify, darts: *counts, then: minisat22}}
    programs: []
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6, first_seed: 8000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, cliques: 90, count: 12, first_seed: 8000}]
    grow: {by: instances, most: 48}
    limits: {time: 20min, wall: 48h}
  paper:
    instances: [{generator: coloring, cliques: [86, 90, 95], count: 40, first_seed: 8000}]
    limits: {time: 1h}
figures:
  - {name: minisat, kind: relative-table, cost: propagations, statistics: [mean-speed], ratios: [conflicts, cpu_seconds], caption: "Each against the plain formula, with the darts' own cost included."}
claims:
  - &speed
    id: darts-speed-minisat
    claim: In the real MiniSat, at 90 cliques and 9 colours, 250 darts save propagations.
    explains: darts-speed
    reading: in the real MiniSat's propagations, with 9 colours and darts before preprocessing
    cost: propagations
    runs: {darts: 250}
    above: 1
    paper_value: 1.14
  - <<: *speed
    id: darts-many-minisat
    claim: In the real MiniSat, at 90 cliques and 9 colours, 7,500 darts save propagations.
    explains: darts-many
    runs: {darts: 7500}
    paper_value: 1.38
