title: A map of random 3-SAT
paper: "Ó Nualláin, de Rijke and van Benthem, Ensemble-Based Prediction of SAT Search Behaviour"
idea: >-
  Measure how a solver's cost is spread over many random instances, and treat a new instance as one more
  draw, to predict its cost and when to restart. The paper reports no results, so every test here is ours.
description: >-
  The map is a table of the backtracks that a solver without clause learning needs on random 3-SAT, with
  a cell for each size and ratio of clauses to variables. We test its predictions on unseen instances
  that lie between its cells. The paper leaves this test to later work.
solvers:
  dpll: {solver: lookahead, branching: cheap, polarity: random}
limits: {time: 1min}
scales:
  quick:
    instances:
      - {generator: ksat, family: map, variables: [50, 75, 100], ratio: [3, 3.5, 4, 4.15, 4.3, 4.6, 5, 6], count: 40}
      - {generator: ksat, family: unseen, variables: [60, 90], ratio: [3.9, 4.2, 4.4, 4.8], count: 30, first_seed: 100000}
  standard:
    instances:
      - generator: ksat
        family: map
        variables: [20, 50, 75, 100, 125, 150]
        ratio: [2, 3, 3.5, 3.8, 4, 4.15, 4.3, 4.45, 4.6, 5, 6, 8]
        count: 100
      - {generator: ksat, family: unseen, variables: [60, 90, 140], ratio: [3.9, 4.1, 4.25, 4.4, 4.8], count: 60, first_seed: 100000}
  paper:
    instances:
      - generator: ksat
        family: map
        variables: [20, 50, 75, 100, 125, 150, 200, 250]
        ratio: [2, 3, 3.5, 3.8, 4, 4.15, 4.3, 4.45, 4.6, 5, 6, 8]
        count: 2000
      - {generator: ksat, family: unseen, variables: [60, 140, 225], ratio: [3.9, 4.1, 4.25, 4.4, 4.8], count: 1000, first_seed: 100000}
    limits: {time: 1h}
figures:
  - {name: phase-transition, kind: phase-transition, where: {family: map}, caption: "The chance of SAT, and the median backtracks of each answer."}
  - {name: distributions, kind: cumulative, cost: conflicts, where: {family: map, variables: 100, ratio: 4.3}, panels: [answer], caption: One cell's cost distributions.}
  - {name: calibration, kind: calibration, fit: {family: map}, test: {family: unseen}}
claims:
  - id: ensemble-sat-phase
    claim: Well below the transition, nearly all instances are satisfiable.
    statistic: sat-share
    runs: {family: map, variables: {from: 50}, ratio: {to: 3.5}}
    above: 0.95
  - id: ensemble-unsat-phase
    claim: Well above the transition, nearly no instance is satisfiable.
    statistic: sat-share
    runs: {family: map, variables: {from: 50}, ratio: {from: 5}}
    below: 0.05
  - id: ensemble-predicts-sat
    claim: The map predicts whether an unseen instance is satisfiable.
    statistic: brier-skill
    cost: conflicts
    runs: {family: unseen}
    against: {family: map}
    above: 0
    paper_note: proposed, not tested
  - id: ensemble-predicts-cost
    claim: The map's 10% to 90% range of cost holds about 80% of unseen runs.
    statistic: coverage
    cost: conflicts
    runs: {family: unseen}
    against: {family: map}
    above: 0.7
    below: 0.9
    paper_note: proposed, not tested
