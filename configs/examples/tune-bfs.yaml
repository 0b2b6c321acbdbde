# For `satx tune`: each list holds an option's coarse values.
instances:
  - {generator: quasigroup, order: 24, holes: 0.42, count: 8}
solvers:
  bfs:
    solver: bfs
    split_variables: [0, 3, 6, 9]
    slice: [10, 100, 1000, 10000]
    resume: [false, true]
tune: {cost: propagations}
limits: {time: 10s}
