title: "Pilot: the readings of darts that the paper leaves open"
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Every combination of the open choices about a dart, on small graphs that no other study uses. With
  5,000 darts, only the choices that shape the clauses vary. darts-headline judges the fastest reading
  of each table on fresh graphs of the paper's size.
solvers:
  plain: {solver: cdcl}
  darts:
    solver: cdcl
    darts: 250
    dart_polarity: [random, saved, negative, positive]
    dart_clause: [uip, decisions]
    dart_bump: [true, false]
    dart_save_phases: [true, false]
    dart_deletable: [false, true]
  limit-unchanged: {solver: cdcl, darts: 250, dart_raises_limit: false}
  many:
    solver: cdcl
    darts: 5000
    dart_polarity: [random, saved, negative, positive]
    dart_clause: [uip, decisions]
    dart_deletable: [false, true]
baseline: plain
first_seed: 1
limits: {time: 30s}
scales:
  quick:
    instances:
      - {generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 4, first_seed: 1000}
  standard:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: 80, count: 24, first_seed: 1000}
  paper:
    instances:
      - {generator: coloring, cliques: 90, count: 40, first_seed: 1000}
    seeds: 5
    limits: {time: 1h}
figures:
  - name: readings
    kind: relative-table
    where: {darts: 250}
    statistics: [mean-speed]
    ratios: [conflicts]
    caption: Every reading tried, with 250 darts, against no darts.
  - name: readings-5000
    kind: relative-table
    where: {darts: 5000}
    statistics: [mean-speed]
    ratios: [conflicts]
    caption: Every reading tried, with 5,000 darts, against no darts. On graphs this small the darts' own time weighs heavily.
