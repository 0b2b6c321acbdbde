title: Problem-sensitive restarts on MiniSat 2.0
paper: "Sinz and Iser, Problem-Sensitive Restart Heuristics for the DPLL Procedure"
description: >-
  The paper's five policies (P, R, V, C and M), and P against Luby with and without phase saving.
  The public files are of the paper's era, but not its exact sets, and they are much easier. P seldom
  fires on the generated miters, so a solver that never restarts is there as a control.
solvers:
  M: {preset: minisat20}
  P: {preset: minisat20, restart: plateau}
  R: {preset: minisat20, restart: ratio}
  V: {preset: minisat20, restart: variance}
  C: {preset: minisat20, restart: constant}
  Luby: {preset: minisat20, restart: luby}
  P + phases: {preset: minisat20, restart: plateau, phase_saving: true}
  Luby + phases: {preset: minisat20, restart: luby, phase_saving: true}
  no restarts: {preset: minisat20, restart: none}
baseline: M
first_seed: 1
scales:
  quick:
    instances:
      - {generator: miter, bits: 6, count: 6}
      - {generator: miter, bits: 9, fault: true, count: 4, family: faulty miter}
      - {generator: factoring, bits: 14, count: 4}
      - {benchmarks: [restarts/sat-grid*, restarts/velev-sss*]}
    limits: {time: 2s}
  standard:
    instances:
      - {generator: miter, bits: 7, count: 4}
      - {generator: miter, bits: 14, fault: true, count: 5, family: faulty miter}
      - {generator: factoring, bits: 16, count: 5}
      - {benchmarks: [restarts/manol*, restarts/velev*], family: pipelines}
      - {benchmarks: ["restarts/[cegsu]*", restarts/vmpc*], family: other public}
    limits: {time: 8s}
  paper:
    instances:
      - {generator: miter, bits: [8, 9], count: 20}
      - {generator: miter, bits: [20, 24], fault: true, count: 20, family: faulty miter}
      - {generator: factoring, bits: [20, 22], count: 20}
      - {benchmarks: [restarts/manol*, restarts/velev*], family: pipelines}
      - {benchmarks: ["restarts/[cegsu]*", restarts/vmpc*], family: other public}
    seeds: 5
    limits: {time: 900s}
figures:
  - name: table-1
    kind: solved-table
    where: {label: [P, R, V, C, M]}
    by: [family]
    paper_figure: Table 1
    caption: Runs solved by family and policy, with PAR-2 in seconds.
  - {name: cactus, kind: cactus, where: {label: [P, R, V, C, M]}, panels: [answer]}
  - name: ratios
    kind: relative-table
    where: {label: [P, R, V, C, no restarts]}
    by: [answer]
    statistics: [par2-speed]
    ratios: [conflicts, restarts]
    caption: Speed, conflicts and restarts relative to M.
  - name: plateau-against-luby
    kind: cactus
    where: {label: [P, Luby, P + phases, Luby + phases]}
    caption: P against Luby, with and without phase saving.
  - {name: plateau-against-luby-table, kind: solved-table, where: {label: [P, Luby, P + phases, Luby + phases]}}
claims:
  - id: plateau-unsat
    claim: P beats M on unsatisfiable instances.
    statistic: par2-speed
    where: {answer: UNSAT}
    runs: {label: P}
    above: 1
    paper_value: 1.38
    paper_note: on the pipeline families
  - id: plateau-sat
    claim: On satisfiable instances, P is not much faster than M (under 1.2 times).
    statistic: par2-speed
    where: {answer: SAT}
    runs: {label: P}
    below: 1.2
    paper_note: no better, and mostly worse
  - id: plateau-restarts
    claim: P restarts far more often than M (over 3 times).
    statistic: mean-ratio
    cost: restarts
    where: {family: [miter, faulty miter, factoring]}
    runs: {label: P}
    above: 3
    paper_note: much more often
  - id: plateau-conflicts
    claim: On unsatisfiable circuits, P needs at least 43% fewer conflicts than M.
    statistic: mean-ratio
    cost: conflicts
    where: {family: [miter, pipelines]}
    runs: {label: P}
    below: 0.57
    paper_note: 43% to 99% fewer, on selected pipelines
  - id: plateau-luby
    claim: P beats Luby restarts.
    statistic: par2-speed
    runs: {label: P}
    against: {label: Luby}
    above: 1
    paper_note: on all its sets
  - id: plateau-luby-phases
    claim: P beats Luby restarts with phase saving too.
    statistic: par2-speed
    runs: {label: P + phases}
    against: {label: Luby + phases}
    above: 1
    paper_note: on all its sets but one
