instances:
  - {generator: coloring, graph: path.col, colors: 2}
  - {generator: ksat, variables: 60, ratio: 5, count: 2}
  - {files: unit.cnf, family: files}
solvers:
  plain: {solver: cdcl}
  again: {solver: cdcl}
  own: {restart: "rule:third"}
  threads: {solver: bfs, threads: [1, 2]}
  satz: {solver: lookahead}
  broken: {solver: command, command: [./broken]}
limits: {time: 20s}
