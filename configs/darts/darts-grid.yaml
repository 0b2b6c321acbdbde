title: From 10 to 25,000 darts, at 86 to 95 cliques
paper: "Dickerson and Sandholm, Throwing Darts"
description: Where the paper finds darts best. The standard scale has its size, with fewer points and graphs.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10, 250, 2500, 7500, 25000]}
names: {darts: "{darts} darts"}
shuffle: false
first_seed: 1
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: [60, 68], count: 4, first_seed: 4000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, cliques: [86, 89, 92, 95], count: 6, first_seed: 4000}]
    grow: {by: instances, most: 24}
    limits: {time: 20min}
  paper:
    instances: [{generator: coloring, cliques: [86, 87, 88, 89, 90, 91, 92, 93, 94, 95], count: 20, first_seed: 4000}]
    solvers:
      no darts: *plain
      darts: {<<: *plain, darts: [5, 10, 20, 30, 40, 50, 75, 100, 150, 250, 500, 1000, 2000, 2500, 5000, 7500, 10000, 15000, 25000]}
    seeds: 40
    deterministic: [no darts]
    limits: {time: 1h}
figures:
  - name: figure-3
    kind: relative-speed
    x: darts
    names: {darts: ours}
    reference:
      - &values {file: paper-values/figures-3-and-4.csv, x: darts, y: mean_speed, name: "the paper, at each number of cliques"}
      - {<<: *values, y: median_speed, panel: 2}
    paper_figure: Figure 3
    caption: Above 1, darts are faster.
  - name: figure-4
    kind: relative-variance
    x: darts
    statistics: [pooled-variance]
    names: {darts: ours}
    reference: {<<: *values, y: variance}
    paper_figure: Figure 4
    caption: Below 1, darts make the time steadier.
  - {name: by-cliques, kind: grid, x: darts, y: cliques, statistics: [mean-speed, pooled-variance], caption: "The same runs against no darts, by number of cliques."}
claims:
  - id: darts-many
    claim: At 86 to 95 cliques, 7,500 darts are faster than none.
    stated: true
    runs: {darts: 7500}
    above: 1
    paper_value: 1.38
    paper_variables: 900
  - id: darts-too-many
    claim: At 86 to 95 cliques, 25,000 darts are slower than none.
    stated: true
    runs: {darts: 25000}
    below: 1
    paper_value: 0.49
    paper_variables: 900
  - id: darts-many-variance
    claim: At 86 to 95 cliques, 7,500 darts lower the variance.
    stated: true
    statistic: pooled-variance
    runs: {darts: 7500}
    below: 1
    paper_value: 0.06
    paper_variables: 900
