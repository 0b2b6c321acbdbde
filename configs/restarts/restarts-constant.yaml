title: Constant restarts on fresh pipelines
paper: "Sinz and Iser, Problem-Sensitive Restart Heuristics for the DPLL Procedure"
description: >-
  The study restarts-pipelines left open whether restarting every 200 conflicts beats geometric restarts.
  This study asks again, on new pipelines of the same 24 sizes. It shares no run with the first, its size
  was fixed beforehand, and it is judged once.
solvers:
  geometric restarts: {preset: minisat20}
  constant restarts: {preset: minisat20, restart: constant}
first_seed: 500
verify: sample
scales:
  quick:
    instances: [{generator: pipeline, stages: [4, 5, 6, 7], address_bits: [2, 3], bits: 2, first_seed: 5000}]
    limits: {time: 10s}
  standard:
    instances:
      - &generated
        generator: pipeline
        stages: [9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
        address_bits: [5, 6]
        bits: 3
        count: 11
        first_seed: 5000
    limits: {time: 900s}
  paper:
    instances: [{<<: *generated, bits: [3, 4], count: 25}]
    limits: {time: 900s}
figures:
  - name: speeds
    kind: relative-table
    statistics: [par2-speed, geometric-speed]
    ratios: [conflicts, ticks]
    caption: PAR-2 weighs the long runs most, while the geometric mean describes a typical pipeline.
  - {name: scatter, kind: scatter, caption: Each run's time against that with geometric restarts.}
claims:
  - id: constant-fresh-pipelines
    claim: On fresh generated pipelines, constant restarts are faster than geometric ones.
    explains: constant-pipelines
    reading: on fresh stand-ins, in a second study
    prevails: true
    statistic: par2-speed
    runs: {label: constant restarts}
    above: 1
