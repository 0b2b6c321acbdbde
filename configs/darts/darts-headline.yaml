title: Darts at 75 to 95 cliques
paper: "Dickerson and Sandholm, Throwing Darts"
description: >-
  The paper's central claims, on graphs that the pilots did not see. The readings labelled pilot-best had
  the highest mean speed in the reference run of darts-readings, by margins within the noise. In
  darts-baselines, the default encoding and baseline favoured darts most.
solvers:
  plain: {solver: cdcl}
  darts: {solver: cdcl, darts: [250, 5000]}
  pilot-best: {solver: cdcl, darts: 250, dart_polarity: positive, dart_clause: decisions}
  pilot-best-5000: {solver: cdcl, darts: 5000, dart_clause: decisions}
baseline: plain
first_seed: 1
scales:
  quick:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: [70, 85], count: 4, first_seed: 100}
    seeds: 2
    limits: {time: 10s}
  standard:
    instances:
      - {generator: coloring, cliques: [75, 85, 95], count: 5}
    seeds: 2
    limits: {time: 3min}
  paper:
    instances:
      - {generator: coloring, cliques: [75, 80, 85, 90, 95], count: 40}
    seeds: 40
    limits: {time: 1h}
figures:
  - {name: headline, kind: relative-table, ratios: [conflicts], caption: Each variant against no darts.}
  - {name: scatter, kind: scatter}
claims:
  - id: darts-speed
    claim: At 75 to 95 cliques, 250 darts give a clear speed-up (over 1.2 times).
    runs: {label: darts, darts: 250}
    above: 1.2
    paper_note: a significant speed-up
    paper_variables: 900
  - id: darts-speed-best-reading
    claim: Under the reading that did best in the pilot, 250 darts give a clear speed-up.
    runs: {label: pilot-best}
    above: 1.2
    paper_note: a significant speed-up
    paper_variables: 900
  - id: darts-variance
    claim: At 75 to 95 cliques, 250 darts cut the variance about tenfold (to under 0.2).
    statistic: variance
    runs: {label: darts, darts: 250}
    below: 0.2
    paper_value: 0.1
    paper_variables: 900
  - id: darts-variance-best-reading
    claim: Under the reading that did best in the pilot, 250 darts cut the variance to under 0.2.
    statistic: variance
    runs: {label: pilot-best}
    below: 0.2
    paper_value: 0.1
    paper_variables: 900
  - id: darts-5000
    claim: 5,000 darts are faster than 250.
    runs: {label: darts, darts: 5000}
    against: {label: darts, darts: 250}
    above: 1
    paper_note: 5,000 to 7,500 are best
    paper_variables: 900
  - id: darts-5000-best-reading
    claim: Under the readings that did best in the pilot, 5,000 darts are faster than 250.
    runs: {label: pilot-best-5000}
    against: {label: pilot-best}
    above: 1
    paper_note: 5,000 to 7,500 are best
    paper_variables: 900
  - id: darts-5000-variance
    claim: 5,000 darts cut the variance over tenfold.
    statistic: variance
    runs: {label: darts, darts: 5000}
    below: 0.1
    paper_note: over an order of magnitude
    paper_variables: 900
  - id: darts-5000-variance-best-reading
    claim: Under the reading that did best in the pilot, 5,000 darts cut the variance over tenfold.
    statistic: variance
    runs: {label: pilot-best-5000}
    below: 0.1
    paper_note: over an order of magnitude
    paper_variables: 900
