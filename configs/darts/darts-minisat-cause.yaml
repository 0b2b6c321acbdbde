title: Do darts help the real MiniSat only by hindering its preprocessor?
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Darts that are written into a colouring keep MiniSat from eliminating most of the variables that it otherwise
  would. So a gain may come from the darts' clauses, or from having less preprocessing. This control switches
  the preprocessor off, on the first graphs of darts-minisat.
solvers:
  plain formula: &plain {solver: simplify, darts: 0, then: {solver: command, command: [minisat, "{instance}", "{model}"]}}
  250 darts: {<<: *plain, darts: 250}
  no preprocessing: &raw {solver: simplify, darts: 0, then: {solver: command, command: [minisat, -no-pre, "{instance}", "{model}"]}}
  250 darts and no preprocessing: {<<: *raw, darts: 250}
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
    programs: []
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6, first_seed: 8000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, cliques: 90, count: 12, first_seed: 8000}]
    limits: {time: 20min, wall: 48h}
  paper:
    instances: [{generator: coloring, cliques: [86, 90, 95], count: 40, first_seed: 8000}]
    limits: {time: 1h}
figures:
  - {name: minisat, kind: relative-table, cost: propagations, statistics: [mean-speed], ratios: [conflicts, cpu_seconds], caption: "Each against the plain formula with preprocessing, with the darts' own cost included."}
claims:
  - id: minisat-faster-unprocessed
    claim: Without darts, the real MiniSat saves propagations on these graphs if its preprocessor is off.
    explains: darts-speed
    cost: propagations
    runs: {label: no preprocessing}
    above: 1
  - id: darts-speed-unprocessed
    claim: With its preprocessor off, 250 darts save the real MiniSat propagations.
    explains: darts-speed
    cost: propagations
    runs: {label: 250 darts and no preprocessing}
    against: {label: no preprocessing}
    above: 1
