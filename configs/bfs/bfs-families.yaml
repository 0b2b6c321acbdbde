title: Best-first search on its three families
paper: "Bartók and Mann, Accelerating SAT Solving with Best-First Search"
description: >-
  The paper's settings against the plain solver. The standard and paper scales have the paper's
  sizes. pilot-best had the highest PAR-2 speed in the reference run of bfs-readings.
solvers:
  plain: {solver: cdcl}
  bfs: {solver: bfs}
  pilot-best: {solver: bfs, step: slices}
baseline: plain
scales:
  quick:
    instances:
      - {generator: quasigroup, order: 30, holes: 0.42, count: 10}
      - {generator: factoring, bits: 16, count: 10}
      - {generator: ksat, k: 7, variables: 65, ratio: 60, keep: sat, count: 10}
    limits: {time: 10s}
  standard:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 30}
      - {generator: factoring, bits: 22, count: 10}
      - {generator: ksat, k: 7, variables: 102, clauses: 6120, count: 30}
    limits: {time: 3min}
  paper:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 100}
      - {generator: factoring, bits: 22, count: 30}
      - {generator: ksat, k: 7, variables: 102, clauses: 6120, keep: sat, count: 30}
    seeds: 5
    limits: {time: 1h}
figures:
  - name: figures-2-to-4
    kind: buckets
    panels: [family]
    paper_figure: Figures 2 to 4
    caption: Run times, in doubling buckets.
  - {name: cumulative, kind: cumulative, panels: [family], caption: The same run times as cumulative curves.}
  - {name: means, kind: summary-table, by: [family], caption: Means and variances of the run time.}
  - name: speed
    kind: relative-table
    by: [family]
    statistics: [mean-speed, par2-speed, pooled-variance]
    caption: Best-first search against the plain solver.
claims:
  - id: bfs-quasigroup
    claim: Best-first search takes less mean time on quasigroups.
    where: {family: quasigroup}
    runs: {label: bfs}
    above: 1
    paper_value: 1.55
    paper_variables: 4500
  - id: bfs-factoring
    claim: Best-first search takes less mean time on factoring.
    where: {family: factoring}
    runs: {label: bfs}
    above: 1
    paper_value: 1.67
    paper_variables: 1500
  - id: bfs-random
    claim: Best-first search takes less mean time on random 7-SAT.
    where: {family: ksat}
    runs: {label: bfs}
    above: 1
    paper_value: 1.74
    paper_variables: 102
  - id: bfs-best-reading
    claim: Over the three families, the reading that did best in the pilot is faster (by PAR-2).
    statistic: par2-speed
    runs: {label: pilot-best}
    above: 1
    paper_note: 1.55 to 1.74 times, by family
  - id: bfs-variance
    claim: Best-first search lowers the variance on random 7-SAT.
    statistic: pooled-variance
    where: {family: ksat}
    runs: {label: bfs}
    below: 1
    paper_note: a shorter tail
    paper_variables: 102
