title: Is it the choice of part?
paper: "Bartók and Mann, Accelerating SAT Solving with Best-First Search"
description: >-
  Best-first search does three things at once: it splits the formula, it restarts at other moments than
  the plain search, and it chooses parts by their score. These controls drop the score and keep one of
  the other two, to show where a gain comes from.
solvers:
  plain search: {solver: cdcl}
  best-first: &best {solver: bfs, unstarted: probe}
  plain search with the same restarts: {solver: cdcl, restart: geometric, restart_interval: 110, restart_growth: 1.1}
  parts in turn: {<<: *best, choose: turns}
  parts at random: {<<: *best, choose: random}
  new parts score zero: {<<: *best, unstarted: zero}
verify: sample
scales:
  quick:
    instances:
      - {generator: quasigroup, order: 28, holes: 0.42, count: 6, first_seed: 3000}
      - {generator: ksat, k: 7, variables: 60, ratio: 60, count: 6, first_seed: 3000}
    limits: {time: 5s}
  standard:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 40, first_seed: 3000}
      - {generator: ksat, k: 7, variables: 102, clauses: 6120, count: 40, first_seed: 3000}
    limits: {time: 3min}
  paper:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 100, first_seed: 3000}
      - {generator: factoring, bits: 22, count: 30, first_seed: 3000}
      - {generator: ksat, k: 7, variables: 102, clauses: 6120, count: 30, first_seed: 3000}
    seeds: 5
    limits: {time: 1h}
figures:
  - {name: ablations, kind: relative-table, by: [family], statistics: [par2-speed, median-speed], caption: Each control's speed.}
  - {name: returns, kind: measure, x: family, y: returns, where: {solver: bfs}, caption: How often each search went back to a part that it had left.}
claims:
  - id: bfs-restarts-alone
    claim: On 7-SAT, a plain search with the same restarts is faster too.
    explains: bfs-random
    statistic: par2-speed
    runs: {label: "plain search with the same restarts"}
    above: 1
    where: {family: ksat}
  - id: bfs-over-restarts
    claim: On 7-SAT, best-first search beats a plain search with the same restarts.
    explains: bfs-random
    statistic: par2-speed
    runs: {label: "best-first"}
    against: {label: "plain search with the same restarts"}
    above: 1
    where: {family: ksat}
  - id: bfs-over-turns
    claim: Choosing parts by score beats taking them in turn.
    explains: bfs-random
    statistic: par2-speed
    runs: {label: "best-first"}
    against: {label: "parts in turn"}
    above: 1
    where: {family: [quasigroup, ksat]}
  - id: bfs-over-random
    claim: Choosing parts by score beats choosing them at random.
    explains: bfs-random
    statistic: par2-speed
    runs: {label: "best-first"}
    against: {label: "parts at random"}
    above: 1
    where: {family: [quasigroup, ksat]}
  - id: bfs-unstarted-zero
    claim: On quasigroups, best-first search gains if a part that has not run scores zero.
    explains: bfs-quasigroup
    statistic: par2-speed
    runs: {label: "new parts score zero"}
    above: 1
    where: {family: quasigroup}
