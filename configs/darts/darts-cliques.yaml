title: Darts against the number of cliques, with 9 colours
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  Graph colourings that planted cliques make unsatisfiable, over the paper's whole range of cliques. The
  standard scale has the paper's 900 variables, but fewer points and graphs. Without darts, every run on
  a graph is the same, so the variance is that between graphs.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10, 250, 500]}
names: {darts: "{darts} darts"}
shuffle: false
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [10, 40, 70, 90], count: 6, first_seed: 3000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, cliques: [5, 20, 40, 60, 70, 80, 90, 100], count: 6, first_seed: 3000}]
    grow: {by: instances, most: 24}
    limits: {time: 20min, wall: 48h}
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
    cost: ticks
    statistics: [mean-speed]
    panels: [darts]
    same_y: true
    ylabel: mean speed against no darts
    reference:
      - &values {file: paper-values/figure-1.csv, x: cliques, y: mean_speed, series: beside, by_title: true, where: {darts: [256, 512]}, name: the paper}
      - {<<: *values, where: {darts: 1024}, name: "the paper's third curve"}
    paper_figure: Figure 1
    caption: Above 1, darts cost less. We follow the paper's legend, which has 256, 512 and 1,024 darts. Its caption has 10, 250 and 500.
  - name: figure-2
    kind: relative-variance
    x: cliques
    xscale: linear
    cost: ticks
    statistics: [pooled-variance]
    panels: [darts]
    same_y: true
    ylabel: variance against no darts
    reference: {file: paper-values/figure-2.csv, x: cliques, y: variance, series: darts, by_title: true, name: the paper}
    paper_figure: Figure 2
    caption: Below 1, darts make the cost steadier. Each of our points rests on few graphs, so the claim is judged on those of darts-headline.
claims:
  - id: darts-harmless
    claim: At up to 60 cliques, 250 darts cost little.
    stated: true
    reading: in the 9-colour reading
    cost: ticks
    where: {cliques: {to: 60}}
    runs: {darts: 250}
    above: 0.8
    paper_value: 0.99
    paper_variables: 900
  - &range
    id: darts-harmless-few
    claim: At 5 to 40 cliques, 250 darts cost little.
    explains: darts-harmless
    reading: with 9 colours and only 5 to 40 cliques
    cost: ticks
    where: {cliques: {to: 40}}
    runs: {darts: 250}
    above: 0.8
    paper_value: 0.96
  - <<: *range
    id: darts-harmless-more
    claim: At 45 to 60 cliques, 250 darts cost little.
    reading: with 9 colours and only 45 to 60 cliques
    where: {cliques: {from: 45, to: 60}}
    paper_value: 1.06
