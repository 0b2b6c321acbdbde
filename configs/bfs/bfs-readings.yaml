title: The other settings of best-first search
paper: "Bartók and Mann, Accelerating SAT Solving with Best-First Search"
pilot: true
description: >-
  Do other settings of best-first search gain on quasigroups? We change one option at a time, as the
  paper's authors did when they tuned it.
solvers:
  plain search: {solver: cdcl}
  best-first: &best {solver: bfs, unstarted: probe}
  split: {<<: *best, split_variables: [2, 4]}
  the limit grows from the first part on: {<<: *best, unstarted: first}
  a random split: {<<: *best, split: random}
  steps are decisions: {<<: *best, step: decisions}
  Luby restarts within a turn: {<<: *best, restart: luby}
  parts share clauses: {<<: *best, share: true, prune: true}
names: {split: "a split on {split_variables} variables"}
verify: sample
scales:
  quick:
    instances: [{generator: quasigroup, order: 28, holes: 0.42, count: 6, first_seed: 4000}]
    limits: {time: 5s}
  standard:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 20, first_seed: 4000}
    limits: {time: 1min}
  paper:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 50, first_seed: 4000}
    limits: {time: 1h}
figures:
  - {name: readings, kind: relative-table, statistics: [par2-speed], ratios: [conflicts], paper_figure: Section 5.1, caption: Every setting that we tried.}
