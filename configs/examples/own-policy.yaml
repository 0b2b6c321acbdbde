instances:
  - {generator: miter, bits: 5, count: 4}
solvers:
  luby: {restart: luby}
  plateau: {restart: plateau}
  mine: {restart: "my_policies:deep_jumps", restart_interval: [20, 100]}
seeds: 2
limits: {time: 10s}
