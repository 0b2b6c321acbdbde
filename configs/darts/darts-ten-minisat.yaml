title: Darts in the real MiniSat, with 10 colours
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The darts' clauses are written into the formula, and the minisat program solves it, so this needs
  no trust in our search. It counts no ticks, so the cost is its propagations. MiniSat preprocesses
  after these darts, which may hinder that. So two controls have no preprocessing, and a third throws
  the darts after satx has done MiniSat's preprocessing.
solvers:
  plain formula: &plain {solver: simplify, darts: 0, then: {solver: command, command: [minisat, "{instance}", "{model}"]}}
  250 darts: {<<: *plain, darts: 250}
  no preprocessing: &raw {solver: simplify, darts: 0, then: {solver: command, command: [minisat, -no-pre, "{instance}", "{model}"]}}
  250 darts and no preprocessing: {<<: *raw, darts: 250}
  250 darts after preprocessing: {<<: *raw, darts: 250, eliminate: true, subsume: true}
programs: [minisat]
shuffle: false
first_seed: 1
scales:
  quick:  # PySAT's copy of MiniSat's search needs no program. It has no preprocessor, so ours stands in.
    solvers:
      plain formula: &ours {solver: simplify, darts: 0, eliminate: true, subsume: true, darts_first: true, then: minisat22}
      250 darts: {<<: *ours, darts: 250}
      no preprocessing: &search {solver: simplify, darts: 0, then: minisat22}
      250 darts and no preprocessing: {<<: *search, darts: 250}
      250 darts after preprocessing: {<<: *search, darts: 250, eliminate: true, subsume: true}
    programs: []
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, at_most_one: false, cliques: 68, count: 6, first_seed: 12000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, colors: 10, at_most_one: false, cliques: 90, count: 12, first_seed: 12000}]
    limits: {time: 8h, wall: 240h}
  paper:
    instances: [{generator: coloring, colors: 10, at_most_one: false, cliques: [75, 80, 85, 90, 95], count: 40, first_seed: 12000}]
    limits: {time: 8h}
figures:
  - {name: minisat, kind: relative-table, cost: propagations, statistics: [mean-speed], ratios: [conflicts, cpu_seconds], caption: "Each against the plain formula with preprocessing, with the darts' own cost included."}
claims:
  - id: darts-speed-ten-minisat
    claim: With 10 colours, 250 darts save propagations in the real MiniSat.
    explains: darts-speed
    reading: in the real MiniSat's propagations, with 10 colours and darts before preprocessing
    cost: propagations
    runs: {label: 250 darts}
    above: 1
    paper_value: 1.14
    paper_variables: 1000
  - id: minisat-faster-unprocessed-ten
    claim: With 10 colours and no darts, the real MiniSat saves propagations if its preprocessor is off.
    explains: darts-speed
    cost: propagations
    runs: {label: no preprocessing}
    above: 1
  - id: darts-speed-unprocessed-ten
    claim: With 10 colours and its preprocessor off, 250 darts save the real MiniSat propagations.
    explains: darts-speed
    cost: propagations
    runs: {label: 250 darts and no preprocessing}
    against: {label: no preprocessing}
    above: 1
    paper_value: 1.14
  - id: darts-speed-after-ten
    claim: With 10 colours, 250 darts that come after preprocessing save the real MiniSat propagations.
    explains: darts-speed
    reading: in the real MiniSat's propagations, with 10 colours and darts after preprocessing
    cost: propagations
    runs: {label: 250 darts after preprocessing}
    above: 1
    paper_value: 1.14
