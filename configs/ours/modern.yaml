title: Do the ideas still help a modern solver?
description: >-
  The headline comparisons of darts, plateau restarts and best-first search, on the modern preset. Its
  reasoning about structure is off, since that refutes the colourings with no search.
solvers:
  modern: &modern
    preset: modern
    pigeonhole: false
    matching: false
    gauss: false
    lucky: false
    symmetry: false
    congruence: false
    bump_reasons_focused: false  # As in the stored runs.
  250 darts: {<<: *modern, darts: 250}
  plateau restarts: {<<: *modern, restart: plateau}
  best-first: {<<: *modern, solver: bfs, unstarted: probe}
baseline: modern
first_seed: 1
verify: sample
scales:
  quick:
    instances:
      - {generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6}
      - {generator: pipeline, stages: [4, 5, 6], address_bits: [2, 3], bits: 2}
      - {generator: quasigroup, order: 28, holes: 0.42, count: 6}
    limits: {time: 5s}
  standard:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: 80, count: 20}
      - {generator: pipeline, stages: [8, 9, 10, 11, 12, 13, 14, 15], address_bits: [4, 5], bits: 2}
      - {generator: quasigroup, order: 32, holes: 0.42, count: 20}
      - {generator: factoring, bits: 17, count: 15}
      - {generator: ksat, k: 7, variables: 80, ratio: 60, count: 15}
    limits: {time: 20s}
  paper:
    instances:
      - {generator: coloring, cliques: 90, count: 40}
      - {generator: pipeline, stages: [10, 12, 14, 16, 18], address_bits: 6, bits: 3, count: 4}
      - {generator: quasigroup, order: 37, holes: 0.44, count: 100}
      - {generator: factoring, bits: 22, count: 30}
      - {generator: ksat, k: 7, variables: 102, clauses: 6120, count: 30}
      - {benchmarks: restarts/*}
    seeds: 5
    limits: {time: 1h}
figures:
  - {name: by-family, kind: relative-speed, x: family, statistics: [par2-speed], caption: Speed relative to the modern preset alone.}
  - {name: table, kind: relative-table, by: [family], statistics: [par2-speed], ratios: [conflicts]}
claims:
  - id: modern-darts
    claim: Darts speed a modern solver up on colouring.
    where: {family: coloring}
    runs: {label: 250 darts}
    above: 1
    paper_variables: 900
  - id: modern-plateau
    claim: Plateau restarts speed a modern solver up on pipelines.
    where: {family: pipeline}
    runs: {label: plateau restarts}
    above: 1
  - id: modern-bfs
    claim: Best-first search speeds a modern solver up on that paper's three families (by PAR-2).
    statistic: par2-speed
    where: {family: [quasigroup, factoring, ksat]}
    runs: {label: best-first}
    above: 1
