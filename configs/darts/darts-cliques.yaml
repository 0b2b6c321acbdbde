title: Darts against the number of cliques
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Colouring instances, made unsatisfiable by planted cliques. Below the paper scale the graphs are
  smaller, with the cliques scaled to cover the same share of the edges; darts-headline has the
  paper's size.
solvers:
  plain: {solver: cdcl}
  darts: {solver: cdcl, darts: [10, 250, 500]}
baseline: plain
first_seed: 1
scales:
  quick:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [10, 40, 70, 90], count: 6}
    seeds: 3
    limits: {time: 10s}
  standard:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [5, 20, 40, 60, 70, 80, 90], count: 6}
    seeds: 4
    limits: {time: 30s}
  paper:
    instances:
      - generator: coloring
        cliques: [1, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105]
        count: 40
    seeds: 40
    limits: {time: 1h}
figures:
  - name: figure-1
    kind: relative-speed
    x: cliques
    paper_figure: Figure 1
    caption: Speed relative to no darts. Above 1, darts are faster.
  - name: figure-2
    kind: relative-variance
    x: cliques
    paper_figure: Figure 2
    caption: Variance from run to run on one graph, relative to no darts.
  - {name: cactus, kind: cactus}
  - {name: scatter, kind: scatter}
claims:
  - id: darts-harmless
    claim: Over all numbers of cliques, 250 darts never cost much time.
    runs: {darts: 250}
    above: 0.8
    paper_note: darts never hurt the run time much
    paper_variables: 900
