title: The readings of an ensemble's schedule
paper: "Ó Nualláin, de Rijke and van Benthem, Ensemble-Based Prediction of SAT Search Behaviour"
pilot: true
description: >-
  The paper does not say how cutoffs should grow once its restart schedule (its criterion 2) has ended.
  We try several rates of growth. We also try the best fixed cutoff that the map predicts, kept for few
  or for many restarts.
needs: [ensemble-map]
solvers:
  no restarts: &dpll {solver: lookahead, branching: cheap, polarity: random}
  schedule for 3.5:
    <<: *dpll
    restart: schedule
    restart_schedule: {advice: ensemble-map, take: restart_schedule, where: &easy {family: map, variables: 100, ratio: 3.5}}
    restart_growth: &growths [1.5, 4, 1000]
  cutoff for 3.5:
    <<: *dpll
    cutoff: {advice: ensemble-map, take: optimal_cutoff, where: *easy}
    grow_after: &holds [0, 5]
    restart_growth: [1.5, 1000]
  schedule for 4:
    <<: *dpll
    restart: schedule
    restart_schedule: {advice: ensemble-map, take: restart_schedule, where: &hard {family: map, variables: 100, ratio: 4}}
    restart_growth: *growths
  cutoff for 4:
    <<: *dpll
    cutoff: {advice: ensemble-map, take: optimal_cutoff, where: *hard}
    grow_after: *holds
    restart_growth: [1.5, 1000]
names:
  schedule for 3.5: &schedule "the schedule, then × {restart_growth}"
  schedule for 4: *schedule
  cutoff for 3.5: &cutoff "the best cutoff, held {grow_after} times, then × {restart_growth}"
  cutoff for 4: *cutoff
baseline: no restarts
first_seed: 1
limits: {time: 1min}
scales:
  quick:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 10, first_seed: 300000}]
  standard:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 80, first_seed: 300000}]
  paper:
    instances: [{generator: ksat, variables: 100, ratio: [3.5, 4], count: 2000, first_seed: 300000}]
figures:
  - name: time
    kind: relative-table
    where: {ratio: 3.5, label: [schedule for 3.5, cutoff for 3.5]}
    statistics: [mean-speed]
    caption: Every reading that we tried at ratio 3.5, in CPU time, against no restarts.
  - name: backtracks
    kind: relative-table
    cost: conflicts
    where: {ratio: 4, label: [schedule for 4, cutoff for 4]}
    statistics: [mean-speed]
    caption: Every reading that we tried at ratio 4, in backtracks, against no restarts.
