title: Darts against the number of cliques
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Colouring instances, made unsatisfiable by planted cliques, over the paper's whole range. The
  standard scale has its 900 variables, with fewer points and graphs. The baseline repeats itself
  exactly, so the variance is over graphs.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10, 250, 500]}
names: {darts: "{darts} darts"}
shuffle: false
first_seed: 1
scales:
  quick:
    instances: [{generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [10, 40, 70, 90], count: 6, first_seed: 3000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, cliques: [5, 20, 40, 60, 70, 80, 90, 100], count: 6, first_seed: 3000}]
    grow: {by: instances, most: 24}
    limits: {time: 20min}
  paper:
    instances:
      - generator: coloring
        cliques: [1, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105]
        count: 40
        first_seed: 3000
    seeds: 40
    deterministic: [no darts]
    limits: {time: 1h}
figures:
  - name: figure-1
    kind: relative-speed
    x: cliques
    xscale: linear
    statistics: [mean-speed]
    width: two-column
    reference: {file: paper-values/figure-1.csv, x: cliques, y: mean_speed, series: darts, name: "the paper, {} darts"}
    paper_figure: Figure 1
    caption: Above 1, darts are faster. The paper's legend has 256, 512 and 1,024 darts, and its caption 10, 250 and 500.
  - name: figure-2
    kind: relative-variance
    x: cliques
    xscale: linear
    statistics: [pooled-variance]
    width: two-column
    reference: {file: paper-values/figure-2.csv, x: cliques, y: variance, series: darts, name: "the paper, {} darts"}
    paper_figure: Figure 2
    caption: Below 1, darts make the time steadier.
claims:
  - id: darts-variance
    claim: At 70 to 90 cliques, 250 darts lower the variance.
    stated: true
    statistic: pooled-variance
    where: {cliques: {from: 70, to: 90}}
    runs: {darts: 250}
    below: 1
    paper_value: 0.08
    paper_variables: 900
  - id: darts-harmless
    claim: At up to 60 cliques, 250 darts cost little.
    stated: true
    where: {cliques: {to: 60}}
    runs: {darts: 250}
    above: 0.8
    paper_value: 0.99
    paper_variables: 900
