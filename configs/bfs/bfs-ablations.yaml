title: Best-first search, one change at a time
paper: "Bartók and Mann, Accelerating SAT Solving with Best-First Search"
description: No restarts, a random split, other values of k, and sharing between the parts.
solvers:
  plain: {solver: cdcl}
  bfs: {solver: bfs, split_variables: [2, 4, 6, 8]}
  no restarts: {solver: bfs, resume: true}
  random split: {solver: bfs, split: random}
  sharing: {solver: bfs, share: true, prune: true}
baseline: plain
scales:
  quick:
    instances:
      - {generator: quasigroup, order: 28, holes: 0.42, count: 6, first_seed: 500}
      - {generator: ksat, k: 7, variables: 60, ratio: 60, count: 6, first_seed: 500}
    limits: {time: 5s}
  standard:
    instances:
      - {generator: quasigroup, order: 32, holes: 0.42, count: 20, first_seed: 500}
      - {generator: ksat, k: 7, variables: 75, ratio: 60, count: 20, first_seed: 500}
    limits: {time: 20s}
  paper:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 100, first_seed: 500}
      - {generator: factoring, bits: 22, count: 30, first_seed: 500}
      - {generator: ksat, k: 7, variables: 102, clauses: 6120, count: 30, first_seed: 500}
    limits: {time: 1h}
figures:
  - {name: ablations, kind: relative-table, by: [family], statistics: [mean-speed, median-speed], paper_figure: Section 5.1}
  - {name: by-k, kind: relative-speed, x: split_variables, where: {label: bfs}, panels: [family], statistics: [mean-speed]}
claims:
  - id: bfs-needs-restarts
    claim: Without restarts, best-first search gains next to nothing on quasigroups (under 1.2 times).
    where: {family: quasigroup}
    runs: {label: no restarts}
    below: 1.2
    paper_note: no improvement at all
    paper_variables: 4500
  - id: bfs-frequent-split
    claim: Splitting on frequent variables beats splitting at random.
    runs: {label: bfs, split_variables: 6}
    against: {label: random split}
    above: 1
