title: Darts × cliques, where the paper finds darts best
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Below the paper scale the graphs are smaller, so the darts' own time weighs more than it does in
  the paper. darts-headline judges 5,000 darts at the paper's size.
baseline: plain
first_seed: 1
scales:
  quick:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [76, 79, 82], count: 3}
    solvers:
      plain: {solver: cdcl}
      darts: {solver: cdcl, darts: [10, 50, 250, 1000, 2500]}
    seeds: 2
    limits: {time: 10s}
  standard:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [76, 78, 80, 82], count: 4}
    solvers:
      plain: {solver: cdcl}
      darts: {solver: cdcl, darts: [10, 50, 250, 1000, 2500, 5000, 10000]}
    seeds: 3
    limits: {time: 30s}
  paper:
    instances:
      - {generator: coloring, cliques: [86, 87, 88, 89, 90, 91, 92, 93, 94, 95], count: 20}
    solvers:
      plain: {solver: cdcl}
      darts:
        solver: cdcl
        darts: [1, 2, 5, 10, 25, 50, 75, 100, 250, 500, 750, 1000, 2500, 5000, 7500, 10000, 15000, 20000, 25000]
    seeds: 40
    limits: {time: 1h}
figures:
  - name: figure-3
    kind: grid
    x: darts
    y: cliques
    paper_figure: Figure 3
    caption: Mean and median speed relative to no darts.
  - name: figure-4
    kind: grid
    x: darts
    y: cliques
    statistics: [variance]
    paper_figure: Figure 4
    caption: Variance relative to no darts.
  - {name: speed-by-darts, kind: relative-speed, x: darts, caption: The same runs over all numbers of cliques.}
