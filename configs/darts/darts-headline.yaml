title: Darts at 75 to 95 cliques
paper: "Dickerson and Sandholm, Throwing Darts"
idea: >-
  Before the search, throw some "darts": set variables at random until a conflict, and add a clause
  that forbids its cause. The paper finds that this makes MiniSat faster and far steadier at refuting
  graph colourings, if the graph has a moderate number of cliques that are too large to colour.
description: >-
  The paper's central claim, against its likeliest baseline: MiniSat 2.2's search, preprocessed, on
  the formula as written.
solvers:
  no darts: &plain {subsume: true, eliminate: true}
  250 darts: {<<: *plain, darts: 250}
shuffle: false
first_seed: 1
scales:
  quick:
    instances: [{generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [75, 85], count: 6, first_seed: 2000}]
    limits: {time: 10s}
  standard:
    instances: [{generator: coloring, cliques: [75, 80, 85, 90, 95], count: 10, first_seed: 2000}]
    grow: {by: instances, most: 40}
    limits: {time: 20min}
  paper:
    instances: [{generator: coloring, cliques: [75, 80, 85, 90, 95], count: 40, first_seed: 2000}]
    seeds: 40
    deterministic: [no darts]
    limits: {time: 1h}
figures:
  - name: headline
    kind: relative-table
    statistics: [mean-speed, paired-speed, pooled-variance]
    ratios: [conflicts]
    caption: The mean of the pairs' speeds lies above 1 even for equal solvers, since a lucky run counts for more than an unlucky one.
  - {name: scatter, kind: scatter, caption: Each graph's time with darts and without.}
  - name: chance
    kind: chance-table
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
    runs: {label: 250 darts}
    above: 1
    paper_value: 1.14
    paper_variables: 900
  - id: darts-mean-of-ratios
    claim: Averaging each pair's ratio, and not the times, shows a gain for 250 darts.
    explains: darts-speed
    statistic: paired-speed
    runs: {label: 250 darts}
    above: 1
    grows: false
