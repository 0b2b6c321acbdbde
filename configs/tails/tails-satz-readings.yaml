title: The readings of randomised lookahead
paper: "Gomes, Selman and Kautz, Boosting Combinatorial Search Through Randomization"
pilot: true
description: >-
  Two choices in the randomised solver, tried on the 2-bit adders: which value a variable gets first,
  and how far below the best score a variable may be and still get chosen (the paper's H).
shuffle: false
solvers:
  default: {solver: lookahead, cutoff: 16, equivalence: 30}
  reading: {solver: lookahead, cutoff: 16, equivalence: [0, 10, 30, 60], polarity: [positive, negative, random]}
names: {reading: "within {equivalence}%, {polarity} first"}
baseline: default
instances: [{benchmarks: "heavy-tails/2bitadd_1[12]*"}]
first_seed: 100000
limits: {time: 1s}
scales:
  quick: {seeds: 2}
  standard: {seeds: 20}
  paper: {seeds: 1000, limits: {time: 1min}}
figures:
  - {name: readings, kind: relative-table, statistics: [par2-speed], caption: Every reading that we tried against the default one.}
