title: Darts at 70 to 95 cliques, with 9 colours
paper: "Dickerson and Sandholm, Throwing Darts"
idea: >-
  A "dart" sets variables at random until it meets a conflict, and adds a clause that forbids its cause.
  The paper throws some darts before the search. It finds that this makes MiniSat faster and far
  steadier at refuting graph colourings, if the graph has a moderate number of cliques that are too
  large to colour. Its text can mean 10 colours or 9, so we test both readings. Where the runs with 10
  colours decide a claim, their verdict counts.
description: >-
  This study tests the paper's central claims. The baseline is the one that the paper most likely used:
  MiniSat 2.2's preprocessing and search, on the unshuffled formula. Without darts, every run on a graph
  is the same, so the variance is that between graphs.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  250 darts: {<<: *plain, darts: 250}
shuffle: false
first_seed: 1
verify: sample
scales:
  quick:
    instances: [{generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [75, 85], count: 6, first_seed: 2000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, cliques: [70, 75, 80, 85, 90, 95], count: 10, first_seed: 2000}]
    grow: {by: instances, most: 40}
    limits: {time: 20min, wall: 48h}
  paper:
    instances: [{generator: coloring, cliques: [70, 75, 80, 85, 90, 95], count: 40, first_seed: 2000}]
    seeds: 40
    deterministic: [no darts]
    limits: {time: 1h}
figures:
  - name: headline
    kind: relative-table
    cost: ticks
    statistics: [mean-speed, paired-speed, pooled-variance]
    ratios: [ticks, cpu_seconds, propagations]
    caption: The mean of the pairs' speeds lies above 1 even for equal solvers, since a lucky run counts for more than an unlucky one.
  - {name: scatter, kind: scatter, cost: ticks, caption: Each graph's cost with darts and without.}
  - name: chance
    kind: chance-table
    cost: ticks
    points: 20
    window: 5
    instances: 40
    seeds: 40
    baseline_repeats: true
    gain: 1.14
    caption: >-
      A thousand simulated studies of the design of the paper's Figure 1, with our runs' noise and no
      effect: the speed over the best five neighbouring numbers of cliques. The paper's is 1.14.
claims:
  - id: darts-speed
    claim: At 75 to 95 cliques, 250 darts are faster than none.
    stated: true
    reading: in the 9-colour reading
    cost: ticks
    where: {cliques: {from: 75}}
    runs: {label: 250 darts}
    above: 1
    paper_value: 1.14
    paper_variables: 900
  - id: darts-variance
    claim: At 70 to 90 cliques, 250 darts lower the variance.
    stated: true
    reading: in the 9-colour reading
    statistic: pooled-variance
    cost: ticks
    where: {cliques: {to: 90}}
    runs: {label: 250 darts}
    below: 1
    paper_value: 0.08
    paper_variables: 900
  - id: darts-mean-of-ratios
    claim: Averaging each pair's ratio, and not the costs, shows a gain for 250 darts.
    explains: darts-speed
    statistic: paired-speed
    cost: ticks
    where: {cliques: {from: 75}}
    runs: {label: 250 darts}
    above: 1
    grows: false
  - id: darts-nine-tail
    claim: With 9 colours and no darts, the cost has no heavy tail over the graphs, and so a finite variance.
    explains: darts-variance
    statistic: tail-shape
    cost: ticks
    runs: {label: no darts, seed: 1}
    below: 0.5
    grows: false
