title: Do the ideas still help a modern solver?
description: >-
  The headline comparisons of darts, plateau restarts and best-first search, on the modern preset.
  pilot-best is the winner of bfs-readings.
solvers:
  modern: {preset: modern, pigeonhole: false}
  darts: {preset: modern, pigeonhole: false, darts: 250}
  plateau: {preset: modern, restart: plateau}
  bfs: {solver: bfs, preset: modern}
  pilot-best: {solver: bfs, preset: modern, step: slices}
baseline: modern
first_seed: 1
scales:
  quick:
    instances:
      - {generator: coloring, vertices: 60, edges: 300, colors: 6, cliques: 68, count: 6}
      - {generator: miter, bits: 6, count: 6}
      - {generator: quasigroup, order: 28, holes: 0.42, count: 6}
    limits: {time: 5s}
  standard:
    instances:
      - {generator: coloring, vertices: 75, edges: 520, colors: 7, cliques: 80, count: 20}
      - {generator: miter, bits: 7, count: 10}
      - {generator: quasigroup, order: 32, holes: 0.42, count: 20}
      - {generator: factoring, bits: 17, count: 15}
      - {generator: ksat, k: 7, variables: 80, ratio: 60, count: 15}
    limits: {time: 20s}
  paper:
    instances:
      - {generator: coloring, cliques: 90, count: 40}
      - {generator: miter, bits: 9, count: 20}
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
    claim: Darts speed a modern solver up on colouring (over 1.2 times).
    where: {family: coloring}
    runs: {label: darts}
    above: 1.2
    paper_variables: 900
  - id: modern-plateau
    claim: Plateau restarts speed a modern solver up on unsatisfiable circuits.
    where: {family: miter}
    runs: {label: plateau}
    above: 1
  - id: modern-bfs
    claim: Best-first search speeds a modern solver up on that paper's three families (by PAR-2).
    statistic: par2-speed
    where: {family: [quasigroup, factoring, ksat]}
    runs: {label: bfs}
    above: 1
  - id: modern-bfs-best-reading
    claim: Under the reading that did best in the pilot, best-first search speeds a modern solver up (by PAR-2).
    statistic: par2-speed
    where: {family: [quasigroup, factoring, ksat]}
    runs: {label: pilot-best}
    above: 1
