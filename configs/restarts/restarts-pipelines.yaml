title: Plateau restarts on processor pipelines
paper: "Sinz and Iser, Problem-Sensitive Restart Heuristics for the DPLL Procedure"
description: >-
  The paper's clearest gain is on Manolios's and Velev's pipeline families. These are four easy
  members of them, on seeds that no other study uses. pilot-best had the highest PAR-2 speed in the
  reference run of restarts-readings, by a margin within the noise.
solvers:
  M: {preset: minisat20}
  P: {preset: minisat20, restart: plateau}
  pilot-best: {preset: minisat20, restart: plateau, restart_signal: conflict_level}
  no restarts: {preset: minisat20, restart: none}
baseline: M
instances: [{benchmarks: [restarts/manol*, restarts/velev*]}]
first_seed: 100
scales:
  quick:
    instances: [{benchmarks: restarts/velev-sss*}]
    seeds: 6
    limits: {time: 10s}
  standard: {seeds: 5, limits: {time: 1min}}
  paper: {seeds: 100, limits: {time: 900s}}
figures:
  - name: pipelines
    kind: relative-table
    by: [instance]
    statistics: [mean-speed]
    ratios: [conflicts, restarts]
    caption: Speed, conflicts and restarts relative to M.
claims:
  - id: plateau-pipelines
    claim: P beats M on the pipeline families.
    runs: {label: P}
    above: 1
    paper_value: 1.38
  - id: plateau-best-reading
    claim: Under the reading that did best in the pilot, P beats M on the pipeline families.
    runs: {label: pilot-best}
    above: 1
    paper_value: 1.38
  - id: plateau-conflicts-best-reading
    claim: Under the reading that did best in the pilot, P needs at least 43% fewer conflicts on pipelines.
    statistic: mean-ratio
    cost: conflicts
    runs: {label: pilot-best}
    below: 0.57
    paper_note: 43% to 99% fewer, on selected pipelines
