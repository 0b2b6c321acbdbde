title: Five restart rules on application instances
paper: "Sinz and Iser, Problem-Sensitive Restart Heuristics for the DPLL Procedure"
description: >-
  The paper's rules on MiniSat 2.0's search. Ratio restarts come when the search suddenly goes deeper,
  and variance restarts when its depth stops changing. These are competition files, but not the
  paper's, and they are easier.
solvers:
  geometric restarts: {preset: minisat20}
  plateau restarts: {preset: minisat20, restart: plateau}
  ratio restarts: {preset: minisat20, restart: ratio}
  variance restarts: {preset: minisat20, restart: variance}
  constant restarts: {preset: minisat20, restart: constant}
  Luby restarts: {preset: minisat20, restart: luby}
instances:
  - {benchmarks: restarts/manol*, family: Manolios}
  - {benchmarks: restarts/velev*, family: Velev}
  - {benchmarks: restarts/*pbl*, family: crafted}
  - benchmarks: [
      applications/*, competition/2000009987*, competition/6s10.*, competition/7999999957*, competition/Karatsuba*, competition/avg-checker*,
      competition/bart30*, competition/ca128*, competition/cms-scheel*, competition/dist5*, competition/dlx2*, competition/gus-md5*,
      competition/hanoi4*, competition/qpr*, competition/too_large*, competition/udiv35*, competition/uniqinv20*,
      restarts/cmu*, restarts/een*, restarts/goldb*, restarts/*vmpc*, restarts/schup*, restarts/stric*]
    family: industrial
first_seed: 200
verify: sample
scales:
  quick:
    instances:
      - {generator: pipeline, stages: [4, 5, 6], address_bits: [2, 3], bits: 2, bug: [false, true], first_seed: 500}
      - {benchmarks: [restarts/sat-grid*, restarts/velev-sss*]}
    limits: {time: 2s}
  standard:
    grow: {by: seeds, most: 2}
    limits: {time: 1min}
  paper:
    seeds: 10
    limits: {time: 900s}
figures:
  - name: table-1
    kind: solved-table
    by: [family]
    reference:
      - &table {file: paper-values/table-1.csv, x: family, y: instances, series: policy, name: the paper's instances}
      - {<<: *table, y: sat, name: its SAT}
      - {<<: *table, y: unsat, name: its UNSAT}
      - {<<: *table, y: total, name: its total}
    paper_figure: Table 1
    caption: Runs solved by family, with PAR-2 in seconds. The paper's three industrial sets are added up.
  - name: by-answer
    kind: solved-table
    by: [answer]
    reference:
      name: solved in the paper, of 216 UNSAT and 159 SAT
      points:
        [[plateau, UNSAT, 150], [ratio, UNSAT, 111], [variance, UNSAT, 134], [constant, UNSAT, 143], [geometric, UNSAT, 122],
         [plateau, SAT, 86], [ratio, SAT, 95], [variance, SAT, 97], [constant, SAT, 84], [geometric, SAT, 106]]
    caption: The same runs by answer. The paper's counts are of its three application sets.
  - {name: cactus, kind: cactus, panels: [answer]}
  - {name: ratios, kind: relative-table, by: [answer], statistics: [par2-speed], caption: Each rule's speed.}
  - {name: restarts, kind: measure, x: answer, y: restarts, log: true, caption: How often each rule fired.}
claims:
  - id: plateau-unsat
    claim: On unsatisfiable application instances, plateau restarts beat geometric ones.
    stated: true
    statistic: par2-speed
    where: {answer: UNSAT}
    runs: {label: plateau restarts}
    above: 1
    paper_note: plateau restarts solved 150, and geometric ones 122
  - id: plateau-sat
    claim: On satisfiable application instances, geometric restarts beat plateau ones.
    stated: true
    statistic: par2-speed
    where: {answer: SAT}
    runs: {label: geometric restarts}
    against: {label: plateau restarts}
    above: 1
    paper_note: geometric restarts solved 106, and plateau ones 86
  - id: plateau-luby
    claim: Plateau restarts beat Luby restarts.
    stated: true
    statistic: par2-speed
    runs: {label: plateau restarts}
    against: {label: Luby restarts}
    above: 1
    paper_note: plateau restarts win on every set of files that it reports
  - id: constant-unsat
    claim: On unsatisfiable application instances, constant restarts beat geometric ones.
    explains: plateau-unsat
    statistic: par2-speed
    runs: {label: "constant restarts"}
    above: 1
    where: {answer: UNSAT}
    grows: false
