title: Best-first search on its three families
paper: "Bartók and Mann, Accelerating SAT Solving with Best-First Search"
idea: >-
  Split the problem into 64 parts by fixing six variables, give each part a solver of its own, and keep
  running the one that looks nearest to a solution. The paper finds that this saves about 40% of
  MiniSat's time on satisfiable instances, by cutting off the longest runs.
description: >-
  Best-first search with the paper's settings, against MiniSat 2.2's search. A part's score describes
  its search so far, so every part first runs for 100 conflicts. At the standard and paper scales, the
  instances have the paper's sizes.
solvers:
  plain search: {solver: cdcl}
  best-first: &best {solver: bfs, unstarted: probe}
  best-first without restarts: {<<: *best, resume: true}
verify: sample
scales:
  quick:
    instances:
      - {generator: quasigroup, order: 30, holes: 0.42, count: 8}
      - {generator: factoring, bits: 16, count: 8}
      - {generator: ksat, k: 7, variables: 65, ratio: 60, keep: sat, count: 8}
    limits: {time: 10s}
  standard:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 20, first_seed: 2000}
      - {generator: factoring, bits: 22, count: 20, first_seed: 2000}
      - {generator: ksat, k: 7, variables: 102, clauses: 6120, count: 20, first_seed: 2000}
    grow: {by: instances, most: 160}
    limits: {time: 1h}
  paper:
    instances:
      - {generator: quasigroup, order: 37, holes: 0.44, count: 100, first_seed: 2000}
      - {generator: factoring, bits: 22, count: 30, first_seed: 2000}
      - {generator: ksat, k: 7, variables: 102, clauses: 6120, keep: sat, count: 30, first_seed: 2000}
    seeds: 5
    limits: {time: 1h}
figures:
  - name: figures-2-to-4
    kind: cumulative
    where: &two {label: [plain search, best-first]}
    panels: [family]
    reference:
      - {name: "the paper's {}", points: [[plain search, 16, 0.5], [best-first, 16, 0.71]]}
      - {name: "the paper's {}", points: [[plain search, 64, 0.733], [best-first, 64, 0.9]], panel: 2}
    paper_figure: Figures 2 to 4
    caption: The share of quasigroups (Figure 2), factorisations (3) and 7-SAT formulas (4) solved within each time. The paper's points are from its text, and its machine was older.
  - {name: buckets, kind: buckets, where: *two, panels: [family], paper_figure: Figures 2 to 4, caption: "The same times in doubling buckets, as the paper draws them."}
  - name: means
    kind: summary-table
    where: *two
    by: [family]
    reference:
      name: the paper's mean (s)
      points:
        [[plain search, quasigroup, 27.07], [plain search, factoring, 43.97], [plain search, ksat, 21.83],
         [best-first, quasigroup, 17.43], [best-first, factoring, 26.33], [best-first, ksat, 12.53]]
    caption: Means and variances of the run time.
  - {name: returns, kind: measure, x: family, y: returns, where: {label: best-first}, caption: How often the score sent the search back to a part that it had left.}
claims:
  - id: bfs-quasigroup-timed
    claim: Best-first search takes less mean time on quasigroups.
    explains: bfs-quasigroup
    reading: in time, on the pairs that were timed together
    where: {family: quasigroup}
    runs: {label: best-first}
    above: 1
    paper_variables: 4500
    paper_value: 1.55
  - id: bfs-factoring
    claim: Best-first search takes less mean time on factoring.
    stated: true
    where: {family: factoring}
    runs: {label: best-first}
    above: 1
    paper_variables: 1500
    paper_value: 1.67
  - id: bfs-random
    claim: Best-first search takes less mean time on random 7-SAT.
    stated: true
    where: {family: ksat}
    runs: {label: best-first}
    above: 1
    paper_variables: 102
    paper_value: 1.74
  - id: bfs-variance
    claim: Over the three families, best-first search lowers the variance.
    stated: true
    statistic: pooled-variance
    runs: {label: best-first}
    below: 1
    paper_note: a shorter tail
  - id: bfs-needs-restarts
    claim: On quasigroups, best-first search is faster with restarts than without.
    stated: true
    where: {family: quasigroup}
    runs: {label: best-first}
    against: {label: best-first without restarts}
    above: 1
    paper_variables: 4500
    paper_value: 1.55
  - &variance
    id: bfs-variance-factoring
    claim: On factoring, best-first search lowers the variance.
    explains: bfs-variance
    reading: on factoring
    statistic: pooled-variance
    where: {family: factoring}
    runs: {label: best-first}
    below: 1
  - {<<: *variance, id: bfs-variance-random, claim: "On 7-SAT, best-first search lowers the variance.", reading: on 7-SAT, where: {family: ksat}}
  - &restarts
    id: bfs-needs-restarts-counted
    claim: On quasigroups, best-first search needs fewer propagations with restarts than without.
    explains: bfs-needs-restarts
    reading: in propagations
    cost: propagations
    where: {family: quasigroup}
    runs: {label: best-first}
    against: {label: best-first without restarts}
    above: 1
  - <<: *restarts
    id: bfs-needs-restarts-factoring
    claim: On factoring, best-first search is faster with restarts than without.
    reading: on factoring, in time
    cost: cpu_seconds
    where: {family: factoring}
    grows: false
  - <<: *restarts
    id: bfs-needs-restarts-random
    claim: On 7-SAT, best-first search is faster with restarts than without.
    reading: on 7-SAT, in time
    cost: cpu_seconds
    where: {family: ksat}
    grows: false
