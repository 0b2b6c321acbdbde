name: first
instances:
  - {generator: ksat, variables: 150, ratio: [4, 4.3, 4.6], count: 5}
solvers:
  plain: {solver: cdcl}
  darts: {solver: cdcl, darts: [10, 250]}
  glucose: {solver: glucose4}
baseline: plain
seeds: 3
limits: {time: 10s}
claims:
  - {id: darts-help, claim: 250 darts are faster than none., runs: {darts: 250}, above: 1}
