title: Plateau restarts on processor pipelines
paper: "Sinz and Iser, Problem-Sensitive Restart Heuristics for the DPLL Procedure"
idea: >-
  Restart when the search looks stuck, and not on a fixed schedule. The paper's best rule restarts when
  the solver keeps jumping back to one deep level, a "plateau", and finds it faster than MiniSat 2.0's
  geometric schedule on unsatisfiable problems, above all on proofs that a pipelined processor is right.
description: >-
  A pipeline is a formula whose refutation proves a pipelined processor correct. The paper had 237 of
  them, by Manolios and Velev. Five are among the public files, and our generated ones, of 24 sizes,
  stand in for the rest. Restarting every 200 conflicts is the control, since that rule does not watch
  the search at all.
solvers:
  geometric restarts: {preset: minisat20}
  plateau restarts: {preset: minisat20, restart: plateau}
  constant restarts: {preset: minisat20, restart: constant}
first_seed: 300
verify: sample
scales:
  quick:
    instances:
      - {generator: pipeline, stages: [4, 5, 6, 7, 8], address_bits: [2, 3], bits: 2, family: generated}
      - {benchmarks: restarts/velev-sss*, family: public}
    limits: {time: 10s}
  standard:
    instances:
      - &generated
        generator: pipeline
        stages: [9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
        address_bits: [5, 6]
        bits: 3
        first_seed: 4000
        family: generated
      - &public {benchmarks: [restarts/manol*, restarts/velev*], family: public}
    grow: {by: instances, most: 4}
    limits: {time: 900s}
  paper:
    instances: [{<<: *generated, bits: [3, 4], count: 5}, *public]
    seeds: 10
    limits: {time: 900s}
figures:
  - {name: pipelines, kind: relative-table, by: [family], statistics: [par2-speed], ratios: [conflicts, restarts], caption: The generated pipelines beside the public ones.}
  - {name: scatter, kind: scatter, caption: Each run's time against that with geometric restarts.}
claims:
  - id: plateau-pipelines
    claim: On pipelines, most of them our stand-ins, plateau restarts are faster than geometric ones.
    stated: true
    statistic: par2-speed
    runs: {label: plateau restarts}
    above: 1
    paper_value: 1.38
  - id: plateau-conflicts
    claim: On pipelines, most of them our stand-ins, plateau restarts need fewer conflicts.
    stated: true
    statistic: mean-ratio
    cost: conflicts
    runs: {label: plateau restarts}
    below: 1
    paper_value: 0.57
    paper_note: it reports this or less, on pipelines that it selected
  - id: plateau-restarts
    claim: On pipelines, most of them our stand-ins, the plateau rule restarts more often.
    stated: true
    statistic: mean-ratio
    cost: restarts
    runs: {label: plateau restarts}
    above: 1
  - id: constant-pipelines
    claim: On pipelines, most of them our stand-ins, constant restarts are faster than geometric ones too.
    stated: true
    statistic: par2-speed
    runs: {label: constant restarts}
    above: 1
    paper_note: constant restarts solved 174, and geometric ones 159
  - id: plateau-over-constant
    claim: Plateau restarts are faster than constant ones.
    explains: plateau-pipelines
    statistic: par2-speed
    runs: {label: "plateau restarts"}
    against: {label: "constant restarts"}
    above: 1
    grows: false
