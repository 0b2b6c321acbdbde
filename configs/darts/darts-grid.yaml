title: From 10 to 25,000 darts, at 86 to 95 cliques, with 9 colours
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  These are the numbers of cliques at which the paper finds that darts help most. The standard scale has
  graphs of the paper's size, but fewer points and graphs.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10, 250, 2500, 7500, 25000]}
names: {darts: "{darts} darts"}
shuffle: false
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: [60, 68], count: 4, first_seed: 4000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, cliques: [86, 89, 92, 95], count: 6, first_seed: 4000}]
    grow: {by: instances, most: 24}
    limits: {time: 20min, wall: 48h}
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
    same_y: true
    ylim: [null, 1.7]
    reference:
      - &averaged {file: paper-values/figures-3-and-4-averaged.csv, x: darts, y: mean_speed, name: the paper}
      - {<<: *averaged, y: median_speed, panel: 2}
    paper_figure: Figure 3
    caption: Over all the numbers of cliques. Above 1, darts take less time.
  - &by-cliques
    name: figure-3-mean
    kind: relative-speed
    x: darts
    names: {darts: ours}
    statistics: [mean-speed]
    panels: [cliques]
    same_y: true
    ylabel: mean speed against no darts
    reference: &values {file: paper-values/figures-3-and-4.csv, x: darts, y: mean_speed, series: cliques, by_title: true, name: the paper}
    paper_figure: Figure 3, top
    caption: The mean speed at each number of cliques.
  - <<: *by-cliques
    name: figure-3-median
    statistics: [median-speed]
    ylabel: median speed against no darts
    reference: {<<: *values, y: median_speed}
    paper_figure: Figure 3, bottom
    caption: The median speed at each number of cliques.
  - name: figure-4
    kind: relative-variance
    x: darts
    names: {darts: ours}
    statistics: [pooled-variance]
    reference: {<<: *averaged, y: variance}
    paper_figure: Figure 4
    caption: Over all the numbers of cliques. Below 1, darts make the time steadier.
claims:
  - id: darts-many
    claim: At 86 to 95 cliques, 7,500 darts are faster than none.
    stated: true
    reading: in the 9-colour reading
    cost: ticks
    runs: {darts: 7500}
    above: 1
    paper_value: 1.38
    paper_variables: 900
  - id: darts-2500
    claim: At 86 to 95 cliques, 2,500 darts are faster than none.
    explains: darts-many
    reading: with 9 colours and 2,500 darts, where the paper has 1.17
    cost: ticks
    runs: {darts: 2500}
    above: 1
    paper_value: 1.17
  - id: darts-too-many
    claim: At 86 to 95 cliques, 25,000 darts are slower than none.
    stated: true
    reading: in the 9-colour reading
    cost: ticks
    runs: {darts: 25000}
    below: 1
    paper_value: 0.49
    paper_variables: 900
  - id: darts-many-variance
    claim: At 86 to 95 cliques, 7,500 darts lower the variance.
    stated: true
    reading: in the 9-colour reading
    statistic: pooled-variance
    cost: ticks
    runs: {darts: 7500}
    below: 1
    paper_value: 0.06
    paper_variables: 900
