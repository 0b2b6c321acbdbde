title: Darts near 90 cliques, with 10 colours
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  This study takes the paper at its word: 10 colours and cliques of 11 vertices, which leave 900
  variables once MiniSat has preprocessed. The paper claims each of its gains at these numbers of
  cliques. A run takes minutes, so each graph has one run with each number of darts.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  darts: {<<: *plain, darts: [10, 250, 2500]}
names: {darts: "{darts} darts"}
shuffle: false
first_seed: 1
scales:
  quick:
    instances: [{generator: coloring, vertices: 60, edges: 300, colors: 6, at_most_one: false, cliques: 68, count: 6, first_seed: 10000}]
    limits: {time: 10s}
    verify: sample
  standard:
    instances: [{generator: coloring, colors: 10, at_most_one: false, cliques: [86, 90], count: 6, first_seed: 10000}]
    grow: {by: instances, most: 48}
    limits: {time: 8h, wall: 240h}
  paper:
    instances: [{generator: coloring, colors: 10, at_most_one: false, cliques: [70, 75, 80, 85, 90, 95], count: 40, first_seed: 10000}]
    seeds: 40
    deterministic: [no darts]
    limits: {time: 8h}
    verify: sample
figures:
  - name: speeds
    kind: relative-table
    cost: ticks
    statistics: [mean-speed, median-speed, pooled-variance]
    ratios: [ticks, cpu_seconds, propagations]
    caption: Each number of darts against none, with time and propagations beside the ticks.
  - {name: times, kind: summary-table, caption: "The run times, on the graphs that all four have."}
  - &survival {name: survival, kind: survival, cost: ticks, where: {darts: [0, 250, 2500]}, panels: [darts], same_y: true, caption: The share of graphs still unsolved. A heavy tail would be a straight line.}
  # The runs with 10 darts end after the first step, and would hold the figure above to its graphs.
  - {<<: *survival, name: survival-10-darts, where: {darts: [0, 10]}, caption: "The same for 10 darts, on the graphs that were run with them."}
  - name: figure-3
    kind: relative-speed
    x: darts
    names: {darts: ours}
    cost: ticks
    same_y: true
    reference:
      - &averaged {file: paper-values/figures-3-and-4-averaged.csv, x: darts, y: mean_speed, name: the paper}
      - {<<: *averaged, y: median_speed, panel: 2}
    paper_figure: Figure 3
    caption: Above 1, darts cost less.
  - {name: figure-4, kind: relative-variance, x: darts, names: {darts: ours}, cost: ticks, statistics: [pooled-variance], reference: {<<: *averaged, y: variance}, paper_figure: Figure 4, caption: "Below 1, darts make the cost steadier."}
claims:
  - id: darts-speed-ten
    claim: With 10 colours, 250 darts are faster than none.
    explains: darts-speed
    reading: in the 10-colour reading
    prevails: true
    cost: ticks
    runs: {darts: 250}
    above: 1
    paper_value: 1.14
    paper_variables: 1000
  - id: darts-variance-ten
    claim: With 10 colours, 250 darts lower the variance.
    explains: darts-variance
    reading: in the 10-colour reading
    prevails: true
    cost: ticks
    statistic: pooled-variance
    fewest_instances: 24
    runs: {darts: 250}
    below: 1
    paper_value: 0.08
    paper_variables: 1000
  - id: darts-2500-ten
    claim: With 10 colours, 2,500 darts are faster than none.
    explains: darts-many
    reading: with 10 colours and 2,500 darts, where the paper has 1.17
    cost: ticks
    runs: {darts: 2500}
    above: 1
    paper_value: 1.17
    paper_variables: 1000
  - id: darts-ten-tail
    claim: With 10 colours and no darts, the cost has no heavy tail over the graphs, and so a finite variance.
    explains: darts-variance
    statistic: tail-shape
    cost: ticks
    runs: {label: no darts}
    below: 0.5
  - id: darts-ten-unsteady
    claim: With 10 colours, 10 darts raise the variance, as the paper's heavy tail has them do.
    explains: darts-variance
    statistic: pooled-variance
    cost: ticks
    runs: {darts: 10}
    above: 1
    paper_value: 7.2
    grows: false
